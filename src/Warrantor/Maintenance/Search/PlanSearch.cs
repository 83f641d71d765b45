using Warrantor.Maintenance.Reliability;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// Whether the best plan for a target is proven; if not, a score that none exceeds, or a cost that none undercuts.
/// </summary>
internal readonly record struct Verdict(bool Proven, double Bound)
{
    /// <summary>No score is above 0, and no cost below it.</summary>
    public static Verdict Open => new(Proven: false, 0);

    public static Verdict Of(double? bound) => new(bound is null, bound ?? 0);
}

/// <summary>
/// The search for plans. A first, quick pass may run a little past the time limit, so that there is an answer
/// and a bound. The frontier gets a fixed amount of work, and a target gets all the time there is.
/// </summary>
internal sealed class PlanSearch
{
    private const double QuickEffort = 3e3;
    private const double UsualEffort = 2e6;

    // With a few workers, far fewer plans beat each other, and each is compared with all the rest.
    private const double EffortForCrews = 5e4;
    private const long FrontierWork = 16_000_000;
    private const int RoundsForBound = 3;
    private const double Rounding = 1e-9;

    private readonly SystemModel system;
    private readonly Deadlines deadlines;
    private Pass? explored;

    public PlanSearch(SystemModel system, BreakRules rules, Deadlines deadlines)
    {
        this.system = system;
        this.deadlines = deadlines;
        Rules = rules;
        AddCheapest();
        Explore(QuickEffort, deadlines.Grace);
        if (!HasAllModules || rules.SharesJobs)
        {
            var budget = rules.Budget(system.Scenario.Goal.Budget ?? double.PositiveInfinity);
            new GreedyWalk(system, rules, Frontier, deadlines.Cancellation).Run(budget);
        }

        if (!HasAllModules)
        {
            Explore(FrontierEffort, deadlines.Limit);
        }
    }

    public BreakRules Rules { get; }

    public Frontier Frontier { get; } = new();

    public bool IsOutOfTime => deadlines.Limit.IsCancellationRequested;

    private bool HasAllModules => explored is { IsComplete: true };

    private double FrontierEffort => Rules.SharesJobs && system.Stages.Length > 1 ? EffortForCrews : UsualEffort;

    public Verdict Pursue(Target target)
    {
        var amongKnown = explored is null ? Verdict.Open : Settle(explored.Series, target, deadlines.Cancellation);
        if (HasAllModules)
        {
            return amongKnown;
        }

        var isCheapest = target.Score is not null && target.BestIn(Frontier) == Frontier.Points[0];
        return isCheapest ? Verdict.Of(null) : Prove(target);
    }

    /// <summary>Says whether the frontier is now known to hold every efficient plan.</summary>
    public bool CompleteFrontier()
    {
        var isComplete = false;
        InTime(() => isComplete = explored?.Series.Complete(FrontierWork, deadlines.Limit) == true && HasAllModules);
        return isComplete;
    }

    // First by ideal plans, which are quick; then by searching the modules again, for rivals alone.
    private Verdict Prove(Target target)
    {
        var verdict = Verdict.Open;
        InTime(() => verdict = Relax(target, QuickEffort, deadlines.Grace));
        InTime(() => verdict = verdict.Proven ? verdict : Relax(target, FrontierEffort / 4, deadlines.Limit));
        double[] efforts = [FrontierEffort, 8 * FrontierEffort, double.PositiveInfinity];
        InTime(() =>
        {
            foreach (var effort in efforts.TakeWhile(_ => !verdict.Proven))
            {
                verdict = AmongRivals(target, effort) ?? verdict;
            }
        });
        return verdict;
    }

    // Null if some plans had to be left out, so that the search shows nothing about the rest.
    private Verdict? AmongRivals(Target target, double effort)
    {
        var rivals = target.Rivals(Frontier);
        var modules = new ModuleSearch(system, Rules, effort, deadlines.Limit)
        {
            Dearest = rivals.Dearest,
            Target = target,
        };
        var narrowed = Search(modules, Frontier, rivals.Floor);
        var settled = Settle(narrowed.Series, target, deadlines.Limit);
        return narrowed.IsComplete ? settled : null;
    }

    private void Explore(double effort, CancellationToken stop) =>
        InTime(() =>
        {
            explored = Search(new ModuleSearch(system, Rules, effort, stop), Frontier, Frontier.Hopeless);
            explored.Series.Sketch(deadlines.Grace);
        });

    private void InTime(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException) when (!deadlines.Cancellation.IsCancellationRequested)
        {
            // The time limit: what was found so far stands.
        }
    }

    private Verdict Settle(SeriesSearch search, Target target, CancellationToken firstRound)
    {
        var verdict = Verdict.Of(search.Pursue(target, firstRound).First());
        InTime(() =>
        {
            foreach (var bound in verdict.Proven ? [] : search.Pursue(target, deadlines.Limit))
            {
                verdict = Verdict.Of(bound);
            }
        });
        return verdict;
    }

    // The same search on ideal plans. If even those do no better than a real one, that is a proof.
    private Verdict Relax(Target target, double effort, CancellationToken stop)
    {
        var real = target.Rivals(Frontier);
        var ideal = new Frontier();
        foreach (var point in Frontier.Points)
        {
            ideal.Offer(point.Cost, point.Score, () => []);
        }

        var modules = new ModuleSearch(system, Rules, effort, stop) { SeeksBound = true, Dearest = real.Dearest };
        var open = Search(modules, ideal, real.Floor).Series.Pursue(target, stop).Take(RoundsForBound).Last();
        if (target.Score is null)
        {
            var highest = open ?? target.Rivals(ideal).Floor;
            return new Verdict(!Frontier.Exceeds(highest, real.Floor), highest);
        }

        var cheapest = open ?? target.Rivals(ideal).Dearest;
        return new Verdict(cheapest >= real.Dearest, cheapest);
    }

    private Pass Search(ModuleSearch modules, Frontier frontier, double floor)
    {
        var worstFailure = -LogSpace.ExpM1(floor) * (1 + Rounding);
        var stages = Array.ConvertAll(system.Stages, stage => modules.OfStage(stage, worstFailure));
        return new Pass(new SeriesSearch(stages, Rules, frontier), modules.IsComplete);
    }

    private void AddCheapest()
    {
        var plan = Cheapest()
            ?? throw new NoAnswerException(
                "The work that must be done after a propagated failure does not fit in the break. Raise "
                    + "break.allowed_time or break.overrun."
            );
        Frontier.Offer(plan.Cost, system.LogReliability(plan.Plan(system.Choices.Length)), () => plan.Labels);
    }

    // Doing nothing needs no set-up. Where work is compulsory, the cheapest way to do it is a search of its own.
    private Point? Cheapest()
    {
        var components = Enumerable.Range(0, system.Choices.Length);
        var compulsory = components.Where(component => system.Choices[component][0].Action is not null).ToList();
        if (compulsory.Count == 0)
        {
            return new Point(0, 0, []);
        }

        var modules = new ModuleSearch(system, Rules, QuickEffort, deadlines.Cancellation);
        var stages = compulsory.Select(component =>
            modules.Of(new ComponentModule(component)).Select(label => label.With(propagates: 0, fails: 0)).ToList()
        );
        var cheapest = new Frontier();
        _ = new SeriesSearch(stages, Rules, cheapest).Pursue(Target.Highest, deadlines.Cancellation).Last();
        return cheapest.Points is [var first, ..] ? first : null;
    }

    /// <summary>The plans of every stage, and whether none that is worth keeping was left out.</summary>
    private sealed record Pass(SeriesSearch Series, bool IsComplete);
}
