using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Maintenance;

/// <summary>What a fault does. One that is neither propagated nor local only degrades the component.</summary>
public sealed record FaultCoverage : IHasRules
{
    /// <summary>The share of faults that bring the whole system down.</summary>
    [Allowed(0, 1)]
    public double Propagated { get; init; }

    /// <summary>The share that stop this component alone. By default, all that do not propagate.</summary>
    [Allowed(0, 1)]
    public double? Local { get; init; }

    internal double LocalShare => Math.Min(Local ?? 1, 1 - Propagated);

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        Propagated + Local > 1 + 1e-9
            ?
            [
                new(
                    "",
                    Text.Of(
                        $"has propagated and local adding up to {Propagated + Local:G6}, but they must add up to at "
                            + $"most 1"
                    )
                ),
            ]
            : [];
}

/// <summary>Something that can be done to a component in the break.</summary>
public sealed record RepairAction
{
    /// <summary>What the workshop calls it.</summary>
    public string? Name { get; init; }

    /// <summary>The state in which it can be done.</summary>
    [Allowed(0)]
    public required int From { get; init; }

    /// <summary>The state that it leaves.</summary>
    [Allowed(1)]
    public required int To { get; init; }

    /// <summary>Its cost.</summary>
    [Allowed(0)]
    public required double Cost { get; init; }

    /// <summary>The time that it takes.</summary>
    [Allowed(0)]
    public double Time { get; init; }

    /// <summary>
    /// The share of the age that it leaves. By default 1 − (cost / replacement_cost)^(1 / age_exponent).
    /// </summary>
    [Allowed(0, 1)]
    public double? AgeFactor { get; init; }
}

/// <summary>A part of the system, as it stands at the start of the break.</summary>
public sealed record Component : IHasRules
{
    internal const int Propagated = 0,
        FailedLocally = 1;

    /// <summary>Its name in the structure.</summary>
    public required string Name { get; init; }

    /// <summary>
    /// 0 if its failure propagated, 1 if it failed locally, and 2 or more if it works, the higher the better.
    /// </summary>
    [Allowed(0)]
    public required int State { get; init; }

    /// <summary>Its effective age.</summary>
    [Allowed(0)]
    public double Age { get; init; }

    /// <summary>The age at which a new one meets a fault.</summary>
    public required Lifetime Lifetime { get; init; }

    /// <summary>What its faults do. By default they are all local.</summary>
    public FaultCoverage Coverage { get; init; } = new();

    /// <summary>
    /// Its triggers. Once all have failed locally it is isolated: it is down, and its faults no longer propagate.
    /// </summary>
    public IReadOnlyList<string> DependsOn { get; init; } = [];

    /// <summary>The cost of a new one, for actions with no age_factor.</summary>
    [Allowed(0, AboveMin = true)]
    public double? ReplacementCost { get; init; }

    /// <summary>The higher it is, the more age a cheap action takes off.</summary>
    [Allowed(0, AboveMin = true)]
    public double AgeExponent { get; init; } = 1;

    /// <summary>What can be done to it. At most one is done, from those that start at its state.</summary>
    public IReadOnlyList<RepairAction> Actions { get; init; } = [];

    internal int TopState => Actions.Select(action => action.To).Append(State).Max();

    internal double AgeAfter(RepairAction? action) => action is null ? Age : Age * AgeFactorOf(action);

    internal double AgeFactorOf(RepairAction action) =>
        action.AgeFactor ?? Math.Max(0, 1 - Math.Pow(action.Cost / ReplacementCost!.Value, 1 / AgeExponent));

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        foreach (var (index, action) in Actions.Index())
        {
            if (action.To < action.From)
            {
                yield return new(
                    Text.Of($"actions.{index}.to"),
                    Text.Of(
                        $"is {action.To}, but must be at least the state that the action starts from, {action.From}"
                    )
                );
            }
            else if (action.From == State && action.AgeFactor is null && ReplacementCost is null)
            {
                yield return new(
                    Text.Of($"actions.{index}"),
                    "needs an age_factor, or the component needs a replacement_cost from which to work one out"
                );
            }
        }

        if (State == Propagated && !Actions.Any(action => action.From == Propagated && action.To > FailedLocally))
        {
            yield return new(
                "state",
                "is 0, so the component must be replaced; add an action from 0 to a working state"
            );
        }
    }
}
