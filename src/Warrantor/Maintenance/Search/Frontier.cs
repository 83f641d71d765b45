namespace Warrantor.Maintenance.Search;

/// <summary>A plan for the whole system: its whole cost, the log of its reliability, and its plan for each stage.</summary>
internal sealed record Point(double Cost, double Score, Label[] Labels)
{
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

    public int FirstDearer(double cost)
    {
        var (low, high) = (0, points.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = points[middle].Cost <= cost ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public void Offer(double cost, double score, Func<Label[]> labels)
    {
        var from = FirstDearer(cost);
        if (from > 0 && !Exceeds(score, points[from - 1].Score))
        {
            return;
        }

        var to = from;
        from -= from > 0 && points[from - 1].Cost == cost ? 1 : 0;
        while (to < points.Count && !Exceeds(points[to].Score, score))
        {
            to++;
        }

        points.RemoveRange(from, to - from);
        points.Insert(from, new(cost, score, labels()));
    }
}
