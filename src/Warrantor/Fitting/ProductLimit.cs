using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// The share failed by each age, with no model: Kaplan and Meier (1958), or with intervals Turnbull (1976), whose
/// self-consistency steps share each interval's failures among the ages within it and apply Kaplan-Meier again.
/// </summary>
internal static class ProductLimit
{
    private const double MostWork = 5e7;

    public static NonparametricEstimate Of(Tallies tallies, double level, CancellationToken cancellation)
    {
        var ages = tallies.FailureAges();
        var (exact, atRisk) = (tallies.Failed.At(ages), tallies.Running.AtOrAbove(ages));
        Spans.AddScaled(atRisk, tallies.Entered.AtOrAbove(ages), -1);
        (int First, int Last, double Count)[] spans =
        [
            .. tallies.Between.Select(span =>
                (Spans.FirstAbove(ages, span.Key.From), Array.BinarySearch(ages, span.Key.To), span.Value)
            ),
        ];
        var overlapping = spans.Any(span => span.First < span.Last);
        var (failed, risk) = (exact, new double[ages.Length]);
        var (cumulative, change) = (Spans.Tabulate(ages.Length + 1, i => i / (ages.Length + 1.0)), 1.0);
        for (
            var round = 0;
            change > 1e-9 && round < Math.Clamp(MostWork / (ages.Length + spans.Length), 20, 20_000);
            round++
        )
        {
            cancellation.ThrowIfCancellationRequested();
            failed = spans.Length == 0 ? exact : Share(exact, spans, cumulative);
            change = Update(cumulative, failed, atRisk, risk) * (overlapping ? 1 : 0);
        }

        var (points, greenwood, kept) = (new List<CurvePoint>(), 0.0, NonparametricEstimate.Stride(ages.Length));
        var z = NormalTail.Quantile((1 + level) / 2);
        for (var i = 0; i < ages.Length; i++)
        {
            greenwood += failed[i] / (risk[i] * (risk[i] - failed[i]));
            if ((ages.Length - 1 - i) % kept == 0 || i < 50)
            {
                points.Add(Point(ages[i], cumulative[i + 1], overlapping ? double.NaN : Math.Sqrt(greenwood), z));
            }
        }

        return new(spans.Length == 0 ? "kaplan-meier" : "turnbull", points) { Converged = change < 1e-6 };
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

    private static double[] Share(double[] exact, (int First, int Last, double Count)[] spans, double[] cumulative)
    {
        double[] failed = [.. exact],
            steps = new double[exact.Length + 1];
        foreach (var (first, last, count) in spans)
        {
            var mass = cumulative[last + 1] - cumulative[first];
            if (first == last || !(mass > 1e-14))
            {
                failed[last] += count;
                continue;
            }

            steps[first] += count / mass;
            steps[last + 1] -= count / mass;
        }

        var density = 0.0;
        for (var i = 0; i < failed.Length; i++)
        {
            density += steps[i];
            failed[i] += Math.Max(0, density * (cumulative[i + 1] - cumulative[i]));
        }

        return failed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Update(double[] cumulative, double[] failed, double[] others, double[] risk)
    {
        var (later, change) = (0.0, 0.0);
        for (var i = failed.Length - 1; i >= 0; i--)
        {
            later += failed[i];
            risk[i] = Math.Max(failed[i], later + others[i]);
        }

        for (var i = 0; i < failed.Length; i++)
        {
            var share = cumulative[i] + (failed[i] > 0 ? (1 - cumulative[i]) * failed[i] / risk[i] : 0);
            (change, cumulative[i + 1]) = (Math.Max(change, Math.Abs(share - cumulative[i + 1])), share);
        }

        return change;
    }
}
