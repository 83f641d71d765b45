using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance;

/// <summary>What a planner must know before handing a plan to the workshop.</summary>
internal static class MaintainWarnings
{
    public static IEnumerable<string> Of(MaintainResult result, SystemModel system, bool contractIsSure)
    {
        var (scenario, plan) = (result.Scenario, result.Plan);
        static string Some(IEnumerable<string> names) =>
            names.ToList() is var all && all.Count > 5
                ? Text.Of($"{string.Join(", ", all.Take(5).Select(Spelling.Quote))} and {all.Count - 5} more")
                : string.Join(", ", all.Select(Spelling.Quote));
        var (down, culprit) = (
            plan.States.Where(state => state.Value == Component.FailedLocally).Select(state => state.Key).ToList(),
            SystemRules.Unisolated(scenario)
        );
        (bool Holds, string Text)[] warnings =
        [
            (
                result.Published,
                "Published formulas: faults are not conditioned on survival so far, a component left down can still propagate, the order of faults is ignored, and a paid repair's parts are charged to both sides."
            ),
            (
                !plan.ProvenOptimal,
                "This plan is not proven optimal: the search reached its limit of time (--time-limit) or of memory. "
                    + (
                        scenario.Goal.Budget is null
                            ? Text.Of($"No plan that reaches the goal costs less than {plan.Bound:N2}.")
                            : Text.Of($"No plan within the budget is more reliable than {plan.Bound:0.#########}.")
                    )
            ),
            (
                !result.FrontierComplete || !contractIsSure,
                $"The frontier{(result.Contract is null ? " holds" : " and the shop's menu hold")} the best plans found; better ones may lie between them.{(plan.ProvenOptimal ? " The plan for the goal is proven all the same." : "")}"
            ),
            (
                culprit is not null,
                $"The failure of {Spelling.Quote(culprit?.Name ?? "")} propagated and was not isolated, so every component goes to its top state."
            ),
            (
                plan.Reliability == 0,
                "The mission is sure to fail under this plan: the structure is down from the start, or cannot last."
            ),
            (down.Count > 0 && plan.Reliability > 0, $"The mission starts with {Some(down)} still failed."),
            (
                system.Unused.Length > 0,
                $"Not in the structure, and so of no account unless a fault propagates: {Some(system.Unused.Select(index => scenario.Components[index].Name))}."
            ),
            (
                scenario.Break is { AllowedTime: null } and ({ Overrun: > 0 } or { DelayPenalty: > 0 }),
                "break.overrun and break.delay_penalty have no effect without break.allowed_time."
            ),
            (
                result.Importance.Count == 0,
                "The components' importance was left out: it would take too long for a structure of this size."
            ),
        ];
        return warnings.Where(warning => warning.Holds).Select(warning => warning.Text).Concat(scenario.RateWarnings);
    }
}
