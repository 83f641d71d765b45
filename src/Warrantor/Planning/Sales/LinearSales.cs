using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Planning.Sales;

/// <summary>The paper's demand: a potential, less so many units for each unit of price, and never below 0.</summary>
internal sealed class LinearSales : SalesCurve
{
    private readonly double[] potential;

    // The periods, from the one whose sales survive the highest price.
    private readonly int[] byStrength;

    public LinearSales(PlanScenario scenario, double[] discount)
        : base(scenario, discount)
    {
        potential = Spans.Tabulate(scenario.SalesPeriods, period => scenario.Demand.PotentialIn(period + 1));
        byStrength = Spans.Tabulate(potential.Length, period => period);
        Array.Sort(Spans.Tabulate(potential.Length, period => -Wanted(period, 0, 0)), byStrength);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] Sold(double price, int baseWarranty)
    {
        var sold = new double[potential.Length];
        for (var period = 0; period < sold.Length; period++)
        {
            sold[period] = Math.Max(0, Wanted(period, price, baseWarranty));
        }

        return sold;
    }

    // Profit is one quadratic in the price for each number of periods that still sell.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double BestPrice(double[] margins, int baseWarranty)
    {
        var slope = Scenario.Demand.PriceEffect;
        if (slope == 0 || Prices.IsFixed)
        {
            return Prices.Max;
        }

        double PriceThatStops(int rank) =>
            rank < byStrength.Length ? Wanted(byStrength[rank], 0, baseWarranty) / slope : 0;

        var upper = PriceThatStops(0);
        var bestPrice = Prices.Max;
        var bestProfit = upper <= Prices.Max ? 0 : double.NegativeInfinity;
        var square = 0.0;
        var linear = 0.0;
        var constant = 0.0;
        for (var rank = 0; rank < byStrength.Length; rank++)
        {
            var period = byStrength[rank];
            var wanted = Wanted(period, 0, baseWarranty);
            square -= slope * Discount[period];
            linear += (wanted * Discount[period]) - (slope * margins[period]);
            constant += wanted * margins[period];

            var lower = PriceThatStops(rank + 1);
            var from = Math.Max(lower, Prices.Min);
            var to = Math.Min(upper, Prices.Max);
            upper = lower;
            if (!(from <= to))
            {
                continue;
            }

            var price = Math.Clamp(-linear / (2 * square), from, to);
            var profit = (((square * price) + linear) * price) + constant;
            if (profit > bestProfit)
            {
                bestPrice = price;
                bestProfit = profit;
            }
        }

        return bestPrice;
    }

    /// <summary>Sales before they are stopped at 0.</summary>
    private double Wanted(int period, double price, int baseWarranty) =>
        potential[period]
        - (Scenario.Demand.PriceEffect * Scenario.PriceIn(period, price))
        + (Scenario.Demand.WarrantyEffect * baseWarranty);
}
