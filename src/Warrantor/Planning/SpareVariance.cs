using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Planning;

/// <summary>
/// The variance of cumulative demand for spares. Perfect repairs renew a unit, so with U their expected number and a(t)
/// the chance that one at age t takes a new part from the maker, a unit's count N has E[N] = ∫ a dU and
/// E[N(N − 1)] = 2 ∬ a(s)·a(t) dU(s) dU(t − s) over s before t. It is below Poisson's for a product that wears out.
/// </summary>
internal sealed class SpareVariance
{
    private readonly ProfitModel model;
    private readonly double[] renewals;

    // Row k: the expected pairs of renewals with the later one in period k and the earlier one before period j, for
    // each j.
    private readonly double[][] pairsBefore;

    public SpareVariance(ProfitModel model)
    {
        this.model = model;
        renewals = Array.ConvertAll(model.FailuresInPeriod, failures => failures * model.Mix.PerfectShare);
        pairsBefore = Spans.Tabulate(renewals.Length, PairsEndingIn);
    }

    public double[] Cumulative(Decisions decisions, double uptake, Activity activity)
    {
        var plain = MomentsByAge(decisions.BaseWarranty);
        var extended = MomentsByAge(decisions.BaseWarranty + decisions.ExtendedWarranty);
        var perUnit = new double[renewals.Length];
        for (var k = 0; k < perUnit.Length; k++)
        {
            var mean = double.Lerp(plain[k].Mean, extended[k].Mean, uptake);
            perUnit[k] = Math.Max(0, double.Lerp(plain[k].Pairs, extended[k].Pairs, uptake) + mean - (mean * mean));
        }

        var variance = new double[perUnit.Length];
        for (var s = 0; s < model.Ledger.Scenario.SalesPeriods; s++)
        {
            Spans.AddScaled(variance.AsSpan(s), perUnit.AsSpan(0, perUnit.Length - s), activity.Sold[s]);
        }

        AddLesserRepairs(variance, activity);
        return variance;
    }

    // Minimal and imperfect repairs are taken as Poisson, and as independent of the perfect ones.
    private void AddLesserRepairs(double[] variance, Activity activity)
    {
        var terms = model.Ledger.Scenario.Repairs;
        var meanSquare =
            (model.Mix.ImperfectShare * Math.Pow(terms.PartsOfImperfect(model.Mix.RepairLevel), 2))
            + (model.Mix.MinimalShare * Math.Pow(terms.PartsOfMinimal, 2));
        var repairs = 0.0;
        for (var period = 0; period < variance.Length; period++)
        {
            repairs += activity.Covered[period] + activity.Paid[period];
            variance[period] += repairs * meanSquare;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Moments[] MomentsByAge(int coveredPeriods)
    {
        var covered = 1 - model.Ledger.Scenario.Spares.RefurbishedShare;
        var uncovered = covered * model.Ledger.Scenario.Repairs.OutOfWarrantyShare;
        var moments = new Moments[renewals.Length];
        var mean = 0.0;
        var pairs = 0.0;
        for (var k = 0; k < moments.Length; k++)
        {
            var chance = k < coveredPeriods ? covered : uncovered;
            var whileCovered = pairsBefore[k][Math.Min(coveredPeriods, k + 1)];
            mean += chance * renewals[k];
            pairs += 2 * chance * ((covered * whileCovered) + (uncovered * (pairsBefore[k][k + 1] - whileCovered)));
            moments[k] = new Moments(mean, pairs);
        }

        return moments;
    }

    // The earlier renewal is spread evenly over its period. Under the paper's rule nothing renews, and the count is
    // taken as Poisson.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] PairsEndingIn(int k)
    {
        var sums = new double[k + 2];
        for (var j = 0; j <= k; j++)
        {
            var later = model.Mix.PerfectKeepsAge
                ? renewals[k] * (j < k ? 1 : 0.5)
                : (renewals[k - j] + (j < k ? renewals[k - j - 1] : 0)) / 2;
            sums[j + 1] = sums[j] + (renewals[j] * later);
        }

        return sums;
    }

    /// <summary>E[N] and E[N(N − 1)] of one unit, by the end of some period of its life.</summary>
    private readonly record struct Moments(double Mean, double Pairs);
}
