namespace Warrantor.Maintenance.Search;

/// <summary>The best plan found for a goal.</summary>
/// <param name="Choices">Each component's choice.</param>
/// <param name="Bound">Null if it is proven; see <see cref="MaintenancePlan.Bound"/>.</param>
/// <param name="IsFrontierComplete">Whether the frontier holds every efficient plan.</param>
internal sealed record Solution(int[] Choices, double? Bound, bool IsFrontierComplete);

/// <summary>Steers the search towards a scenario's goal.</summary>
internal sealed class GoalSearch(MaintainScenario scenario, PlanSearch search)
{
    /// <summary>False if only the goal's plan is of use.</summary>
    public bool WantsFrontier { get; init; } = true;

    private Frontier Frontier => search.Frontier;

    private BreakRules Rules => search.Rules;

    /// <summary>A log reliability less its rounding, so that a plan's own reliability can be asked for.</summary>
    public static double Leniently(double logReliability) => (logReliability * (1 + 1e-12)) - 2e-16;

    /// <exception cref="NoAnswerException">No plan meets the goal.</exception>
    public Solution Solve() =>
        scenario.Goal switch
        {
            { Reliability: { } wanted } => CheapestReaching(Leniently(Math.Log(wanted))),
            { Budget: { } budget } => BestWithin(Rules.Budget(budget)),
            var goal => LeastTotal(goal.FailureCost!.Value),
        };

    private Solution CheapestReaching(double score)
    {
        var target = new Target(double.PositiveInfinity, score);
        var highest = target.BestIn(Frontier) is null ? search.Pursue(Target.Highest) : default;
        return target.BestIn(Frontier) is null
            ? throw new NoAnswerException(WhyUnreached(score, highest))
            : Meet(target, cost => Rules.Money(Math.Max(0, cost)));
    }

    private Solution BestWithin(double budget)
    {
        var cheapest = Frontier.Points[0].Cost;
        if (cheapest > budget)
        {
            throw new NoAnswerException(
                Text.Of($"The work that must be done after a propagated failure costs {Rules.Money(cheapest):N2}, ")
                    + "which is over the budget. Raise goal.budget to that."
            );
        }

        return Meet(new Target(budget, null), score => Math.Min(1, Math.Exp(score)));
    }

    private Solution Meet(Target target, Func<double, double> inGoalsTerms)
    {
        var verdict = search.Pursue(target);
        var isComplete = WantsFrontier && search.CompleteFrontier();
        var bound = verdict.Proven || isComplete ? (double?)null : inGoalsTerms(verdict.Bound);
        return new Solution(ChoicesOf(target.BestIn(Frontier)!), bound, isComplete);
    }

    // The best plan within a budget shows how much risk every cheaper plan has at least, and so how much cheaper a
    // rival to the best total must be. That is the next budget.
    private Solution LeastTotal(double failureCost)
    {
        double Total(Point plan) => Rules.Money(plan.Cost) + (failureCost * PlanFigures.UnreliabilityOf(plan.Score));
        Point Best() => Frontier.Points.MinBy(Total)!;

        var isComplete = search.CompleteFrontier();
        var cheapest = Frontier.Points[0].Cost;
        var leastRisk = 0.0;
        var budget = Rules.Budget(Total(Best()));
        while (!isComplete && budget >= cheapest)
        {
            var verdict = search.Pursue(new Target(budget, null));
            var found = Frontier.Within(budget)!;
            var highest = verdict.Proven ? found.Score : Math.Min(0, verdict.Bound);
            leastRisk = Math.Max(leastRisk, failureCost * PlanFigures.UnreliabilityOf(highest));
            budget = Math.Min(Rules.Budget(Total(Best()) - leastRisk), verdict.Proven ? JustBelow(found.Cost) : budget);
            if (budget >= cheapest && (!verdict.Proven || search.IsOutOfTime))
            {
                var bound = Math.Min(Total(Best()), Rules.Money(cheapest) + leastRisk);
                return new Solution(ChoicesOf(Best()), bound, IsFrontierComplete: false);
            }
        }

        return new Solution(ChoicesOf(Best()), Bound: null, isComplete);
    }

    // Costs are whole numbers.
    private static double JustBelow(double cost) => Math.Min(cost - 1, Math.BitDecrement(cost));

    private int[] ChoicesOf(Point plan) => plan.Plan(scenario.Components.Count);

    private string WhyUnreached(double wanted, Verdict highest)
    {
        var best = Frontier.Points[^1];
        var most = Text.Of(
            $"{Math.Exp(best.Score):0.#########} ({PlanFigures.UnreliabilityOf(best.Score):G3} unreliable), "
                + $"at a cost of {Rules.Money(best.Cost):N2}"
        );
        if (!highest.Proven && highest.Bound >= wanted)
        {
            return "No plan that reaches that reliability was found in the time allowed, though one may exist. "
                + $"The best found is {most}. Raise --time-limit, or lower goal.reliability.";
        }

        var which = highest.Proven ? "that can be had" : "found";
        var longerBreak = Rules.LimitBinds ? ", allow a longer break" : "";
        return $"No plan reaches that reliability. The best {which} is {most}. "
            + $"Lower goal.reliability{longerBreak} or shorten the mission.";
    }
}
