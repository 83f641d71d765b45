namespace Warrantor.Planning.Sales;

/// <summary>
/// How a product's sales in each period answer its price and its base warranty. Periods count from 0.
/// </summary>
/// <param name="scenario">The market.</param>
/// <param name="discount">What money in each period is worth now.</param>
internal abstract class SalesCurve(PlanScenario scenario, double[] discount)
{
    protected PlanScenario Scenario => scenario;

    protected double[] Discount => discount;

    protected Bounds Prices => scenario.Decisions.Price;

    public static SalesCurve Of(PlanScenario scenario, double[] discount) =>
        scenario.Demand.Today is { } today
            ? new AnchoredSales(scenario, today, discount)
            : new LinearSales(scenario, discount);

    /// <summary>In each sales period.</summary>
    public abstract double[] Sold(double price, int baseWarranty);

    /// <summary>The price that maximises Σ sold·(discount·price + margin), within its bounds.</summary>
    /// <param name="margins">For each period, what a unit sold then is worth apart from that price.</param>
    /// <param name="baseWarranty">The base warranty.</param>
    public abstract double BestPrice(double[] margins, int baseWarranty);
}
