using System.Runtime.CompilerServices;
using Warrantor.Buyers;
using Warrantor.Numerics;
using Warrantor.Repairs;
using Warrantor.Spares;

namespace Warrantor.Planning;

internal sealed record Evaluation(
    Decisions Decisions,
    double Uptake,
    Activity Activity,
    SpareAccount Spares,
    ProfitBreakdown Breakdown
)
{
    public double Profit => Breakdown.Profit;
}

/// <summary>
/// Expected profit under one repair mix. Once the mix's failures are known, the other four decisions are cheap to try.
/// </summary>
internal sealed class ProfitModel
{
    private readonly Lazy<SpareVariance> variance;

    public ProfitModel(Ledger ledger, RepairMix mix, double[] failuresByAge)
    {
        Ledger = ledger;
        Mix = mix;
        FailuresInPeriod = new double[ledger.Periods];
        var reached = 0.0;
        for (var k = 0; k < FailuresInPeriod.Length; k++)
        {
            FailuresInPeriod[k] = Math.Max(0, failuresByAge[k] - reached);
            reached += FailuresInPeriod[k];
        }

        var repairs = ledger.Scenario.Repairs;
        MeanCost = repairs.Cost.Mean(mix);
        MeanPrice = repairs.Price.Mean(mix);
        SparesPerRepair =
            (mix.PerfectShare * (1 - ledger.Scenario.Spares.RefurbishedShare))
            + (mix.ImperfectShare * repairs.PartsOfImperfect(mix.RepairLevel))
            + (mix.MinimalShare * repairs.PartsOfMinimal);
        variance = new(() => new(this));
    }

    public Ledger Ledger { get; }

    public RepairMix Mix { get; }

    /// <summary>A unit's expected failures in each period of its life.</summary>
    public double[] FailuresInPeriod { get; }

    /// <summary>How far off those may be, relatively, in a model made to steer a search.</summary>
    public double FailureError { get; private init; }

    public double MeanCost { get; }

    public double MeanPrice { get; }

    public double SparesPerRepair { get; }

    /// <summary>With failures to the promised accuracy.</summary>
    public static ProfitModel Exact(Ledger ledger, Decisions decisions, CancellationToken cancellation)
    {
        var mix = ledger.MixOf(decisions);
        return new(ledger, mix, ledger.Failures.Exact(mix, cancellation));
    }

    /// <summary>With failures that are good enough to steer a search, whose answer is then evaluated exactly.</summary>
    public static ProfitModel Approximate(
        Ledger ledger,
        Decisions decisions,
        double tolerance,
        CancellationToken cancellation
    )
    {
        const double LargestError = 0.1;
        var mix = ledger.MixOf(decisions);
        var curve = ledger.Failures.Approximate(mix, tolerance, cancellation);
        return new(ledger, mix, curve.Values) { FailureError = Math.Min(curve.Error, LargestError) };
    }

    public IUptakeCurve UptakeCurve(Decisions decisions) => Ledger.UptakeCurve(decisions, () => this);

    public Evaluation Evaluate(Decisions decisions) =>
        Evaluate(decisions, UptakeCurve(decisions).Share(decisions.ExtendedPrice));

    public Evaluation Evaluate(Decisions decisions, double uptake) =>
        Evaluate(decisions, uptake, Ledger.Sold(decisions));

    /// <summary>With sales that are given, whatever the price and the warranty would sell.</summary>
    public Evaluation Evaluate(Decisions decisions, double uptake, double[] sold)
    {
        var activity = new Activity(Ledger.Periods);
        AddFailures(activity, decisions, uptake, sold);
        AddRepairs(activity);
        var spread = Ledger.Scenario.Spares.ServiceLevel is null
            ? null
            : variance.Value.Cumulative(decisions, uptake, activity);
        var spares = Ledger.Supply.Run(Ledger.Supply.Lots(activity.SparesUsed, spread), activity.SparesUsed);
        return new(decisions, uptake, activity, spares, Ledger.Account(decisions, activity, spares, ..));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFailures(Activity activity, Decisions decisions, double uptake, double[] sold)
    {
        var baseEnd = decisions.BaseWarranty;
        var underBase = FailuresInPeriod.AsSpan(0, baseEnd);
        var underExtension = FailuresInPeriod.AsSpan(baseEnd, decisions.ExtendedWarranty);
        for (var period = 0; period < sold.Length; period++)
        {
            var units = activity.Sold[period] = sold[period];
            activity.ExtensionsSold[period + baseEnd] = uptake * units;
            Spans.AddScaled(activity.Covered.AsSpan(period), underBase, units);
            Spans.AddScaled(activity.Covered.AsSpan(period + baseEnd), underExtension, uptake * units);
            Spans.AddScaled(
                activity.Failures.AsSpan(period),
                FailuresInPeriod.AsSpan(0, Ledger.Periods - period),
                units
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRepairs(Activity activity)
    {
        var comeBack = Ledger.Scenario.Repairs.OutOfWarrantyShare;
        for (var period = 0; period < Ledger.Periods; period++)
        {
            var paid = comeBack * Math.Max(0, activity.Failures[period] - activity.Covered[period]);
            var repairs = activity.Covered[period] + paid;
            activity.Paid[period] = paid;
            activity.RepairRevenue[period] = paid * MeanPrice;
            activity.RepairCost[period] = repairs * MeanCost;
            activity.SparesUsed[period] = repairs * SparesPerRepair;
        }
    }
}
