using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Repairs;

namespace Warrantor.Fitting.Likelihoods;

/// <summary>How virtual ages move with the repair level: each weight is multiplied by d ln(age)/dq.</summary>
internal sealed record AgeDrift(WeightedAge Failures, WeightedAge[] Exits);

/// <summary>
/// Repair histories as the terms of a Weibull's likelihood, under repairs that take off age (Kijima, 1989). Repairs of
/// one unit at one age are one visit: each is a failure at the age before it, and the age is cut once. That keeps the
/// likelihood bounded, and equal to the power law's at q = 1.
/// </summary>
internal sealed class VirtualAges(RepairHistories log, int kijima, CancellationToken cancellation)
{
    // The grid's step in the log of the age.
    private const double Spacing = 0.004;

    // A search comes back to its latest levels, and each costs a pass over every repair.
    private const int MostRemembered = 64;

    private readonly Extent extent = Extent.Of(log);
    private readonly Makeup makeup = Makeup.Of(log);
    private readonly Dictionary<double, Pass> recent = [];

    public RepairHistories Log => log;

    /// <summary>The age that counts as 1.</summary>
    public double Unit => extent.MeanGap;

    public AgeTerms At(double repairLevel) => Remembered(repairLevel, withDrift: false).Terms;

    public AgeDrift DriftAt(double repairLevel) => Remembered(repairLevel, withDrift: true).Drift!;

    /// <summary>The terms from one history in so many, weighted to stand for all.</summary>
    public AgeTerms Sampled(double repairLevel, int stride) =>
        stride == 1 ? At(repairLevel) : Follow(repairLevel, stride, withDrift: false).Terms;

    // Histories that many units share weigh too much to be sampled.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SampleWeight(int history, long count, int stride) =>
        count >= stride ? count
        : history % stride == 0 ? count * stride
        : 0;

    private Pass Remembered(double repairLevel, bool withDrift)
    {
        lock (recent)
        {
            if (recent.TryGetValue(repairLevel, out var known) && (known.Drift is not null || !withDrift))
            {
                return known;
            }

            if (recent.Count > MostRemembered)
            {
                recent.Clear();
            }

            return recent[repairLevel] = Follow(repairLevel, stride: 1, withDrift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pass Follow(double repairLevel, int stride, bool withDrift)
    {
        cancellation.ThrowIfCancellationRequested();
        var youngest = extent.ShortestGap * (repairLevel > 0 ? repairLevel : 1);
        var count = (makeup.TermsOfRepaired / stride) + makeup.NeverRepaired.Length;
        var sums = new Sums(count, new AgeRange(youngest, extent.Oldest, Spacing), withDrift);
        sums.AddUnmoved(makeup.NeverRepaired);
        for (var at = 0; at < makeup.Repaired.Count; at++)
        {
            var weight = SampleWeight(at, log.Count(makeup.Repaired[at]), stride);
            if (weight > 0)
            {
                FollowOne(makeup.Repaired[at], weight, repairLevel, sums);
            }
        }

        return sums.InUnitsOf(Unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowOne(int history, double weight, double repairLevel, Sums sums)
    {
        var repairs = log.RepairAges(history);
        var end = log.EndAge(history);
        var lastVisit = 0.0;
        var virtualAge = 0.0;
        var perLevel = 0.0;
        for (var next = 0; next < repairs.Length; )
        {
            var visit = repairs[next];
            var first = next;
            while (next < repairs.Length && repairs[next] == visit)
            {
                next++;
            }

            var gap = visit - lastVisit;
            sums.AddVisit(virtualAge + gap, perLevel, weight, repairs: next - first);

            // The derivative in q of v + q·gap, or of q·(v + gap).
            perLevel = kijima == 1 ? perLevel + gap : virtualAge + gap + (repairLevel * perLevel);
            virtualAge = RepairMix.AgeAfterImperfect(kijima, repairLevel, virtualAge, gap);
            lastVisit = visit;
            if (visit < end)
            {
                sums.AddExit(virtualAge, perLevel, -weight);
            }
        }

        foreach (var (watchedTo, share) in log.Watches(history))
        {
            if (lastVisit < watchedTo)
            {
                sums.AddExit(virtualAge + (watchedTo - lastVisit), perLevel, share * weight);
            }
        }
    }

    private sealed record Pass(AgeTerms Terms, AgeDrift? Drift);

    /// <summary>The sums of one pass. Each virtual age comes with its derivative in the repair level.</summary>
    private sealed class Sums(long count, AgeRange range, bool withDrift)
    {
        private readonly WeightedAges exits = new(count, range);
        private readonly WeightedAges? exitDrift = withDrift ? new(count, range) : null;
        private double failures;
        private double failureLogAges;
        private double failureDrift;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddVisit(double age, double perLevel, double weight, int repairs)
        {
            var logAge = Math.Log(age);
            failures += repairs * weight;
            failureLogAges += repairs * weight * logAge;
            exits.Add(age, logAge, weight);
            if (exitDrift is not null)
            {
                var drift = weight * perLevel / age;
                failureDrift += repairs * drift;
                exitDrift.Add(age, logAge, drift);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddExit(double age, double perLevel, double weight)
        {
            if (age > 0)
            {
                var logAge = Math.Log(age);
                exits.Add(age, logAge, weight);
                exitDrift?.Add(age, logAge, weight * perLevel / age);
            }
        }

        public void AddUnmoved(AgeTally ages) => exits.Add(ages, sign: 1);

        // A Weibull's log hazard is linear in the log of the age, so one term at the geometric mean stands for all.
        public Pass InUnitsOf(double unit)
        {
            var meanAge = Math.Exp(failureLogAges / failures) / unit;
            var terms = new AgeTerms(unit, failures, [new(meanAge, failures)], exits.Terms(unit));
            var drift = exitDrift is null ? null : new AgeDrift(new(meanAge, failureDrift), exitDrift.Terms(unit));
            return new(terms, drift);
        }
    }

    /// <summary>
    /// Most units are never repaired, and their ages are the same at every level, so they are pooled once.
    /// </summary>
    private sealed record Makeup(AgeTally NeverRepaired, List<int> Repaired, long TermsOfRepaired)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Makeup Of(RepairHistories log)
        {
            var neverRepaired = new AgeTally();
            var repaired = new List<int>();
            var terms = 0L;
            for (var history = 0; history < log.HistoryCount; history++)
            {
                if (log.RepairAges(history).Length is > 0 and var repairs)
                {
                    repaired.Add(history);
                    terms += (2 * repairs) + log.Watches(history).Length;
                    continue;
                }

                foreach (var (age, share) in log.Watches(history))
                {
                    neverRepaired.Add(age, share * log.Count(history));
                }
            }

            return new(neverRepaired, repaired, terms);
        }
    }

    private sealed record Extent(double ShortestGap, double Oldest, double MeanGap)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Extent Of(RepairHistories log)
        {
            var shortest = double.PositiveInfinity;
            var oldest = 0.0;
            var total = 0.0;
            for (var history = 0; history < log.HistoryCount; history++)
            {
                var last = 0.0;
                foreach (var age in log.RepairAges(history))
                {
                    shortest = Shorter(shortest, age - last);
                    total += (age - last) * log.Count(history);
                    last = age;
                }

                foreach (var watch in log.Watches(history))
                {
                    shortest = Shorter(shortest, watch.EndAge - last);
                }

                oldest = Math.Max(oldest, log.EndAge(history));
            }

            return new(shortest, oldest, total / log.Failures);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static double Shorter(double shortest, double gap) => gap > 0 ? Math.Min(shortest, gap) : shortest;
    }
}
