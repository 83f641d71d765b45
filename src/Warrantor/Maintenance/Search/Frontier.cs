namespace Warrantor.Maintenance.Search;

/// <summary>
/// A plan for the whole system: its whole cost, the log of its reliability, and its plan for each stage.
/// </summary>
internal sealed record Point(double Cost, double Score, Label[] Labels) : IOrdered
{
    double IOrdered.Order => Cost;

    public int[] Plan(int components)
    {
        var plan = new int[components];
        Array.ForEach(Labels, label => label.WriteTo(plan));
        return plan;
    }
}

/// <summary>The plans found so far that no other beats in both cost and reliability, cheapest first.</summary>
internal sealed class Frontier
{
    // The same terms summed in another order differ by less than this.
    private const double Rounding = 1e-12;

    private readonly List<Point> points = [];

    public IReadOnlyList<Point> Points => points;

    /// <summary>The score that an unreliable plan is given where a finite one is needed.</summary>
    public static double Hopeless => -1e6;

    public static bool Exceeds(double score, double other) => score > other * (1 - Rounding);

    public Point? Within(double budget) => FirstDearer(budget) is > 0 and var index ? points[index - 1] : null;

    public Point? Reaching(double score) => points.Find(point => point.Score >= score);

    public int FirstDearer(double cost) => Sorted.FirstAbove(points, cost);

    public bool WouldTake(double cost, double score) => Within(cost) is not { } rival || Exceeds(score, rival.Score);

    public void Offer(double cost, double score, Func<Label[]> labels)
    {
        if (!WouldTake(cost, score))
        {
            return;
        }

        var dearer = FirstDearer(cost);
        var firstBeaten = dearer > 0 && points[dearer - 1].Cost == cost ? dearer - 1 : dearer;
        var firstBetter = dearer;
        while (firstBetter < points.Count && !Exceeds(points[firstBetter].Score, score))
        {
            firstBetter++;
        }

        points.RemoveRange(firstBeaten, firstBetter - firstBeaten);
        points.Insert(firstBeaten, new(cost, score, labels()));
    }
}
