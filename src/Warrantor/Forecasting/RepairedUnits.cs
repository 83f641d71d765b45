using Warrantor.Fitting;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Forecasting;

/// <summary>
/// Coming claims where repairs take off age, so that each unit goes on from its own virtual age. It simulates, and adds
/// up the hazard that a unit passes through instead of its failures: the mean is the same, with far less noise.
/// </summary>
/// <param name="log">The repairs so far.</param>
/// <param name="coming">Units not yet sold.</param>
/// <param name="horizon">The periods ahead.</param>
/// <param name="run">The seed, threads and cancellation.</param>
internal sealed class RepairedUnits(RepairLog log, UnitsAtRisk[] coming, Horizon horizon, RunOptions run)
{
    private const int Batches = 16,
        RoughPaths = 96,
        RoughStream = -1;
    private const double PreciseWork = 2e6,
        MostFailures = 1e5,
        MostRoughFailures = 1e8,
        MostFailuresPerUnit = 1000;

    private readonly Lazy<(int History, double Age, double UpTo)[]> units = new(() =>
    {
        var total = 0.0;
        return
        [
            .. Enumerable
                .Range(0, log.HistoryCount)
                .Where(history => log.EndAge(history) < horizon.Cover)
                .Select(history => (History: history, Age: log.EndAge(history), Count: (double)log.Count(history)))
                .Concat(coming.Where(each => each.Count > 0).Select(each => (History: -1, each.Age, each.Count)))
                .OrderBy(each => each.Age)
                .Select(each => (each.History, each.Age, total += each.Count)),
        ];
    });

    private long roughFailures;

    /// <summary>Whether the rough outlooks have used up the work allowed for all of them.</summary>
    public bool IsExhausted => Interlocked.Read(ref roughFailures) > MostRoughFailures;

    public Outlook Rough(FailureLaw law)
    {
        var outlook = new Outlook(horizon);
        Sample(law, RoughPaths, 1, RoughStream, outlook);
        return outlook;
    }

    public (Outlook Outlook, double? Error) Precise(FailureLaw law)
    {
        var outlook = new Outlook(horizon);
        var work = Sample(law, RoughPaths, 1, RoughStream, new(horizon)) / RoughPaths;
        if (work - horizon.Ends.Length > MostFailuresPerUnit)
        {
            throw TooMany("Units would fail over 1,000 times each in the periods asked for.");
        }

        var paths = (int)Math.Max(RoughPaths, PreciseWork / Batches / Math.Max(work, 8));
        var totals = Spans.Tabulate(Batches, batch =>
        {
            var before = outlook.Means[outlook.Total];
            Sample(law, paths, 1.0 / Batches, batch, outlook);
            return outlook.Means[outlook.Total] - before;
        });
        return (outlook, new Spread(totals) is { Mean: > 0 } spread ? spread.StandardError / spread.Mean : 0);
    }

    private static NoAnswerException TooMany(string reason) =>
        new($"{reason} Shorten them, or use the power-law model, which needs no simulation.");

    // Systematic sampling: paths start from units evenly spaced through the fleet. Returns the steps taken.
    private double Sample(FailureLaw law, int paths, double share, int stream, Outlook outlook)
    {
        var (all, claims, key) = (units.Value, new double[horizon.Ends.Length], RandomStream.Key(run.Seed, stream));
        double[] first = new double[claims.Length],
            second = new double[claims.Length];
        var (offset, next, steps) = (new RandomStream(key).NextDouble(), 0, 0.0);
        for (var path = 0; path < paths && all.Length > 0; path++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            while (next < all.Length - 1 && all[next].UpTo < (path + offset) / paths * all[^1].UpTo)
            {
                next++;
            }

            var (history, age, weight, random) = (
                all[next].History,
                all[next].Age,
                share * all[^1].UpTo / paths,
                new RandomStream(RandomStream.Key(key, path))
            );
            var taken = Follow(law, history, age, random, claims, first);
            if (stream == RoughStream && Interlocked.Add(ref roughFailures, taken - claims.Length) > MostRoughFailures)
            {
                throw TooMany(
                    "The data allow so many failures in the periods asked for that their interval is too long to simulate."
                );
            }

            steps += taken;
            outlook.Add(claims, weight, alreadySold: history >= 0, failsOnce: false);
            if (stream != RoughStream)
            {
                Follow(law, history, age, random, claims, second);
                outlook.AddDispersion(first, second, weight, alreadySold: history >= 0);
            }
        }

        return steps;
    }

    private int Follow(
        FailureLaw law,
        int history,
        double startAge,
        RandomStream random,
        double[] claims,
        double[] counts
    )
    {
        Array.Clear(counts);
        var (lifetime, virtualAge, lastRepair, steps) = (law.Lifetime, 0.0, 0.0, 0);
        foreach (var age in history < 0 ? [] : log.RepairAges(history))
        {
            (virtualAge, lastRepair) = (
                age > lastRepair
                    ? RepairMix.AgeAfterImperfect(law.Kijima, law.RepairLevel, virtualAge, age - lastRepair)
                    : virtualAge,
                age
            );
        }

        var hazard = lifetime.CumulativeHazard(virtualAge + startAge - lastRepair);
        var failsAt = hazard + random.NextExponential();
        for (var period = 0; period < claims.Length; period++, steps++)
        {
            var (end, passed) = (Math.Min(startAge + horizon.Ends[period], horizon.Cover), 0.0);
            double atEnd;
            while ((atEnd = lifetime.CumulativeHazard(virtualAge + end - lastRepair)) > failsAt)
            {
                var gap = Math.Max(0, lifetime.AgeAtCumulativeHazard(failsAt) - virtualAge);
                (passed, lastRepair, virtualAge) = (
                    passed + failsAt - hazard,
                    lastRepair + gap,
                    RepairMix.AgeAfterImperfect(law.Kijima, law.RepairLevel, virtualAge, gap)
                );
                hazard = lifetime.CumulativeHazard(virtualAge);
                failsAt = hazard + random.NextExponential();
                counts[period]++;
                if (++steps > MostFailures)
                {
                    Interlocked.Add(ref roughFailures, steps);
                    throw TooMany("A unit would fail over 100,000 times in the periods asked for.");
                }
            }

            (claims[period], hazard) = (passed + Math.Max(0, atEnd - hazard), atEnd);
        }

        return steps;
    }
}
