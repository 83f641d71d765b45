using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Fitting;

/// <summary>
/// A Weibull under repairs that take off age (Kijima, 1989). For each q the best Weibull is unique, so q is profiled.
/// Repairs of one unit at one age are one visit: each is a failure at the age before it, and the age is cut once. That
/// keeps the likelihood bounded, and equal to the power law's at q = 1.
/// </summary>
internal sealed class VirtualAgeFit(RepairHistories log, int kijima, CancellationToken cancellation)
{
    private const double Spacing = 0.004;
    private const int LargestScan = 20_000;

    // Closer together near the ends, where the profile turns fastest.
    private static readonly double[] Levels =
    [
        0,
        1e-6,
        1e-5,
        1e-4,
        3e-4,
        0.001,
        0.003,
        0.006,
        0.01,
        0.02,
        0.035,
        .. Spans.Evenly(0.05, 0.95, 19),
        0.975,
        0.99,
        0.997,
        0.999,
        1,
    ];

    private readonly (double ShortestGap, double Oldest, double Typical) extent = Extent(log);
    private readonly Dictionary<double, Likelihood> recent = [];

    public Estimate Renewal() => Fixed("renewal", 0);

    public Estimate Free()
    {
        var stride = 1 + (log.HistoryCount / LargestScan);
        var scan = Array.ConvertAll(Levels, level => Profile(level, stride));
        if (scan.Any(double.IsPositiveInfinity))
        {
            throw LifetimeFits.NoPeak();
        }

        var known = stride == 1 ? scan : Array.ConvertAll(Levels, _ => double.NaN);
        var peaks = LineSearch
            .Peaks(scan)
            .Take(stride == 1 ? 4 : 1)
            .Select(index => Refine(index, known))
            .OrderByDescending(peak => peak.Value)
            .ToList();
        var (name, level) = ($"kijima-{kijima}", peaks.Count > 0 ? peaks[0].At : throw LifetimeFits.NoPeak());
        var other = peaks
            .Skip(1)
            .Where(peak => peak.Value > peaks[0].Value - 2)
            .Select(peak => Text.Of($"The likelihood has another peak, nearly as high, at q = {peak.At:G3}."))
            .FirstOrDefault();
        if (level is > 0 and < 1)
        {
            var (logHazard, shape, _) = At(level).Weibull();
            double LogLikelihood(double[] at) => At(Family.Logistic(at[2])).Log(Family.Weibull.At(at));
            return new(
                name,
                Newton.At(LogLikelihood, [logHazard, Math.Log(shape), Family.Logit(level)])
                    ?? throw LifetimeFits.NoPeak(),
                at => Law(at, Family.Logistic(at[2])),
                LogLikelihood
            )
            {
                Cost = 10 * (log.Failures + log.HistoryCount),
                Note = other,
            };
        }

        return Fixed(name, level) with
        {
            OnBound = "q",
            Note =
                $"q is on its bound of {(level == 0 ? "0, which is renewal" : "1, which is the power law")}. {other}".Trim(),
        };
    }

    private static (double, double, double) Extent(RepairHistories log)
    {
        var (shortest, oldest, total) = (double.PositiveInfinity, 0.0, 0.0);
        for (var history = 0; history < log.HistoryCount; history++)
        {
            var (last, end) = (0.0, log.EndAge(history));
            foreach (var age in log.RepairAges(history))
            {
                (shortest, total, last) = (
                    age > last ? Math.Min(shortest, age - last) : shortest,
                    total + ((age - last) * log.Count(history)),
                    age
                );
            }

            (shortest, oldest) = (end > last ? Math.Min(shortest, end - last) : shortest, Math.Max(oldest, end));
        }

        return (shortest, oldest, total / log.Failures);
    }

    private Estimate Fixed(string name, double level)
    {
        var likelihood = At(level);
        var (logHazard, shape, found) = likelihood.Weibull();
        double LogLikelihood(double[] at) => likelihood.Log(Family.Weibull.At(at));
        return new(
            name,
            (found ? Newton.At(LogLikelihood, [logHazard, Math.Log(shape)]) : null) ?? throw LifetimeFits.NoPeak(),
            at => Law(at, level),
            LogLikelihood
        )
        {
            Cost = likelihood.Size,
        };
    }

    private FailureLaw? Law(double[] at, double level) =>
        Family.Weibull.At(at) is { } law ? new(law.Scaled(extent.Typical), kijima, level) : null;

    // A scan of a sample may be a step or two off, so this first climbs the grid on all the data.
    private (double At, double Value) Refine(int index, double[] known)
    {
        double Value(int i) =>
            i < 0 || i >= Levels.Length ? double.NegativeInfinity
            : double.IsNaN(known[i]) ? known[i] = Profile(Levels[i], 1)
            : known[i];
        while (Math.Max(Value(index - 1), Value(index + 1)) > Value(index))
        {
            index += Value(index + 1) > Value(index - 1) ? 1 : -1;
        }

        double low = Levels[Math.Max(0, index - 1)],
            high = Levels[Math.Min(Levels.Length - 1, index + 1)];
        var inside = LineSearch.Maximise(
            level => Profile(level, 1),
            low,
            high,
            (high - low) * (log.HistoryCount > LargestScan ? 1e-4 : 1e-6)
        );
        return inside.Value > Value(index) + (Levels[index] is 0 or 1 ? 1e-4 : 0)
            ? inside
            : (Levels[index], Value(index));
    }

    private double Profile(double level, int stride)
    {
        var likelihood = stride == 1 ? At(level) : Build(level, stride);
        var (logHazard, shape, found) = likelihood.Weibull();
        return found ? likelihood.Log(Family.Weibull.At([logHazard, Math.Log(shape)])) : double.PositiveInfinity;
    }

    private Likelihood At(double level)
    {
        lock (recent)
        {
            if (recent.Count > 64)
            {
                recent.Clear();
            }

            return recent.TryGetValue(level, out var built) ? built : recent[level] = Build(level, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Likelihood Build(double level, int stride)
    {
        cancellation.ThrowIfCancellationRequested();
        var exits = new WeightedAges(
            ((2 * log.Failures) + log.HistoryCount) / stride,
            extent.ShortestGap * (level > 0 ? level : 1),
            extent.Oldest,
            Spacing
        );
        var (failures, logSum) = (0.0, 0.0);
        for (var history = 0; history < log.HistoryCount; history++)
        {
            // Histories that many units share weigh too much to be sampled.
            var count = log.Count(history);
            double weight =
                count >= stride ? count
                : history % stride == 0 ? count * stride
                : 0;
            var (virtualAge, last, failedAt) = (0.0, 0.0, 0.0);
            foreach (var age in weight > 0 ? log.RepairAges(history) : [])
            {
                if (age > last)
                {
                    failedAt = virtualAge + (age - last);
                    (virtualAge, last) = (RepairMix.AgeAfterImperfect(kijima, level, virtualAge, age - last), age);
                    exits.Add(failedAt, weight);
                    exits.Add(age < log.EndAge(history) ? virtualAge : 0, -weight);
                }

                (failures, logSum) = (failures + weight, logSum + (weight * Math.Log(failedAt)));
            }

            exits.Add(weight > 0 && last < log.EndAge(history) ? virtualAge + (log.EndAge(history) - last) : 0, weight);
        }

        // A Weibull's log hazard is linear in the log of the age, so one term at the geometric mean stands for all.
        return new(
            extent.Typical,
            failures,
            [(Math.Exp(logSum / failures) / extent.Typical, failures)],
            exits.Terms(extent.Typical)
        );
    }
}
