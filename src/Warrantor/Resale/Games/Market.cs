using MathNet.Numerics.Interpolation;
using Warrantor.Numerics;

namespace Warrantor.Resale;

/// <summary>What units of each age cost the dealer, and how many buyers there are for them.</summary>
internal sealed class Market(ResaleScenario scenario)
{
    private readonly LinearSpline? listed = Listed(scenario);

    public ResaleScenario Scenario => scenario;

    /// <summary>A quadrature over the share of an upgrade that takes effect.</summary>
    public (double Node, double Complement, double Weight)[] Effects { get; } =
        scenario.Upgrade.Effect is { } effect ? BetaRule.Of(effect.Alpha, effect.Beta) : [(1, 0, 1)];

    /// <summary>The age of the units that sell today.</summary>
    public double AgeToday => scenario.Demand.Today?.Age ?? scenario.Age.At(0.5);

    public double Purchase(double age) =>
        listed?.Interpolate(age) ?? (scenario.NewPrice * (scenario.UsefulLife - age) / scenario.UsefulLife);

    /// <summary>
    /// The log of demand's scale. An older unit is cheaper but not therefore more wanted, so today's units sell at each
    /// age on today's terms in proportion to what a unit of that age costs to buy and repair.
    /// </summary>
    public double LogScale(double age)
    {
        var demand = scenario.Demand;
        if (demand.Today is not { } today)
        {
            return Math.Log(demand.Scale);
        }

        var proportion = Proportion(age);
        var bills = (proportion * today.RepairBill) + demand.RepairOffset;
        var ofBills = demand.RepairElasticity == 0 ? 0 : demand.RepairElasticity * Math.Log(bills);
        return Math.Log(today.Units) + (demand.PriceElasticity * Math.Log(proportion * today.Price)) + ofBills;
    }

    /// <summary>Today's price and repair bill together, carried to a unit of any age. Null if not given.</summary>
    public double? CostToday(double age) =>
        scenario.Demand.Today is { } today ? Proportion(age) * (today.Price + today.RepairBill) : null;

    // The table runs on to the price new, and to nothing at the end of the useful life.
    private static LinearSpline? Listed(ResaleScenario scenario)
    {
        if (scenario.PurchasePrice is not { } table)
        {
            return null;
        }

        var points = table
            .Select(row => (Age: row.Age ?? scenario.Age.Min, row.Price))
            .Concat([(Age: 0, Price: scenario.NewPrice), (Age: scenario.UsefulLife, Price: 0.0)])
            .DistinctBy(point => point.Age)
            .ToList();
        return LinearSpline.Interpolate(points.Select(point => point.Age), points.Select(point => point.Price));
    }

    private double Proportion(double age) => age == AgeToday ? 1 : CostAsIs(age) / CostAsIs(AgeToday);

    private double CostAsIs(double age)
    {
        var failures =
            scenario.Lifetime.CumulativeHazard(scenario.UsefulLife) - scenario.Lifetime.CumulativeHazard(age);
        return Purchase(age) + (scenario.RepairCost == 0 ? 0 : scenario.RepairCost * failures);
    }
}
