using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance;

/// <summary>What a planner must know before handing a plan to the workshop.</summary>
internal static class MaintainWarnings
{
    private const int MostNames = 5;

    // The chance of a second fault, after one that only degrades, from which it is worth a warning.
    private const double LikelySecondFault = 0.05;

    // Past this many expected faults, a second is certain.
    private const double ManyFaults = 1e3;

    public static IEnumerable<string> Of(MaintainResult result, SystemModel system, int[] choices, bool contractIsSure)
    {
        var scenario = result.Scenario;
        var plan = result.Plan;
        var down = plan.States.Where(state => state.Value == Component.FailedLocally).Select(state => state.Key);
        var unused = system.Unused.Select(index => scenario.Components[index].Name);
        var culprit = SystemRules.Unisolated(scenario);
        (bool Holds, string Text)[] warnings =
        [
            (
                result.Published,
                "Published formulas: faults are not conditioned on survival so far, a component left down can still "
                    + "propagate, the order of faults is ignored, and a paid repair's parts are charged to both sides."
            ),
            (
                !plan.ProvenOptimal,
                "This plan is not proven optimal: the search reached its limit of time (--time-limit) or of memory. "
                    + BoundOf(scenario.Goal, plan.Bound)
            ),
            (!result.FrontierComplete || !contractIsSure, UnprovenFrontier(result)),
            (
                result.Quote is { ProvenOptimal: false },
                "The plan paid per repair is the best found. A better one would lower the break-even fee."
            ),
            (
                result.Quote?.PerRepair.Plan.Reliability < scenario.Goal.Reliability * (1 - 1e-9),
                "At quote.failure_cost, a customer paying per repair does best to stop short of goal.reliability. "
                    + "If the goal must be met either way, leave failure_cost out."
            ),
            (
                scenario is { Goal.FailureCost: { } ofGoal, Quote.FailureCost: { } ofQuote } && ofGoal != ofQuote,
                "goal.failure_cost and quote.failure_cost differ, so the plan is chosen by one cost of a failed "
                    + "mission and the quote is judged by another. Leave out quote.failure_cost to use the goal's."
            ),
            (
                culprit is not null,
                $"The failure of {Spelling.Quote(culprit?.Name ?? "")} propagated and was not isolated, "
                    + "so every component goes to its top state."
            ),
            (
                plan.Reliability == 0,
                "The mission is sure to fail under this plan: the structure is down from the start, or cannot last."
            ),
            (down.Any() && plan.Reliability > 0, $"The mission starts with {Some(down)} still failed."),
            (unused.Any(), $"Not in the structure, and so of no account unless a fault propagates: {Some(unused)}."),
            (
                scenario.Break is { AllowedTime: null } and ({ Overrun: > 0 } or { DelayPenalty: > 0 }),
                "break.overrun and break.delay_penalty have no effect without break.allowed_time."
            ),
            (
                result.Importance.Count == 0,
                "The components' importance was left out: it would take too long for a structure of this size."
            ),
        ];
        return SecondFaults(system, choices)
            .Concat(warnings.Where(warning => warning.Holds).Select(warning => warning.Text))
            .Concat(scenario.RateWarnings);
    }

    private static string Some(IEnumerable<string> names)
    {
        var all = names.ToList();
        var first = string.Join(", ", all.Take(MostNames).Select(Spelling.Quote));
        return all.Count > MostNames ? Text.Of($"{first} and {all.Count - MostNames} more") : first;
    }

    private static string BoundOf(MaintenanceGoal goal, double? bound) =>
        goal switch
        {
            { Budget: not null } => Text.Of($"No plan within the budget is more reliable than {bound:0.#########}."),
            { FailureCost: not null } => Text.Of($"No plan has an expected total below {bound:N2}."),
            _ => Text.Of($"No plan that reaches the goal costs less than {bound:N2}."),
        };

    private static string UnprovenFrontier(MaintainResult result)
    {
        var subject = result.Contract is null ? "The frontier holds" : "The frontier and the shop's menu hold";
        var comfort = result.Plan.ProvenOptimal ? " The plan for the goal is proven all the same." : "";
        return $"{subject} the best plans found; better ones may lie between them.{comfort}";
    }

    private static IEnumerable<string> SecondFaults(SystemModel system, int[] choices)
    {
        var duration = system.Scenario.Mission.Duration;
        var exposed = system
            .Scenario.Components.Select(
                (component, i) =>
                    (component.Name, Chance: SecondFault(component, system.Choices[i][choices[i]], duration))
            )
            .Where(each => each.Chance >= LikelySecondFault)
            .ToList();
        if (exposed.Count > 0)
        {
            yield return "The reliability is too high. The model gives a component one fault at most, but after one "
                + Text.Of(
                    $"that only degrades it, a second has a chance of up to "
                        + $"{100 * exposed.Max(each => each.Chance):0} % "
                )
                + $"in {Some(exposed.Select(each => each.Name))}. Give each the lifetime until a fault stops it, "
                + "with a coverage whose two shares add up to 1.";
        }
    }

    // With H faults expected, d·(1 − (1 + H)·exp(−H)), where d is the share of faults that only degrade.
    private static double SecondFault(Component component, Choice choice, double duration)
    {
        var stopping = component.Coverage.Propagated + component.Coverage.LocalShare;
        if (choice.State <= Component.FailedLocally || stopping == 0)
        {
            return 0;
        }

        var life = component.Lifetime;
        var expected = life.CumulativeHazard(choice.Age + duration) - life.CumulativeHazard(choice.Age);
        var faults = expected < ManyFaults ? expected : ManyFaults;
        return (1 - stopping) * (1 - ((1 + faults) * Math.Exp(-faults)));
    }
}
