using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// The share failed by each age, with no model: Kaplan and Meier (1958), or with intervals Turnbull (1976), whose
/// self-consistency steps share each interval's failures among the ages within it and apply Kaplan-Meier again.
/// </summary>
internal sealed class ProductLimit
{
    // In ages and intervals visited, which is under a second.
    private const double MostWork = 5e7;
    private const int FewestRounds = 20;
    private const int MostRounds = 20_000;

    // Changes in the share failed: one at which to stop, and one too small to be worth a warning.
    private const double SettledChange = 1e-9;
    private const double TolerableChange = 1e-6;

    // An interval with less mass than this holds only rounding.
    private const double LeastMass = 1e-14;

    // A probability plot spreads the earliest failures widest, so these are never thinned.
    private const int EarliestKept = 50;

    private readonly double[] ages;
    private readonly double[] exact;
    private readonly double[] survivors;
    private readonly AgeSpan[] spans;
    private readonly double[] atRisk;

    // The share failed before each age, and after the last.
    private readonly double[] cumulative;
    private double[] failed;

    private ProductLimit(Tallies tallies)
    {
        ages = tallies.FailureAges();
        exact = tallies.Failed.At(ages);
        survivors = tallies.Running.AtOrAbove(ages);
        Spans.AddScaled(survivors, tallies.Entered.AtOrAbove(ages), -1);
        spans = [.. tallies.Between.Select(span => SpanOf(span.Key.From, span.Key.To, span.Value))];
        atRisk = new double[ages.Length];
        cumulative = Spans.Tabulate(ages.Length + 1, i => i / (ages.Length + 1.0));
        failed = exact;
    }

    public static NonparametricEstimate Of(Tallies tallies, double level, CancellationToken cancellation)
    {
        var estimate = new ProductLimit(tallies);
        var overlapping = estimate.spans.Any(span => span.First < span.Last);
        var firstChange = estimate.Round();
        var converged = !overlapping || estimate.Settle(firstChange, cancellation);
        var name = tallies.Between.Count == 0 ? "kaplan-meier" : "turnbull";
        return new(name, estimate.Points(level, hasErrors: !overlapping)) { Converged = converged };
    }

    // Greenwood's error of ln S, carried to ln(−ln S) so that the bounds stay within 0 and 1.
    private static CurvePoint Point(double age, double share, double error, double z)
    {
        var hazard = -LogSpace.Log1P(-share);
        double Bound(double sign) => -LogSpace.ExpM1(-hazard * Math.Exp(sign * z * error / hazard));
        return double.IsFinite(error) && share is > 0 and < 1
            ? new(age, share, (1 - share) * error, Bound(-1), Bound(1))
            : new(age, share, null, null, null);
    }

    private AgeSpan SpanOf(double from, double to, double count) =>
        new(Spans.FirstAbove(ages, from), Array.BinarySearch(ages, to), count);

    /// <summary>Goes on from the first round, and tells whether the estimate settled in time.</summary>
    private bool Settle(double change, CancellationToken cancellation)
    {
        var rounds = Math.Clamp(MostWork / (ages.Length + spans.Length), FewestRounds, MostRounds);
        for (var round = 1; change > SettledChange && round < rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            change = Round();
        }

        return change < TolerableChange;
    }

    /// <summary>Returns the largest change in the share failed.</summary>
    private double Round()
    {
        failed = spans.Length == 0 ? exact : SharedFailures();
        return ApplyKaplanMeier();
    }

    private List<CurvePoint> Points(double level, bool hasErrors)
    {
        var stride = NonparametricEstimate.Stride(ages.Length);
        var z = NormalTail.Quantile((1 + level) / 2);
        var points = new List<CurvePoint>();
        var greenwood = 0.0;
        for (var i = 0; i < ages.Length; i++)
        {
            greenwood += failed[i] / (atRisk[i] * (atRisk[i] - failed[i]));
            if ((ages.Length - 1 - i) % stride == 0 || i < EarliestKept)
            {
                points.Add(Point(ages[i], cumulative[i + 1], hasErrors ? Math.Sqrt(greenwood) : double.NaN, z));
            }
        }

        return points;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] SharedFailures()
    {
        double[] shared = [.. exact];
        var densitySteps = new double[exact.Length + 1];
        foreach (var (first, last, count) in spans)
        {
            var mass = cumulative[last + 1] - cumulative[first];
            if (first == last || !(mass > LeastMass))
            {
                shared[last] += count;
                continue;
            }

            densitySteps[first] += count / mass;
            densitySteps[last + 1] -= count / mass;
        }

        var density = 0.0;
        for (var i = 0; i < shared.Length; i++)
        {
            density += densitySteps[i];
            shared[i] += Math.Max(0, density * (cumulative[i + 1] - cumulative[i]));
        }

        return shared;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ApplyKaplanMeier()
    {
        var failingLater = 0.0;
        for (var i = failed.Length - 1; i >= 0; i--)
        {
            failingLater += failed[i];
            atRisk[i] = Math.Max(failed[i], failingLater + survivors[i]);
        }

        var change = 0.0;
        for (var i = 0; i < failed.Length; i++)
        {
            var share = cumulative[i] + (failed[i] > 0 ? (1 - cumulative[i]) * failed[i] / atRisk[i] : 0);
            change = Math.Max(change, Math.Abs(share - cumulative[i + 1]));
            cumulative[i + 1] = share;
        }

        return change;
    }

    /// <summary>Failures at any of the ages from one place to another.</summary>
    private readonly record struct AgeSpan(int First, int Last, double Count);
}
