using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// Repairs per unit by each age, with no model (Nelson, 1988), and a test of whether their rate changes.
/// </summary>
internal static class MeanCumulative
{
    private const double Rounding = 1e-12;

    /// <param name="tallies">The repairs and the units watched.</param>
    /// <param name="log">Each unit's own repairs, without which there are no errors.</param>
    /// <param name="level">Of the intervals.</param>
    public static NonparametricEstimate Of(Tallies tallies, RepairHistories? log, double level)
    {
        var ages = tallies.FailureAges();
        var repairs = tallies.Failed.At(ages);
        foreach (var (span, count) in tallies.Between)
        {
            repairs[Array.BinarySearch(ages, span.To)] += count;
        }

        var watched = tallies.Running.AtOrAbove([.. ages.Select(age => age * (1 - Rounding))]);
        Spans.AddScaled(watched, tallies.Entered.AtOrAbove(ages), -1);

        // With late reports only a part of a unit may be watched, but one whose repair is on file was.
        watched = Array.ConvertAll(watched, units => Math.Max(1, units));

        var variances = log is { Units: > 1 } ? Variances(log, ages, repairs, watched) : null;
        var stride = NonparametricEstimate.Stride(ages.Length);
        var z = NormalTail.Quantile((1 + level) / 2);
        var points = new List<CurvePoint>();
        var mean = 0.0;
        for (var i = 0; i < ages.Length; i++)
        {
            mean += repairs[i] / watched[i];
            if ((ages.Length - 1 - i) % stride == 0)
            {
                points.Add(Point(ages[i], mean, variances?[i], z));
            }
        }

        return new("mean-cumulative-function", points);
    }

    /// <summary>
    /// Laplace's test: under a constant rate, a unit's n repairs are uniform over the span T in which it is watched,
    /// so Σ (t − its middle) / √(Σ n·T²/12) is standard normal. A repair that itself ends observation does not count.
    /// </summary>
    public static TrendTest? Trend(RepairHistories log, double oldest)
    {
        var sum = 0.0;
        var variance = 0.0;
        for (var history = 0; history < log.HistoryCount; history++)
        {
            var entry = log.EntryAge(history);
            var end = log.EndAge(history);
            var span = (end - entry) / oldest;
            var repairs = log.RepairAges(history);
            foreach (var age in repairs is [.., var last] && last == end ? repairs[..^1] : repairs)
            {
                sum += log.Count(history) * (age - ((entry + end) / 2)) / oldest;
                variance += log.Count(history) * span * span / 12;
            }
        }

        var statistic = sum / Math.Sqrt(variance);
        return variance > 0 ? new(statistic, 2 * NormalTail.Survival(Math.Abs(statistic))) : null;
    }

    // The interval is symmetric in the log of the mean.
    private static CurvePoint Point(double age, double mean, double? variance, double z)
    {
        if (variance is not { } known)
        {
            return new(age, mean, null, null, null);
        }

        var error = Math.Sqrt(Math.Max(0, known));
        var factor = Math.Exp(z * error / mean);
        return new(age, mean, error, mean / factor, mean * factor);
    }

    // Lawless and Nadeau (1995): Σ over units of (A − C)², where A sums 1/watched over the unit's own repairs and C
    // sums repairs/watched² over all, both until the unit leaves. A unit that enters late starts with A equal to C.
    // Expanding the square lets one pass serve every age: `own` and `squares` hold the steps of Σ A and of Σ A².
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Variances(RepairHistories log, double[] ages, double[] repairs, double[] watched)
    {
        var common = new double[ages.Length + 1];
        for (var i = 0; i < ages.Length; i++)
        {
            common[i + 1] = common[i] + (repairs[i] / (watched[i] * watched[i]));
        }

        var own = new double[ages.Length + 1];
        var squares = new double[ages.Length + 1];
        for (var history = 0; history < log.HistoryCount; history++)
        {
            var count = log.Count(history);
            var entered = log.HasLateEntry ? Spans.FirstAbove(ages, log.EntryAge(history)) : 0;
            var sum = common[entered];
            own[entered] += count * sum;
            squares[entered] += count * sum * sum;
            foreach (var age in log.RepairAges(history))
            {
                var at = ages.AsSpan().BinarySearch(age);
                var rise = 1 / watched[at];
                own[at] += count * rise;
                squares[at] += count * rise * ((2 * sum) + rise);
                sum += rise;
            }

            var left = Spans.FirstAbove(ages, log.EndAge(history));
            own[left] -= count * sum;
            squares[left] += count * common[left] * (common[left] - (2 * sum));
        }

        var variances = new double[ages.Length];
        var ownSum = 0.0;
        var squareSum = 0.0;
        for (var i = 0; i < ages.Length; i++)
        {
            ownSum += own[i];
            squareSum += squares[i];
            variances[i] = squareSum + (common[i + 1] * ((watched[i] * common[i + 1]) - (2 * ownSum)));
        }

        return variances;
    }
}
