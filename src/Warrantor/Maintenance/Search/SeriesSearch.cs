using Warrantor.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>What is sought: the best score within a budget, or else the least cost that reaches a score.</summary>
internal readonly record struct Target(double Budget, double? Score)
{
    public static Target Highest => new(double.PositiveInfinity, null);

    public Point? BestIn(Frontier frontier) =>
        Score is { } wanted ? frontier.Reaching(wanted) : frontier.Within(Budget);

    /// <summary>The cost and the score within which any better plan must lie.</summary>
    public (double Dearest, double Floor) Rivals(Frontier frontier) =>
        Score is { } wanted
            ? (BestIn(frontier)?.Cost ?? double.PositiveInfinity, Math.Max(wanted, Frontier.Hopeless))
            : (Budget, Math.Max(BestIn(frontier)?.Score ?? Frontier.Hopeless, Frontier.Hopeless));
}

/// <summary>Chooses one plan for each stage in series: first roughly across all budgets, then exactly for a target, then exactly everywhere.</summary>
internal sealed class SeriesSearch
{
    private const int SketchPoints = 32,
        FirstWidth = 48,
        NarrowWidth = 150,
        StepsAtOnce = 48;

    private readonly StageOption[][] stages;
    private readonly BreakRules rules;
    private readonly Frontier frontier;
    private readonly int widest;

    public SeriesSearch(IEnumerable<IReadOnlyList<Label>> plans, BreakRules rules, Frontier frontier)
    {
        // A plan that is sure to fail is no better than the cheapest of all, which the frontier has from the start.
        stages =
        [
            .. plans.Select(stage =>
                stage
                    .Select(label => new StageOption(label.Cost, label.Time, label.Outcome.LogReliability, label))
                    .Where(option => double.IsFinite(option.Score))
                    .ToArray()
            ),
        ];
        (this.rules, this.frontier, widest) = (
            rules,
            frontier,
            Math.Min(1 << 19, 40_000_000 / Math.Max(1, stages.Length))
        );
    }

    private bool IsHopeless => stages.Any(stage => stage.Length == 0);

    public void Sketch(CancellationToken cancellation)
    {
        if (IsHopeless)
        {
            return;
        }

        var sweep = new StageSweep(rules, frontier, cancellation);
        void Try(double budget) =>
            sweep.Run(stages, Relaxation.For(stages, rules, budget), budget, double.PositiveInfinity, FirstWidth);
        Try(double.PositiveInfinity);
        var (cheapest, dearest) = (
            rules.Total(stages.Sum(stage => stage.Min(option => option.Cost)), 0),
            frontier.Points.Count > 0 ? frontier.Points[^1].Cost : 0
        );
        var isSmall = stages.Sum(stage => Math.Log(stage.Length)) <= Math.Log(FirstWidth) || stages.Length == 1;
        Array.ForEach(isSmall || dearest <= cheapest ? [] : Spans.Evenly(cheapest, dearest, SketchPoints), Try);
    }

    /// <summary>Searches ever more widely. After each round it gives a bound on the target (a score, or a cost), or null once the frontier has the best.</summary>
    public IEnumerable<double?> Pursue(Target target, CancellationToken cancellation)
    {
        var sweep = new StageSweep(rules, frontier, cancellation);
        for (var width = FirstWidth; !IsHopeless; width = Math.Min(6 * width, widest))
        {
            var (dearest, floor) = target.Rivals(frontier);
            var prices = Relaxation.For(stages, rules, dearest);
            var reached = sweep.Run(stages, prices, dearest, prices.Slack(dearest, floor), width);
            (dearest, floor) = target.Rivals(frontier);
            if (reached >= prices.Slack(dearest, floor))
            {
                break;
            }

            yield return target.Score is null ? floor + prices.Slack(dearest, floor) - reached
            : prices.CostPrice > 0 ? Math.Min(dearest, (floor + reached - prices.Intercept) / prices.CostPrice)
            : 0;
            if (width == widest)
            {
                yield break;
            }
        }

        yield return null;
    }

    /// <summary>
    /// Fills in the frontier one window of cost at a time, each with its own prices, and says whether all of it was
    /// proven within the work allowed. A narrow search comes first, as the better the plans in hand, the less slack a proof needs.
    /// </summary>
    public bool Complete(long mostWork, CancellationToken cancellation)
    {
        // The narrow searches alone would use up the work, so the sketch must do.
        if (3.0 * NarrowWidth * stages.Count(stage => stage.Length > 1) * stages.Length > mostWork)
        {
            return false;
        }

        var (sweep, points, pricing, isProven) = (
            new StageSweep(rules, frontier, cancellation),
            frontier.Points,
            0L,
            true
        );
        var span = points[^1].Cost / (8 + (2 * stages.Length));
        for (var from = 0.0; !IsHopeless && double.IsFinite(from); )
        {
            var first = frontier.FirstDearer(from);
            var to =
                first == points.Count
                    ? double.PositiveInfinity
                    : Math.Min(from + Math.Max(1, span), points[Math.Min(first + StepsAtOnce, points.Count - 1)].Cost);
            var prices = Relaxation.For(stages, rules, (from + to) / 2);

            // Each step of the frontier is most easily beaten just before the next one starts.
            double Needed() =>
                Enumerable
                    .Range(frontier.FirstDearer(from), frontier.FirstDearer(to) - frontier.FirstDearer(from) + 1)
                    .Max(step =>
                        prices.Slack(
                            step < points.Count ? Math.Min(to, points[step].Cost) : to,
                            Math.Max(Frontier.Hopeless, step > 0 ? points[step - 1].Score : Frontier.Hopeless)
                        )
                    );
            bool Proves(int width) => sweep.Run(stages, prices, to, Needed(), width) >= Needed();
            isProven &=
                Proves(NarrowWidth)
                || (
                    isProven
                    && sweep.Work < mostWork / 2
                    && Proves((int)Math.Min(widest, mostWork / 16 / stages.Length))
                );
            (from, pricing) = (to, pricing + (10L * stages.Sum(stage => stage.Length)));
            if (sweep.Work + pricing > mostWork)
            {
                return false;
            }
        }

        return isProven;
    }
}
