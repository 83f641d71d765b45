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

/// <summary>Expected profit under one repair mix. Once the mix's failures are known, the other four decisions are cheap to try.</summary>
internal sealed class ProfitModel
{
    private readonly Lazy<SpareVariance> variance;

    public ProfitModel(Ledger ledger, RepairMix mix, double[] failuresByAge)
    {
        (Ledger, Mix) = (ledger, mix);
        FailuresInPeriod = new double[ledger.Periods];
        var reached = 0.0;
        for (var k = 0; k < FailuresInPeriod.Length; k++)
        {
            FailuresInPeriod[k] = Math.Max(0, failuresByAge[k] - reached);
            reached += FailuresInPeriod[k];
        }

        var scenario = ledger.Scenario;
        (MeanCost, MeanPrice) = (scenario.Repairs.Cost.Mean(mix), scenario.Repairs.Price.Mean(mix));
        SparesPerRepair = mix.PerfectShare * (1 - scenario.Spares.RefurbishedShare);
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
        return new(ledger, mix, ledger.Solver.Solve(mix, cancellation));
    }

    /// <summary>With failures that are good enough to steer a search, whose answer is then evaluated exactly.</summary>
    public static ProfitModel Approximate(
        Ledger ledger,
        Decisions decisions,
        double tolerance,
        CancellationToken cancellation
    )
    {
        const int FinestGrid = 81;
        var mix = ledger.MixOf(decisions);
        var curve = ledger.Solver.Approximate(mix, tolerance, FinestGrid, cancellation);
        return new(ledger, mix, curve.Values) { FailureError = Math.Min(curve.Error, 0.1) };
    }

    public IUptakeCurve UptakeCurve(Decisions decisions) => Ledger.UptakeCurve(decisions, () => this);

    public Evaluation Evaluate(Decisions decisions) =>
        Evaluate(decisions, UptakeCurve(decisions).Share(decisions.ExtendedPrice));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Evaluation Evaluate(Decisions decisions, double uptake)
    {
        var activity = new Activity(Ledger.Periods);
        var (baseEnd, extension) = (decisions.BaseWarranty, decisions.ExtendedWarranty);
        for (var s = 0; s < Ledger.Potential.Length; s++)
        {
            var sold = activity.Sold[s] = Ledger.Sold(s, decisions);
            activity.ExtensionsSold[s + baseEnd] = uptake * sold;
            Spans.AddScaled(activity.Covered.AsSpan(s), FailuresInPeriod.AsSpan(0, baseEnd), sold);
            Spans.AddScaled(
                activity.Covered.AsSpan(s + baseEnd),
                FailuresInPeriod.AsSpan(baseEnd, extension),
                uptake * sold
            );
            Spans.AddScaled(activity.Failures.AsSpan(s), FailuresInPeriod.AsSpan(0, Ledger.Periods - s), sold);
        }

        for (var t = 0; t < Ledger.Periods; t++)
        {
            var paid = activity.Paid[t] =
                Ledger.Scenario.Repairs.OutOfWarrantyShare * Math.Max(0, activity.Failures[t] - activity.Covered[t]);
            activity.RepairRevenue[t] = paid * MeanPrice;
            activity.RepairCost[t] = (activity.Covered[t] + paid) * MeanCost;
            activity.SparesUsed[t] = (activity.Covered[t] + paid) * SparesPerRepair;
        }

        var spread = Ledger.Scenario.Spares.ServiceLevel is null
            ? null
            : variance.Value.Cumulative(decisions, uptake, activity.Sold);
        var spares = Ledger.Supply.Run(Ledger.Supply.Lots(activity.SparesUsed, spread), activity.SparesUsed);
        return new(decisions, uptake, activity, spares, Ledger.Account(decisions, activity, spares, ..));
    }
}
