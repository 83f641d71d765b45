namespace Warrantor.Reports.Describing;

internal static class Histogram
{
    /// <summary>
    /// The share of some values in each of so many bars, with their middle nine tenths marked. They must not all be the
    /// same.
    /// </summary>
    public static Series[] Of(string name, double[] sorted, int bars, double p05, double p95)
    {
        var least = sorted[0];
        var width = (sorted[^1] - least) / bars;
        var counts = sorted.CountBy(value => Math.Min(bars - 1, (int)((value - least) / width)));
        return
        [
            Series.Of(
                name,
                Mark.Bars,
                counts,
                bar => least + ((bar.Key + 0.5) * width),
                bar => (double)bar.Value / sorted.Length
            ),
            new("5th and 95th percentiles", Mark.Chosen, [new(p05, 0), new(p95, 0)], 1),
        ];
    }
}
