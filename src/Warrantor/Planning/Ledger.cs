using System.Runtime.CompilerServices;
using Warrantor.Buyers;
using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Planning.Sales;
using Warrantor.Repairs;
using Warrantor.Spares;

namespace Warrantor.Planning;

/// <summary>
/// What happens in each period, expected or simulated. Repair amounts are in today's money, undiscounted.
/// </summary>
internal sealed class Activity(int periods)
{
    public double[] Sold { get; } = new double[periods];

    public double[] ExtensionsSold { get; } = new double[periods];

    public double[] Failures { get; } = new double[periods];

    public double[] Covered { get; } = new double[periods];

    public double[] Paid { get; } = new double[periods];

    public double[] SparesUsed { get; } = new double[periods];

    public double[] RepairCost { get; } = new double[periods];

    public double[] RepairRevenue { get; } = new double[periods];
}

/// <summary>
/// A scenario's market and money, which turn decisions into sales and activity into profit. Arrays count periods from
/// 0.
/// </summary>
internal sealed class Ledger
{
    private readonly bool published;
    private readonly ExtensionBuyers? buyers;

    public Ledger(PlanScenario scenario, bool published, IUnitFailures? failures = null)
    {
        Scenario = scenario;
        this.published = published;
        Periods = scenario.SalesPeriods + scenario.ServicePeriods;
        var rates = new MoneyRates(scenario.Inflation, scenario.DiscountRate);
        Discount = Spans.Tabulate(Periods, t => rates.Discount(t + 1));
        Inflated = Spans.Tabulate(Periods, t => rates.Inflated(t + 1));
        Sales = SalesCurve.Of(scenario, Discount);
        Supply = new(scenario.Spares, Discount, Inflated);
        Failures = failures ?? new UnitFailures(scenario.Lifetime, Periods);
        buyers = scenario.ExtendedUptake?.Buyers is { } kinds ? new(scenario, kinds, Periods) : null;
    }

    public PlanScenario Scenario { get; }

    public int Periods { get; }

    public double[] Discount { get; }

    public double[] Inflated { get; }

    public SalesCurve Sales { get; }

    public SpareSupply Supply { get; }

    public IUnitFailures Failures { get; }

    public RepairMix MixOf(Decisions decisions) =>
        new()
        {
            PerfectShare = decisions.PerfectShare,
            ImperfectShare = decisions.ImperfectShare,
            RepairLevel = decisions.RepairLevel,
            Kijima = Scenario.Repairs.Kijima,
            PerfectKeepsAge = published,
        };

    /// <summary>Only buyers need the model, which is costly to make.</summary>
    public IUptakeCurve UptakeCurve(Decisions decisions, Func<ProfitModel> model)
    {
        var length = decisions.ExtendedWarranty;
        return Scenario.ExtendedUptake switch
        {
            null => LinearUptake.None,
            _ when length == 0 => LinearUptake.None,
            { Today: { } today } => new ElasticUptake(
                today.Share,
                today.Price * length / today.Length,
                today.Elasticity
            ),
            { MaxShare: { } most, Slope: { } slope } => new LinearUptake(most, slope / length),
            _ => buyers!.Curve(model(), decisions),
        };
    }

    public double[] Sold(Decisions decisions) => Sales.Sold(decisions.Price, decisions.BaseWarranty);

    /// <summary>The lines of profit over a run of periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ProfitBreakdown Account(Decisions decisions, Activity activity, SpareAccount spares, Range periods)
    {
        var sales = 0.0;
        var (first, count) = periods.GetOffsetAndLength(Periods);
        for (var t = first; t < first + count; t++)
        {
            sales += Scenario.PriceIn(t, decisions.Price) * activity.Sold[t] * Discount[t];
        }

        var discount = Discount.AsSpan(periods);
        var inflated = Inflated.AsSpan(periods);
        var sparesCost = 0.0;
        foreach (var cost in spares.Cost.AsSpan(periods))
        {
            sparesCost += cost;
        }

        return new()
        {
            SalesRevenue = sales,
            ExtendedRevenue = decisions.ExtendedPrice * Spans.Dot(activity.ExtensionsSold.AsSpan(periods), discount),
            RepairRevenue = Spans.Dot(activity.RepairRevenue.AsSpan(periods), discount),
            ProductionCost = Scenario.UnitCost * Spans.Dot(activity.Sold.AsSpan(periods), inflated),
            RepairCost = Spans.Dot(activity.RepairCost.AsSpan(periods), inflated),
            SparesCost = sparesCost,
            GoodwillCost = Scenario.Repairs.GoodwillCost * Spans.Dot(activity.Failures.AsSpan(periods), inflated),
        };
    }
}
