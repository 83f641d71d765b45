using MathNet.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// Shares jobs among workers so that the last ends soonest. It starts from the longest job first (Graham, 1969), evens
/// the loads by swaps, and then tries every other way, within a fixed amount of work.
/// </summary>
internal sealed class Rota
{
    private const int MostSteps = 200_000;

    private readonly double[] times;
    private readonly double[] loads;
    private readonly int[] trial;
    private readonly double total;
    private readonly double grain;
    private readonly double goal;

    /// <param name="times">Whole numbers, longest first.</param>
    /// <param name="workers">How many share them.</param>
    /// <param name="goodEnough">A length below which nothing is gained.</param>
    public Rota(ReadOnlySpan<double> times, int workers, double goodEnough = 0)
    {
        this.times = [.. times];
        loads = new double[workers];
        trial = new int[times.Length];
        total = this.times.Sum();
        var commonDivisor = this.times.Aggregate(0L, (common, time) =>
            Euclid.GreatestCommonDivisor(common, (long)time)
        );
        grain = Math.Max(1, commonDivisor);
        Least = Math.Max(LeastLength(times, workers), grain * Math.Ceiling(total / grain / workers));
        goal = Math.Max(Least, goodEnough);

        PlaceLongestFirst();
        while (loads.Max() > goal && Steps < MostSteps && TrySwap())
        {
            Steps += times.Length;
        }

        Keep();
        Array.Clear(loads);
        Place(job: 0);
        Least = Length > goal && Steps < MostSteps ? Length : Least;
    }

    /// <summary>Each job's worker, from 0.</summary>
    public int[] Workers { get; private set; } = [];

    public double Length { get; private set; }

    /// <summary>No rota is shorter than this.</summary>
    public double Least { get; }

    public int Steps { get; private set; }

    /// <summary>Of the m·workers + 1 longest jobs, one worker has m + 1 at least.</summary>
    public static double LeastLength(ReadOnlySpan<double> times, int workers)
    {
        const int MostRounds = 4;
        var least = 0.0;
        for (var round = 0; round < MostRounds && round * workers < times.Length; round++)
        {
            var shortest = 0.0;
            foreach (var time in times.Slice(round * (workers - 1), round + 1))
            {
                shortest += time;
            }

            least = Math.Max(least, shortest);
        }

        return least;
    }

    private void PlaceLongestFirst()
    {
        for (var job = 0; job < times.Length; job++)
        {
            trial[job] = Array.IndexOf(loads, loads.Min());
            loads[trial[job]] += times[job];
        }
    }

    // The busiest worker trades a job for the shorter one that leaves the two most even.
    private bool TrySwap()
    {
        var busiest = Array.IndexOf(loads, loads.Max());
        var best = (Given: -1, Taken: -1, Length: loads[busiest]);
        for (var given = 0; given < times.Length; given++)
        {
            for (var taken = given + 1; trial[given] == busiest && taken < times.Length; taken++)
            {
                var moved = times[given] - times[taken];
                var length = Math.Max(loads[busiest] - moved, loads[trial[taken]] + moved);
                best = length < best.Length ? (given, taken, length) : best;
            }
        }

        if (best.Given < 0)
        {
            return false;
        }

        var other = trial[best.Taken];
        loads[busiest] -= times[best.Given] - times[best.Taken];
        loads[other] += times[best.Given] - times[best.Taken];
        trial[best.Given] = other;
        trial[best.Taken] = busiest;
        return true;
    }

    private void Keep()
    {
        Workers = [.. trial];
        Length = loads.Max();
    }

    private void Place(int job)
    {
        if (Length <= goal || ++Steps >= MostSteps || !HasRoom())
        {
            return;
        }

        if (job == times.Length)
        {
            Keep();
            return;
        }

        for (var worker = 0; worker < loads.Length; worker++)
        {
            var isLikeEarlier = Array.IndexOf(loads, loads[worker]) < worker;
            if (!isLikeEarlier && loads[worker] + times[job] < Length)
            {
                trial[job] = worker;
                loads[worker] += times[job];
                Place(job + 1);
                loads[worker] -= times[job];
            }
        }
    }

    // Whether all the work could still end sooner than the best rota. A gap that no job fits is lost.
    private bool HasRoom()
    {
        var deadline = Length - grain;
        var usable = 0.0;
        foreach (var load in loads)
        {
            if (load > deadline)
            {
                return false;
            }

            usable += deadline - load < times[^1] ? load : deadline;
        }

        return usable >= total;
    }
}
