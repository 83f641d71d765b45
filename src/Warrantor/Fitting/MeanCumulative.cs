using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Repairs per unit by each age, with no model (Nelson, 1988), and a test of whether their rate changes.</summary>
internal static class MeanCumulative
{
    public static NonparametricEstimate Of(Observations seen, double level)
    {
        var ages = seen.Tallies.FailureAges();
        var (repairs, watched) = (
            seen.Tallies.Failed.At(ages),
            seen.Tallies.Running.AtOrAbove([.. ages.Select(age => age * (1 - 1e-12))])
        );
        foreach (var (span, count) in seen.Tallies.Between)
        {
            repairs[Array.BinarySearch(ages, span.To)] += count;
        }

        var variances = seen.Log is { Units: > 1 } log ? Variances(log, ages, repairs, watched) : null;
        var (points, mean, kept, z) = (
            new List<CurvePoint>(),
            0.0,
            NonparametricEstimate.Stride(ages.Length),
            NormalTail.Quantile((1 + level) / 2)
        );
        for (var i = 0; i < ages.Length; i++)
        {
            mean += repairs[i] / watched[i];
            if ((ages.Length - 1 - i) % kept == 0)
            {
                double? error = variances is null ? null : Math.Sqrt(Math.Max(0, variances[i]));
                var factor = error is { } known ? Math.Exp(z * known / mean) : (double?)null;
                points.Add(new(ages[i], mean, error, mean / factor, mean * factor));
            }
        }

        return new("mean-cumulative-function", points);
    }

    /// <summary>
    /// Laplace's test: under a constant rate, a unit's n repairs are uniform up to its end age T, so
    /// Σ (t − T/2) / √(Σ n·T²/12) is standard normal. A repair that itself ends observation does not count.
    /// </summary>
    public static TrendTest? Trend(RepairLog log, double oldest)
    {
        var (sum, variance) = (0.0, 0.0);
        for (var history = 0; history < log.HistoryCount; history++)
        {
            var end = log.EndAge(history);
            var repairs = log.RepairAges(history);
            foreach (var age in repairs is [.., var last] && last == end ? repairs[..^1] : repairs)
            {
                sum += log.Count(history) * (age - (end / 2)) / oldest;
                variance += log.Count(history) * (end / oldest) * (end / oldest) / 12;
            }
        }

        return variance > 0
            ? new(sum / Math.Sqrt(variance), 2 * NormalTail.Survival(Math.Abs(sum) / Math.Sqrt(variance)))
            : null;
    }

    // Lawless and Nadeau (1995): Σ over units of (A − C)², where A sums 1/watched over the unit's own repairs and C sums
    // repairs/watched² over all, both until the unit leaves. Expanding the square lets one pass serve every age.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Variances(RepairLog log, double[] ages, double[] repairs, double[] watched)
    {
        double[] common = new double[ages.Length + 1],
            own = new double[ages.Length + 1],
            squares = new double[ages.Length + 1];
        for (var i = 0; i < ages.Length; i++)
        {
            common[i + 1] = common[i] + (repairs[i] / (watched[i] * watched[i]));
        }

        for (var history = 0; history < log.HistoryCount; history++)
        {
            var (count, sum) = (log.Count(history), 0.0);
            foreach (var age in log.RepairAges(history))
            {
                var at = ages.AsSpan().BinarySearch(age);
                var rise = 1 / watched[at];
                (own[at], squares[at], sum) = (
                    own[at] + (count * rise),
                    squares[at] + (count * rise * ((2 * sum) + rise)),
                    sum + rise
                );
            }

            var left = Spans.FirstAbove(ages, log.EndAge(history));
            own[left] -= count * sum;
            squares[left] += count * common[left] * (common[left] - (2 * sum));
        }

        var (ownSum, squareSum) = (0.0, 0.0);
        return Spans.Tabulate(ages.Length, i =>
        {
            (ownSum, squareSum) = (ownSum + own[i], squareSum + squares[i]);
            return squareSum + (common[i + 1] * ((watched[i] * common[i + 1]) - (2 * ownSum)));
        });
    }
}
