namespace Warrantor.Maintenance.Search;

/// <summary>The cost and the score within which any better plan must lie.</summary>
internal readonly record struct Rivals(double Dearest, double Floor);

/// <summary>What is sought: the best score within a budget, or else the least cost that reaches a score.</summary>
internal readonly record struct Target(double Budget, double? Score)
{
    public static Target Highest => new(double.PositiveInfinity, null);

    public Point? BestIn(Frontier frontier) =>
        Score is { } wanted ? frontier.Reaching(wanted) : frontier.Within(Budget);

    public Rivals Rivals(Frontier frontier) =>
        Score is { } wanted
            ? new(BestIn(frontier)?.Cost ?? double.PositiveInfinity, Math.Max(wanted, Frontier.Hopeless))
            : new(Budget, Math.Max(BestIn(frontier)?.Score ?? Frontier.Hopeless, Frontier.Hopeless));
}
