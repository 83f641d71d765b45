using System.Runtime.CompilerServices;

namespace Warrantor.Planning.Sales;

/// <summary>
/// sold = units·(price/price₀)^(−a)·((w + Y)/(w₀ + Y))^b, for today's units, price₀ and warranty w₀, the elasticities a
/// and b, and Y one year (Glickman and Berger, 1976).
/// </summary>
internal sealed class AnchoredSales(PlanScenario scenario, SalesToday today, double[] discount)
    : SalesCurve(scenario, discount)
{
    // Below this share of today's price, sales grow no further. That keeps them finite at a price of 0.
    private const double LowestShare = 1e-3;

    private const int MostRounds = 50;
    private const double Settled = 1e-10;

    public static double YearIn(TimeUnit unit) => TimeUnit.Year.Days() / unit.Days();

    /// <summary>The factor on today's sales under another base warranty.</summary>
    public static double OfWarranty(SalesToday today, TimeUnit unit, int baseWarranty) =>
        Math.Pow((baseWarranty + YearIn(unit)) / (today.BaseWarranty + YearIn(unit)), today.WarrantyElasticity);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] Sold(double price, int baseWarranty)
    {
        var ofWarranty = OfWarranty(today, Scenario.TimeUnit, baseWarranty);
        var ofPrice = 0.0;
        var sold = new double[Scenario.SalesPeriods];
        for (var period = 0; period < sold.Length; period++)
        {
            ofPrice = period == 0 || Scenario.PriceDecline != 0 ? OfPrice(PaidIn(period, price)) : ofPrice;
            sold[period] = UnitsIn(period) * ofPrice * ofWarranty;
        }

        return sold;
    }

    // Where sales are inelastic, or a unit pays for itself with no price at all, the best is at one end.
    public override double BestPrice(double[] margins, int baseWarranty)
    {
        if (Prices.IsFixed)
        {
            return Prices.Max;
        }

        var inside = today.PriceElasticity > 1 ? Stationary(margins) : Prices.Min;
        var isPeak = inside > Prices.Min && inside < Prices.Max;
        return isPeak || Profit(inside, margins) > Profit(Prices.Max, margins) ? inside : Prices.Max;
    }

    private double UnitsIn(int period) => today.Units[today.Units.Count == 1 ? 0 : period];

    private double PaidIn(int period, double price) =>
        Math.Max(Scenario.PriceIn(period, price), LowestShare * today.Price);

    private double OfPrice(double paid) => Math.Pow(paid / today.Price, -today.PriceElasticity);

    private double Profit(double price, double[] margins) =>
        margins.Select((margin, t) => UnitsIn(t) * OfPrice(PaidIn(t, price)) * ((Discount[t] * price) + margin)).Sum();

    // With p the price paid, δ its decline so far, d the discount and m the margin, the slope of profit is
    // Σ u·(d·p − a·(d·P + m)) with u = sold/p. Holding u gives P = Σ u·(d·δ + a·m) / ((1 − a)·Σ u·d). With no decline
    // that is the usual markup of a/(a − 1), and the first round is the last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Stationary(double[] margins)
    {
        var elasticity = today.PriceElasticity;
        var declines = Scenario.PriceDecline != 0;
        var price = Prices.Clamp(today.Price);
        for (var round = 0; round < MostRounds; round++)
        {
            var ofCosts = 0.0;
            var ofPrice = 0.0;
            for (var period = 0; period < margins.Length; period++)
            {
                var paid = PaidIn(period, price);
                var weight = UnitsIn(period) * (declines ? OfPrice(paid) / paid : 1);
                ofCosts += weight * ((elasticity * margins[period]) - (Discount[period] * Scenario.PriceIn(period, 0)));
                ofPrice += weight * Discount[period];
            }

            var next = ofPrice > 0 ? Prices.Clamp(ofCosts / ((1 - elasticity) * ofPrice)) : Prices.Max;
            if (!declines || !(Math.Abs(next - price) > Settled * price))
            {
                return next;
            }

            // Where the decline is steep, whole steps can swing about the peak.
            price = round < MostRounds / 5 ? next : (price + next) / 2;
        }

        return price;
    }
}
