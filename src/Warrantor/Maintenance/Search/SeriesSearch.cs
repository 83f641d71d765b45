using Warrantor.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// Chooses one plan for each stage in series: first roughly across all budgets, then exactly for a target, then exactly
/// everywhere.
/// </summary>
internal sealed class SeriesSearch
{
    private const int SketchPoints = 32;
    private const int StepsAtOnce = 48;

    // The partial plans that a sweep keeps at each stage.
    private const int FirstWidth = 48;
    private const int NarrowWidth = 150;
    private const int Widening = 6;
    private const int Widest = 1 << 19;

    // In all stages together, for memory's sake.
    private const int MostPartialPlans = 40_000_000;

    // The work of pricing one option, in partial plans.
    private const long WorkOfPricing = 10;

    // No one window of the frontier may take more than this share of the work.
    private const int WindowsInWork = 16;

    private readonly StageOption[][] stages;
    private readonly BreakRules rules;
    private readonly Frontier frontier;
    private readonly int widest;

    public SeriesSearch(IEnumerable<IReadOnlyList<Label>> plans, BreakRules rules, Frontier frontier)
    {
        this.rules = rules;
        this.frontier = frontier;
        stages = [.. plans.Select(OptionsOf)];
        widest = Math.Min(rules.SharesJobs ? CrewSweep.Widest : Widest, MostPartialPlans / Math.Max(1, stages.Length));
    }

    private bool IsHopeless => stages.Any(stage => stage.Length == 0);

    public void Sketch(CancellationToken cancellation)
    {
        if (IsHopeless)
        {
            return;
        }

        var sweep = NewSweep(cancellation);
        void Try(double budget) =>
            sweep.Run(stages, Relaxation.For(stages, rules, budget), budget, double.PositiveInfinity, FirstWidth);
        Try(double.PositiveInfinity);

        var cheapest = rules.Total(stages.Sum(stage => stage.Min(option => option.Cost)), 0);
        var dearest = frontier.Points.Count > 0 ? frontier.Points[^1].Cost : 0;
        var isAlone = stages.Length == 1 && !rules.SharesJobs;
        var isSmall = isAlone || stages.Sum(stage => Math.Log(stage.Length)) <= Math.Log(FirstWidth);
        if (!isSmall && dearest > cheapest)
        {
            Array.ForEach(Spans.Evenly(cheapest, dearest, SketchPoints), Try);
        }
    }

    /// <summary>
    /// Searches ever more widely. After each round it gives a bound on the target (a score, or a cost), or null once
    /// the frontier has the best.
    /// </summary>
    public IEnumerable<double?> Pursue(Target target, CancellationToken cancellation)
    {
        var sweep = NewSweep(cancellation);
        for (var width = FirstWidth; !IsHopeless; width = Math.Min(Widening * width, widest))
        {
            var before = target.Rivals(frontier);
            var prices = Relaxation.For(stages, rules, before.Dearest);
            var reached = sweep.Run(stages, prices, before.Dearest, prices.Slack(before), width);
            var after = target.Rivals(frontier);
            if (reached >= prices.Slack(after))
            {
                break;
            }

            yield return target.Score is null ? prices.HighestScore(after, reached) : prices.LeastCost(after, reached);
            if (width == widest)
            {
                yield break;
            }
        }

        yield return null;
    }

    /// <summary>
    /// Fills in the frontier one window of cost at a time, each with its own prices, and says whether all of it was
    /// proven within the work allowed. A narrow search comes first, as the better the plans in hand, the less slack a
    /// proof needs.
    /// </summary>
    public bool Complete(long mostWork, CancellationToken cancellation)
    {
        // The narrow searches alone would use up the work, so the sketch must do.
        var leastWindows = 3.0 * stages.Count(stage => stage.Length > 1);
        if (leastWindows * NarrowWidth * stages.Length > mostWork)
        {
            return false;
        }

        var sweep = NewSweep(cancellation);
        var wide = (int)Math.Min(widest, mostWork / WindowsInWork / stages.Length);
        var pricing = 0L;
        var isProven = true;
        foreach (var window in Windows())
        {
            var prices = Relaxation.For(stages, rules, (window.From + window.To) / 2);
            bool Proves(int width) =>
                sweep.Run(stages, prices, window.To, SlackNeeded(window, prices), width) >= SlackNeeded(window, prices);
            isProven &= Proves(NarrowWidth) || (isProven && sweep.Work < mostWork / 2 && Proves(wide));
            pricing += WorkOfPricing * stages.Sum(stage => stage.Length);
            if (sweep.Work + pricing > mostWork)
            {
                return false;
            }
        }

        return isProven;
    }

    // A plan that is sure to fail is no better than the cheapest of all, which the frontier has from the start.
    private static StageOption[] OptionsOf(IReadOnlyList<Label> stage) =>
        [
            .. stage
                .Select(label => new StageOption(label.Cost, label.Time, label.Outcome.LogReliability, label))
                .Where(option => double.IsFinite(option.Score)),
        ];

    private ISweep NewSweep(CancellationToken cancellation) =>
        rules.SharesJobs ? new CrewSweep(rules, frontier, cancellation) : new StageSweep(rules, frontier, cancellation);

    // Each is cut from the frontier as it then stands. The last has no end.
    private IEnumerable<Window> Windows()
    {
        var points = frontier.Points;
        var fewest = 8 + (2 * stages.Length);
        var span = Math.Max(1, points[^1].Cost / fewest);
        var from = 0.0;
        while (!IsHopeless && double.IsFinite(from))
        {
            var first = frontier.FirstDearer(from);
            var furthest = points[Math.Min(first + StepsAtOnce, points.Count - 1)];
            var to = first == points.Count ? double.PositiveInfinity : Math.Min(from + span, furthest.Cost);
            yield return new Window(from, to);
            from = to;
        }
    }

    // Each step of the frontier is most easily beaten just before the next one starts.
    private double SlackNeeded(Window window, Relaxation prices)
    {
        var points = frontier.Points;
        var needed = double.NegativeInfinity;
        for (var step = frontier.FirstDearer(window.From); step <= frontier.FirstDearer(window.To); step++)
        {
            var dearest = step < points.Count ? Math.Min(window.To, points[step].Cost) : window.To;
            var floor = step > 0 ? Math.Max(Frontier.Hopeless, points[step - 1].Score) : Frontier.Hopeless;
            needed = Math.Max(needed, prices.Slack(new Rivals(dearest, floor)));
        }

        return needed;
    }

    private readonly record struct Window(double From, double To);
}
