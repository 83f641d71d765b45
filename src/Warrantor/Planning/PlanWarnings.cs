namespace Warrantor.Planning;

/// <summary>What a reader must know about a plan before acting on it.</summary>
internal static class PlanWarnings
{
    public static IEnumerable<string> Of(ProfitModel model, Evaluation plan, PlanOptimizer? optimizer)
    {
        var (ledger, decisions) = (model.Ledger, plan.Decisions);
        var sales = plan.Activity.Sold[..ledger.Scenario.SalesPeriods];
        if (model.Mix.PerfectKeepsAge)
        {
            yield return "Published formulas: as in the paper's pseudocode, a perfect repair returns a unit to its age after the previous repair, not to new.";
        }

        if (optimizer is PlanOptimizer.Oio or PlanOptimizer.Pso)
        {
            yield return "The paper's search is a heuristic and often stops short of the best plan. The default optimizer usually earns more.";
        }

        if (sales.All(sold => sold == 0))
        {
            yield return optimizer is null
                ? "Nothing sells at this price. Check demand.price_effect against the potential sales."
                : "Nothing is sold: within the bounds either no price finds buyers, or every sale loses money. Check the demand and the costs.";
            yield break;
        }

        if (plan.Profit < 0)
        {
            yield return "This plan loses money.";
        }

        if (sales.Count(sold => sold == 0) is > 0 and var idle)
        {
            yield return Text.Of($"Nothing sells at this price in {idle} of the {sales.Length} sales periods.");
        }

        if (ledger.PriceIn(sales.Length - 1, decisions.Price) < 0)
        {
            yield return "The price falls below 0 before sales end. Check price_decline, which is an amount per period.";
        }

        if (ledger.Scenario.Demand.PriceEffect == 0 && !ledger.Scenario.Decisions.Price.IsFixed)
        {
            yield return "demand.price_effect is 0, so a higher price loses no sales and the best price is simply its bound.";
        }

        foreach (var warning in Buyers.Market.Warnings(ledger.Scenario.ExtendedUptake?.Buyers ?? []))
        {
            yield return warning;
        }

        if (
            model.UptakeCurve(decisions) is { Steps.Count: > 0 } uptake
            && uptake.Share(decisions.ExtendedPrice * 1.001) is var dearer
            && dearer < plan.Uptake
        )
        {
            yield return Text.Of(
                $"The extended price of {decisions.ExtendedPrice:G8} is all that some buyers will pay: a little above it, uptake drops from {100 * plan.Uptake:G3} % to {100 * dearer:G3} %. Never round it up."
            );
        }

        if (EarnsFromFailures(model, plan))
        {
            yield return "The maker earns more the more its product breaks: paid repairs bring in more than all failures cost. "
                + "Set repairs.goodwill_cost to what a failure costs in reputation, or lower repairs.out_of_warranty_share.";
        }
    }

    private static bool EarnsFromFailures(ProfitModel model, Evaluation plan)
    {
        var total = 0.0;
        var worse = new ProfitModel(
            model.Ledger,
            model.Mix,
            Array.ConvertAll(model.FailuresInPeriod, failures => total += 1.01 * failures)
        );
        return worse.Evaluate(plan.Decisions, plan.Uptake).Profit > plan.Profit + (1e-12 * Math.Abs(plan.Profit));
    }
}
