namespace Warrantor.Numerics;

/// <summary>
/// Points in the unit cube that take the middle of each of their slices along every axis once (McKay, Beckman and
/// Conover, 1979). Of several shuffles, each axis takes the one that is least correlated with the axes before it.
/// </summary>
internal static class LatinHypercube
{
    // Many points are little correlated by any shuffle.
    private const int PointsShuffled = 20_000;
    private const int MostShuffles = 200;

    public static double[] Midpoints(int count) => Spans.Tabulate(count, slice => (slice + 0.5) / count);

    public static double[][] Of(int count, int dimensions, ulong key)
    {
        var random = new RandomStream(key);
        var axes = new List<double[]>();
        double[] Shuffled() => [.. Midpoints(count).Select(share => share - 0.5).OrderBy(_ => random.NextDouble())];
        double Correlation(double[] axis) => axes.Sum(other => Math.Pow(Spans.Dot(axis, other), 2));

        var shuffles = Math.Clamp(PointsShuffled / count, 1, MostShuffles);
        while (axes.Count < dimensions)
        {
            axes.Add(Spans.Tabulate(axes.Count == 0 ? 1 : shuffles, _ => Shuffled()).MinBy(Correlation)!);
        }

        return Spans.Tabulate(count, point => axes.Select(axis => axis[point] + 0.5).ToArray());
    }
}
