using Warrantor.Maintenance;
using Warrantor.Maintenance.Reliability;
using Warrantor.Maintenance.Search;
using Warrantor.Numerics;

namespace Warrantor.Uncertainty.Problems;

/// <summary>Each component's choice.</summary>
internal sealed record Work(int[] Choices)
{
    public bool Equals(Work? other) => other is not null && Choices.AsSpan().SequenceEqual(other.Choices);

    public override int GetHashCode() => Choices.Aggregate(0, HashCode.Combine);

    public Work With(int component, int choice)
    {
        int[] changed = [.. Choices];
        changed[component] = choice;
        return new Work(changed);
    }
}

/// <summary>A system under one draw.</summary>
/// <param name="system">The system.</param>
/// <param name="seconds">The time limit of its search.</param>
/// <param name="cancellation">Stops that search.</param>
internal sealed class MaintenanceDraw(SystemModel system, double seconds, CancellationToken cancellation) : IDraw<Work>
{
    private const double Rounding = 1 + 1e-9;

    // A structure of more components than this may be nested too deeply for an ordinary stack.
    private const int MostOnOwnStack = 1000;

    private readonly PlanDescriber describer = new(system);

    /// <summary>Whether a search of it ended without a proof.</summary>
    public bool IsUnproven { get; private set; }

    public MaintenanceGoal Goal => system.Scenario.Goal;

    public PlanFigures Describe(Work choice) =>
        choice.Choices.Length > MostOnOwnStack
            ? Workers.OnDeepStack(() => describer.Figures(choice.Choices))
            : describer.Figures(choice.Choices);

    public bool Fits(PlanFigures plan) =>
        !(plan.Time > Rounding * system.Scenario.Break.Limit) && !(plan.Cost > Rounding * Goal.Budget);

    // Less the chance of failure, and not the reliability, which would lose its digits.
    public double Payoff(Work choice)
    {
        var plan = Describe(choice);
        return Fits(plan) ? -(Total(plan) ?? plan.Unreliability) : double.NegativeInfinity;
    }

    public double[] Figures(Work choice)
    {
        var plan = Describe(choice);
        return [plan.Reliability, Total(plan) ?? plan.Cost];
    }

    /// <summary>What the quote for one plan saves against paying per repair for another.</summary>
    public double SavingOfQuote(Work contracted, Work perRepair) =>
        new QuoteReview(system).Compare(Describe(contracted), Describe(perRepair)).Saving;

    public Work Solve(IReadOnlyList<Work> nearby) => Workers.OnDeepStack(Search);

    private double? Total(PlanFigures plan) => plan.Cost + (Goal.FailureCost * plan.Unreliability);

    private Work Search()
    {
        using var deadlines = new Deadlines(seconds, graceSeconds: seconds, cancellation);
        var search = new PlanSearch(system, new BreakRules(system, limited: true), deadlines);
        try
        {
            var solution = new GoalSearch(system.Scenario, search) { WantsFrontier = false }.Solve();
            IsUnproven |= solution.Bound is not null;
            return new Work(solution.Choices);
        }
        catch (NoAnswerException) when (Goal.Reliability is not null)
        {
            // Where the goal is out of reach, the most reliable plan comes nearest.
            return new Work(search.Frontier.Points[^1].Plan(system.Choices.Length));
        }
    }
}
