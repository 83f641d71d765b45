using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// Whether the best plan for a target is proven; if not, a score that none exceeds, or a cost that none undercuts.
/// </summary>
internal readonly record struct Verdict(bool Proven, double Bound);

/// <summary>What stops a search: the caller, the time limit, and for its first pass a little more than that.</summary>
internal sealed record Deadlines(CancellationToken Cancellation, CancellationToken Limit, CancellationToken Grace);

/// <summary>
/// The search for plans. A first, quick pass may run a little past the time limit, so that there is an answer
/// and a bound. The frontier gets a fixed amount of work, and a target gets all the time there is.
/// </summary>
internal sealed class PlanSearch
{
    private const double QuickEffort = 3e3,
        FrontierEffort = 2e6;
    private const long FrontierWork = 16_000_000;

    private readonly SystemModel system;
    private readonly CancellationToken cancellation,
        deadline,
        grace;
    private SeriesSearch? series;
    private bool hasAllModules;

    public PlanSearch(SystemModel system, BreakRules rules, Deadlines deadlines)
    {
        this.system = system;
        Rules = rules;
        (cancellation, deadline, grace) = deadlines;
        AddCheapest();
        Explore(QuickEffort, grace);
        if (!hasAllModules)
        {
            var budget = rules.Budget(system.Scenario.Goal.Budget ?? double.PositiveInfinity);
            new GreedyWalk(system, rules, Frontier, cancellation).Run(budget);
            Explore(FrontierEffort, deadline);
        }
    }

    public BreakRules Rules { get; }

    public Frontier Frontier { get; } = new();

    public bool IsOutOfTime => deadline.IsCancellationRequested;

    public Verdict Pursue(Target target)
    {
        var verdict = series is null ? default : Settle(series, target, cancellation);
        if (hasAllModules || (target.Score is not null && target.BestIn(Frontier) == Frontier.Points[0]))
        {
            return hasAllModules ? verdict : new(true, 0);
        }

        // No score is above 0, and no cost below it.
        verdict = default;
        InTime(() => verdict = Relax(target, QuickEffort, grace));
        InTime(() => verdict = verdict.Proven ? verdict : Relax(target, FrontierEffort / 4, deadline));
        InTime(() =>
        {
            foreach (
                var effort in ((double[])[FrontierEffort, 8 * FrontierEffort, double.PositiveInfinity]).TakeWhile(_ =>
                    !verdict.Proven
                )
            )
            {
                var (dearest, floor) = target.Rivals(Frontier);
                var (narrowed, isComplete) = Pass(
                    new(system, Rules, effort, deadline) { Dearest = dearest, Target = target },
                    Frontier,
                    floor
                );
                verdict = Settle(narrowed, target, deadline) is var settled && isComplete ? settled : verdict;
            }
        });
        return verdict;
    }

    /// <summary>Says whether the frontier is now known to hold every efficient plan.</summary>
    public bool CompleteFrontier()
    {
        var isComplete = false;
        InTime(() => isComplete = series?.Complete(FrontierWork, deadline) == true && hasAllModules);
        return isComplete;
    }

    private void Explore(double effort, CancellationToken stop) =>
        InTime(() =>
        {
            (series, hasAllModules) = Pass(new(system, Rules, effort, stop), Frontier, Frontier.Hopeless);
            series.Sketch(grace);
        });

    private void InTime(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The time limit: what was found so far stands.
        }
    }

    private Verdict Settle(SeriesSearch search, Target target, CancellationToken firstRound)
    {
        static Verdict Of(double? bound) => new(bound is null, bound ?? 0);
        var verdict = Of(search.Pursue(target, firstRound).First());
        InTime(() =>
        {
            foreach (var bound in verdict.Proven ? [] : search.Pursue(target, deadline))
            {
                verdict = Of(bound);
            }
        });
        return verdict;
    }

    // The same search on ideal plans. If even those do no better than a real one, that is a proof.
    private Verdict Relax(Target target, double effort, CancellationToken stop)
    {
        var (ideal, (dearest, floor)) = (new Frontier(), target.Rivals(Frontier));
        Frontier.Points.ToList().ForEach(point => ideal.Offer(point.Cost, point.Score, () => []));
        var (search, _) = Pass(new(system, Rules, effort, stop) { SeeksBound = true, Dearest = dearest }, ideal, floor);
        var bound = search.Pursue(target, stop).Take(3).Last()
            ?? (target.Score is null ? target.Rivals(ideal).Floor : target.Rivals(ideal).Dearest);
        return new(target.Score is null ? !Frontier.Exceeds(bound, floor) : bound >= dearest, bound);
    }

    private (SeriesSearch Search, bool IsComplete) Pass(ModuleSearch modules, Frontier frontier, double floor)
    {
        var worstFailure = -Numerics.LogSpace.ExpM1(floor) * (1 + 1e-9);
        return (
            new([.. system.Stages.Select(stage => modules.OfStage(stage, worstFailure))], Rules, frontier),
            modules.IsComplete
        );
    }

    // Doing nothing needs no set-up. Where work is compulsory, the cheapest way to do it is a search of its own.
    private void AddCheapest()
    {
        var (modules, cheapest) = (new ModuleSearch(system, Rules, QuickEffort, cancellation), new Frontier());
        var compulsory = Enumerable
            .Range(0, system.Choices.Length)
            .Where(component => system.Choices[component][0].Action is not null)
            .ToList();
        if (compulsory.Count == 0)
        {
            cheapest.Offer(0, 0, () => []);
        }
        else
        {
            var stages = compulsory.Select(component =>
                modules
                    .Of(new ComponentModule(component))
                    .Select(label => new Label(label.Cost, label.Time, [0, 0], label))
                    .ToList()
            );
            _ = new SeriesSearch(stages, Rules, cheapest).Pursue(Target.Highest, cancellation).Last();
        }

        var plan = cheapest.Points is [var first, ..]
            ? first
            : throw new NoAnswerException(
                "The work that must be done after a propagated failure does not fit in the break. Raise "
                    + "break.allowed_time or break.overrun."
            );
        Frontier.Offer(plan.Cost, system.LogReliability(plan.Plan(system.Choices.Length)), () => plan.Labels);
    }
}
