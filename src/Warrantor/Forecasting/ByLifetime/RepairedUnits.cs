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
    // The spread among so many independent batches gives the standard error.
    private const int Batches = 16;

    // Every rough outlook follows the same few paths, so that its error changes little with the law.
    private const int RoughPaths = 96;
    private const int RoughStream = -1;

    // In steps, each of which is a period or a failure. Setting a path up takes as long as a few.
    private const double PreciseWork = 2e6;
    private const double QuickWork = 5e4;
    private const double LeastWorkOfPath = 8;

    // On average over the units, on any one path, and in all the rough outlooks together.
    private const double MostFailuresPerUnit = 1000;
    private const double MostFailures = 1e5;
    private const double MostRoughFailures = 1e8;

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

    public PreciseOutlook Precise(FailureLaw law, Effort effort)
    {
        var outlook = new Outlook(horizon);
        var work = Sample(law, RoughPaths, 1, RoughStream, new(horizon)) / RoughPaths;
        if (work - horizon.Ends.Length > MostFailuresPerUnit)
        {
            throw TooMany("Units would fail over 1,000 times each in the periods asked for.");
        }

        var allowed = effort == Effort.Full ? PreciseWork : QuickWork;
        var paths = (int)Math.Max(RoughPaths, allowed / Batches / Math.Max(work, LeastWorkOfPath));
        var totals = Spans.Tabulate(Batches, batch =>
        {
            var before = outlook.Means[outlook.Total];
            Sample(law, paths, 1.0 / Batches, batch, outlook);
            return outlook.Means[outlook.Total] - before;
        });
        var spread = new Spread(totals);
        return new PreciseOutlook(outlook, spread.Mean > 0 ? spread.StandardError / spread.Mean : 0);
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
        var starts = units.Value;
        if (starts.Length == 0)
        {
            return 0;
        }

        var allUnits = starts[^1].UpTo;
        var weight = share * allUnits / paths;
        var key = RandomStream.Key(run.Seed, stream);
        var offset = new RandomStream(key).NextDouble();
        var claims = new double[horizon.Ends.Length];
        var firstCounts = new double[claims.Length];
        var secondCounts = new double[claims.Length];
        var next = 0;
        var steps = 0.0;
        for (var path = 0; path < paths; path++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            while (next < starts.Length - 1 && starts[next].UpTo < (path + offset) / paths * allUnits)
            {
                next++;
            }

            var start = starts[next];
            var random = new RandomStream(RandomStream.Key(key, path));
            var taken = Follow(law, start, random, claims, firstCounts);
            steps += taken;
            outlook.Add(claims, weight, start.Units.IsSold, failsOnce: false);
            if (stream == RoughStream)
            {
                SpendOnRough(taken - claims.Length);
            }
            else
            {
                Follow(law, start, random, claims, secondCounts);
                outlook.AddDispersion(firstCounts, secondCounts, weight, start.Units.IsSold);
            }
        }

        return steps;
    }

    private void SpendOnRough(int failures)
    {
        if (Interlocked.Add(ref roughFailures, failures) > MostRoughFailures)
        {
            throw TooMany(
                "The data allow so many failures in the periods asked for that their interval is too long to simulate."
            );
        }
    }

    private LastRepair LastOnFile(FailureLaw law, int history)
    {
        var last = default(LastRepair);
        foreach (var age in history == NoHistory ? [] : seen.Log!.RepairAges(history))
        {
            var virtualAge = age > last.Age ? last.Next(law, age - last.Age).VirtualAge : last.VirtualAge;
            last = new LastRepair(age, virtualAge);
        }

        return last;
    }

    // One path: the hazard that it passes through in each period, and its count of repairs. Returns the steps taken.
    private int Follow(FailureLaw law, Start start, RandomStream random, double[] claims, double[] counts)
    {
        var lifetime = law.Lifetime;
        var unit = start.Units;
        var last = LastOnFile(law, start.History);
        var earliest = last.Age;
        var lastSeen = unit.Age - unit.Unseen;
        var hazard = lifetime.CumulativeHazard(last.VirtualAgeAt(Math.Max(lastSeen, earliest)));
        var failsAt = hazard + random.NextExponential();
        var steps = 0;

        // Period −1 is the time for which the unit went unseen. Its repairs then change its age, and are not claims.
        for (var period = unit.Unseen > 0 ? -1 : 0; period < claims.Length; period++, steps++)
        {
            var reached = period < 0 ? unit.Age : Math.Min(unit.Age + horizon.Ends[period], unit.Cover);
            var end = Math.Max(reached, earliest);
            var passed = 0.0;
            var repairs = 0;
            var atEnd = lifetime.CumulativeHazard(last.VirtualAgeAt(end));
            while (atEnd > failsAt)
            {
                if (++steps > MostFailures)
                {
                    Interlocked.Add(ref roughFailures, steps);
                    throw TooMany("A unit would fail over 100,000 times in the periods asked for.");
                }

                repairs++;
                passed = passed + failsAt - hazard;
                var gap = Math.Max(0, lifetime.AgeAtCumulativeHazard(failsAt) - last.VirtualAge);
                last = last.Next(law, gap);
                hazard = lifetime.CumulativeHazard(last.VirtualAge);
                failsAt = hazard + random.NextExponential();
                atEnd = lifetime.CumulativeHazard(last.VirtualAgeAt(end));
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

    /// <summary>
    /// A unit's age at its latest repair, and the virtual age that this left. Both are 0 if it has none.
    /// </summary>
    private readonly record struct LastRepair(double Age, double VirtualAge)
    {
        public double VirtualAgeAt(double laterAge) => VirtualAge + laterAge - Age;

        public LastRepair Next(FailureLaw law, double gap) =>
            new(Age + gap, RepairMix.AgeAfterImperfect(law.Kijima, law.RepairLevel, VirtualAge, gap));
    }

    /// <summary>Like units from which a path may start. <c>UpTo</c> counts them with all the younger ones.</summary>
    private readonly record struct Start(int History, UnitsAtRisk Units, double UpTo = 0);
}
