using MathNet.Numerics.RootFinding;
using Warrantor.Planning.Sales;

namespace Warrantor.Planning;

/// <summary>Sets a plan beside today's terms, under the same repairs.</summary>
internal static class TodaysTerms
{
    // A warranty that needs more than this many times today's sales will never pay.
    private const double MostGrowth = 100;
    private const double Accuracy = 1e-10;
    private const int MostIterations = 200;

    /// <summary>Null if the scenario does not say what they are.</summary>
    public static AgainstToday? Compare(ProfitModel model, Evaluation plan)
    {
        var scenario = model.Ledger.Scenario;
        if (scenario.Demand.Today is not { } sales)
        {
            return null;
        }

        var extension = scenario.ExtendedUptake?.Today;
        var roomLeft = scenario.ServicePeriods - sales.BaseWarranty;
        var terms = plan.Decisions with
        {
            Price = sales.Price,
            BaseWarranty = sales.BaseWarranty,
            ExtendedWarranty = extension?.Length ?? Math.Min(plan.Decisions.ExtendedWarranty, roomLeft),
            ExtendedPrice = extension?.Price ?? plan.Decisions.ExtendedPrice,
        };
        var today = model.Evaluate(terms);
        return new AgainstToday
        {
            Decisions = terms,
            Profit = today.Profit,
            UnitsSold = today.Activity.Sold.Sum(),
            Gain = plan.Profit - today.Profit,
            BreakEven = BreakEven(model, today, plan.Decisions.BaseWarranty),
        };
    }

    private static WarrantyBreakEven? BreakEven(ProfitModel model, Evaluation today, int planned)
    {
        var scenario = model.Ledger.Scenario;
        var now = today.Decisions.BaseWarranty;
        var year = Math.Max(1, (int)Math.Round(AnchoredSales.YearIn(scenario.TimeUnit)));
        var longer = today.Decisions with { BaseWarranty = planned > now ? planned : now + year };
        if (longer.BaseWarranty + longer.ExtendedWarranty > scenario.ServicePeriods)
        {
            return null;
        }

        var uptake = model.UptakeCurve(longer).Share(longer.ExtendedPrice);
        var sold = today.Activity.Sold[..scenario.SalesPeriods];
        double Shortfall(double growth) =>
            today.Profit - model.Evaluate(longer, uptake, Array.ConvertAll(sold, units => growth * units)).Profit;
        var isFound = Brent.TryFindRoot(Shortfall, 0, MostGrowth, Accuracy, MostIterations, out var needed);
        var expected = AnchoredSales.OfWarranty(scenario.Demand.Today!, scenario.TimeUnit, longer.BaseWarranty);
        return new WarrantyBreakEven(
            longer.BaseWarranty,
            isFound && today.Profit > 0 ? needed - 1 : null,
            expected - 1
        );
    }
}
