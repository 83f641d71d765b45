using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Forecasting;

/// <summary>How long to simulate: for a standard error of about 0.1 % of the total, or about 1 %.</summary>
internal enum Effort
{
    Full,
    Quick,
}

/// <summary>
/// Coming claims where repairs take off age, so that each unit goes on from its own virtual age. It simulates, and adds
/// up the hazard that a unit passes through instead of its failures: the mean is the same, with far less noise.
/// </summary>
/// <param name="seen">The repairs so far.</param>
/// <param name="coverOf">The cover of those units, or null to leave them out.</param>
/// <param name="coming">Units with no history.</param>
/// <param name="horizon">The periods ahead.</param>
/// <param name="run">The seed, threads and cancellation.</param>
internal sealed class RepairedUnits(
    Observations seen,
    Func<AgedUnits, double>? coverOf,
    UnitsAtRisk[] coming,
    Horizon horizon,
    RunOptions run
)
{
    private const int Batches = 16,
        RoughPaths = 96,
        RoughStream = -1;
    private const double PreciseWork = 2e6,
        QuickWork = 5e4,
        MostFailures = 1e5,
        MostRoughFailures = 1e8,
        MostFailuresPerUnit = 1000;

    private const int NoHistory = -1;

    private readonly Lazy<Start[]> units = new(() => Starts(seen, coverOf, coming));

    private long roughFailures;

    /// <summary>Whether the rough outlooks have used up the work allowed for all of them.</summary>
    public bool IsExhausted => Interlocked.Read(ref roughFailures) > MostRoughFailures;

    public Outlook Rough(FailureLaw law)
    {
        var outlook = new Outlook(horizon);
        Sample(law, RoughPaths, 1, RoughStream, outlook);
        return outlook;
    }

    public (Outlook Outlook, double? Error) Precise(FailureLaw law, Effort effort)
    {
        var outlook = new Outlook(horizon);
        var work = Sample(law, RoughPaths, 1, RoughStream, new(horizon)) / RoughPaths;
        if (work - horizon.Ends.Length > MostFailuresPerUnit)
        {
            throw TooMany("Units would fail over 1,000 times each in the periods asked for.");
        }

        var allowed = effort == Effort.Full ? PreciseWork : QuickWork;
        var paths = (int)Math.Max(RoughPaths, allowed / Batches / Math.Max(work, 8));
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

    private static Start[] Starts(Observations seen, Func<AgedUnits, double>? coverOf, UnitsAtRisk[] coming)
    {
        var sold =
            from history in Enumerable.Range(0, coverOf is null ? 0 : seen.View.UnitRows)
            let units = UnitsInService.OfRow(seen, history, coverOf!)
            from lag in seen.Lags.All
            select new Start(history, units.Behind(lag));
        var all = sold.Concat(coming.Select(each => new Start(NoHistory, each)))
            .Where(each => each.Units.Count > 0 && each.Units.Age < each.Units.Cover);
        var total = 0.0;
        return [.. all.OrderBy(each => each.Units.Age).Select(each => each with { UpTo = total += each.Units.Count })];
    }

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

            var start = all[next];
            var weight = share * all[^1].UpTo / paths;
            var random = new RandomStream(RandomStream.Key(key, path));
            var taken = Follow(law, start, random, claims, first);
            if (stream == RoughStream && Interlocked.Add(ref roughFailures, taken - claims.Length) > MostRoughFailures)
            {
                throw TooMany(
                    "The data allow so many failures in the periods asked for that their interval is too long to "
                        + "simulate."
                );
            }

            steps += taken;
            outlook.Add(claims, weight, start.Units.IsSold, failsOnce: false);
            if (stream != RoughStream)
            {
                Follow(law, start, random, claims, second);
                outlook.AddDispersion(first, second, weight, start.Units.IsSold);
            }
        }

        return steps;
    }

    private int Follow(FailureLaw law, Start start, RandomStream random, double[] claims, double[] counts)
    {
        var (lifetime, virtualAge, lastRepair, steps) = (law.Lifetime, 0.0, 0.0, 0);
        foreach (var age in start.History == NoHistory ? [] : seen.Log!.RepairAges(start.History))
        {
            (virtualAge, lastRepair) = (
                age > lastRepair
                    ? RepairMix.AgeAfterImperfect(law.Kijima, law.RepairLevel, virtualAge, age - lastRepair)
                    : virtualAge,
                age
            );
        }

        // Period −1 is the time for which the unit went unseen. Its repairs then change its age, and are not claims.
        var unit = start.Units;
        var lastSeen = unit.Age - unit.Unseen;
        var earliest = lastRepair;
        var hazard = lifetime.CumulativeHazard(virtualAge + Math.Max(lastSeen, earliest) - lastRepair);
        var failsAt = hazard + random.NextExponential();
        for (var period = unit.Unseen > 0 ? -1 : 0; period < claims.Length; period++, steps++)
        {
            var reached = period < 0 ? unit.Age : Math.Min(unit.Age + horizon.Ends[period], unit.Cover);
            var end = Math.Max(reached, earliest);
            var passed = 0.0;
            var repairs = 0;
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
                repairs++;
                if (++steps > MostFailures)
                {
                    Interlocked.Add(ref roughFailures, steps);
                    throw TooMany("A unit would fail over 100,000 times in the periods asked for.");
                }
            }

            if (period >= 0)
            {
                claims[period] = passed + Math.Max(0, atEnd - hazard);
                counts[period] = repairs;
            }

            hazard = atEnd;
        }

        return steps;
    }

    /// <summary>Like units from which a path may start. <c>UpTo</c> counts them with all the younger ones.</summary>
    private readonly record struct Start(int History, UnitsAtRisk Units, double UpTo = 0);
}
