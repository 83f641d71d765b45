using Warrantor.Maintenance.Reliability;
using Warrantor.Maintenance.Search;

namespace Warrantor.Maintenance;

/// <summary>Sets a quoted fee beside the best that the customer could do by paying per repair.</summary>
internal sealed class QuoteReview(SystemModel system)
{
    // As a share of the sums compared.
    private const double Rounding = 1e-12;

    private MaintainScenario Scenario => system.Scenario;

    private Quote Quote => Scenario.Quote!;

    private double? FailureCost => Quote.FailureCost ?? Scenario.Goal.FailureCost;

    public QuoteResult Of(MaintenancePlan contracted, RunOptions run, Deadlines deadlines)
    {
        var (ownChoices, isProven) = BestPerRepair(contracted, run, deadlines);
        var describer = new PlanDescriber(system);
        var quoted = describer.Figures(contracted.Choices);
        var comparisons = new[] { ownChoices, contracted.Choices }
            .OfType<int[]>()
            .Select(choices => Compare(quoted, describer.Figures(choices)) with { ChoicesPerRepair = choices });
        return comparisons.MinBy(each => each.PerRepair.Total)! with { ProvenOptimal = isProven };
    }

    /// <summary>The quote for one plan, beside paying per repair for another.</summary>
    public QuoteResult Compare(PlanFigures contracted, PlanFigures paidPerRepair)
    {
        var perRepair = PaidPerRepair(paidPerRepair);
        var breakEven = perRepair.Total - Risk(contracted) + contracted.Penalty;
        var least = contracted.Cost + perRepair.ShopEarns;

        // Nash's fee maximises (fee − least)^p · (breakEven − fee)^(1 − p), with p the shop's power.
        var surplus = breakEven - least;
        var suitsBoth = surplus >= -Rounding * (perRepair.Total + least);
        return new QuoteResult
        {
            Fee = Quote.Fee,
            WithContract = new PaymentOption
            {
                Plan = contracted,
                Bill = Quote.Fee - contracted.Penalty,
                Risk = Risk(contracted),
                ShopEarns = Quote.Fee - contracted.Cost,
            },
            PerRepair = perRepair,
            BreakEvenFee = breakEven,
            ShopsLeastFee = least,
            BargainingFee = suitsBoth ? least + (Quote.BargainingPower * Math.Max(0, surplus)) : null,
        };
    }

    private double Risk(PlanFigures plan) => (FailureCost ?? 0) * plan.Unreliability;

    private PaymentOption PaidPerRepair(PlanFigures plan)
    {
        var labour = Quote.LabourRate * plan.LabourTime;
        return new PaymentOption
        {
            Plan = plan,
            Bill = plan.Cost + labour,
            Risk = Risk(plan),
            ShopEarns = labour,
        };
    }

    // Labour changes which plan is cheapest, so the search is run again with it in each action's cost.
    private (int[]? Choices, bool IsProven) BestPerRepair(PlanFigures contracted, RunOptions run, Deadlines deadlines)
    {
        var goal = FailureCost is { } failureCost
            ? new MaintenanceGoal { FailureCost = failureCost }
            : new MaintenanceGoal { Reliability = Scenario.Goal.Reliability ?? contracted.Reliability };
        var billed = Scenario with { Goal = goal, Components = [.. Scenario.Components.Select(WithLabour)] };
        var model = new SystemModel(billed, run);
        var search = new PlanSearch(model, new(model, limited: true), deadlines);
        try
        {
            var solution = new GoalSearch(billed, search).Solve();
            return (solution.Choices, solution.Bound is null);
        }
        catch (NoAnswerException)
        {
            // The search was cut short before it matched the contract's plan, which can be paid per repair too.
            return (null, false);
        }
    }

    private Component WithLabour(Component component)
    {
        RepairAction Billed(RepairAction action) =>
            action with
            {
                Cost = action.Cost + (Quote.LabourRate * action.Time),
                AgeFactor = component.AgeFactorOf(action),
            };
        return component with
        {
            Actions = [.. component.Actions.Select(action => action.From == component.State ? Billed(action) : action)],
        };
    }
}
