using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>A lifetime that is made of others. Its cumulative hazard has no inverse in closed form.</summary>
internal abstract class CompositeLifetime(Lifetime[] parts) : Lifetime
{
    private const double YoungestAge = 1e-300;
    private const double OldestAge = 1e300;

    // In the log of the age. Newton's steps converge quadratically, so one this short leaves only rounding.
    private const double LastStep = 1e-8;
    private const double Rounding = 1e-15;
    private const double SlowestShrinking = 0.75;
    private const int MostSteps = 200;

    // A bend among so small a share of the failures does no harm, and each bend adds to the work.
    private const double NegligibleShare = 1e-6;
    private const int MostBends = 4;
    private const int AgesScanned = 200;
    private const int Halvings = 30;

    // A steep part could hide between two ages of the scan, but not from the ages at these of its own hazards.
    private static readonly double[] OwnHazards = [0.01, 0.1, 0.5, 1, 2, 4];

    // A solver inverts H millions of times, and starts from a table of the ages between these hazards.
    private const double LeastTabled = 1e-9;
    private const double MostTabled = 30;
    private const int AgesTabled = 256;

    private Table? table;

    internal override IEnumerable<Lifetime> Ingredients => parts.SelectMany(part => part.Ingredients);

    /// <summary>The share of the failures at this age that one of the parts accounts for.</summary>
    public double ShareOf(int part, double age) => Math.Exp(LogHazardOf(part, age) - LogHazard(age));

    /// <summary>The ages at which another part takes over as the main cause of failure.</summary>
    internal override double[] Bends(double horizon)
    {
        var youngest = AgeAtCumulativeHazard(NegligibleShare * Math.Min(1, CumulativeHazard(horizon)));
        if (!(youngest > 0 && youngest < horizon))
        {
            return [];
        }

        var spread = Spans.Evenly(Math.Log(youngest), Math.Log(horizon), AgesScanned).Select(Math.Exp);
        var own = Ingredients.SelectMany(part => OwnHazards.Select(part.AgeAtCumulativeHazard));
        double[] ages = [.. spread.Concat(own.Where(age => age > youngest && age < horizon)).Order()];
        var leaders = Array.ConvertAll(ages, LeaderAt);
        var changes = Enumerable.Range(1, ages.Length - 1).Where(at => leaders[at] != leaders[at - 1]);
        return [.. changes.Take(MostBends).Select(at => ChangeOfLeader(ages[at - 1], ages[at]))];
    }

    internal override double LogHazard(double age)
    {
        var sum = LogHazardOf(0, age);
        for (var part = 1; part < parts.Length; part++)
        {
            sum = LogSpace.LogSum(sum, LogHazardOf(part, age));
        }

        return sum;
    }

    /// <summary>The log of what one part adds to the hazard.</summary>
    private protected abstract double LogHazardOf(int part, double age);

    /// <summary>Two ages between which H reaches this value, if it ever does.</summary>
    private protected abstract (double Low, double High) Bracket(double cumulativeHazard);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override double PositiveAge(double cumulativeHazard)
    {
        // Threads that race here make the same table.
        var (logAges, hazards) = table ??= Tabulate();
        var above = Spans.FirstAbove(hazards, cumulativeHazard);
        if (above > 0 && above < hazards.Length)
        {
            var share = Math.Log(cumulativeHazard / hazards[above - 1]) / Math.Log(hazards[above] / hazards[above - 1]);
            var low = logAges[above - 1];
            var high = logAges[above];
            return Solve(cumulativeHazard, low, high, double.IsFinite(share) ? double.Lerp(low, high, share) : high);
        }

        var (youngest, oldest) = Bracket(cumulativeHazard);
        if (oldest <= youngest)
        {
            return oldest;
        }

        var isNeverReached = oldest > OldestAge && CumulativeHazard(OldestAge) < cumulativeHazard;
        return isNeverReached
            ? double.PositiveInfinity
            : Solve(cumulativeHazard, LogOf(youngest), LogOf(oldest), (LogOf(youngest) + LogOf(oldest)) / 2);
    }

    private static double LogOf(double age) => Math.Log(Math.Clamp(age, YoungestAge, OldestAge));

    private Table Tabulate()
    {
        var youngest = Bracket(LeastTabled).Low;
        var oldest = Math.Min(
            Bracket(MostTabled).High,
            Ingredients.Max(plain => plain.AgeAtCumulativeHazard(MostTabled))
        );
        var logAges = oldest > youngest ? Spans.Evenly(LogOf(youngest), LogOf(oldest), AgesTabled) : [];
        return new Table(logAges, Array.ConvertAll(logAges, logAge => CumulativeHazard(Math.Exp(logAge))));
    }

    // Newton's steps on ln H against ln t, which is nearly straight. One that falters gives way to halving.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Solve(double cumulativeHazard, double low, double high, double logAge)
    {
        var stepBefore = high - low;
        for (var steps = 0; steps < MostSteps && high - low > Rounding * (1 + Math.Abs(logAge)); steps++)
        {
            var age = Math.Exp(logAge);
            var reached = PositiveCumulativeHazard(age);
            var step = Math.Log(cumulativeHazard / reached) * reached / Math.Exp(LogHazard(age) + logAge);
            if (Math.Abs(step) < LastStep)
            {
                return age * Math.Exp(step);
            }

            low = reached < cumulativeHazard ? logAge : low;
            high = reached < cumulativeHazard ? high : logAge;
            var next = logAge + step;
            var isSound = next >= low && next <= high && Math.Abs(step) <= SlowestShrinking * stepBefore;
            next = isSound ? next : (low + high) / 2;
            stepBefore = isSound ? Math.Abs(step) : high - low;
            logAge = next;
        }

        return Math.Exp(logAge);
    }

    private int LeaderAt(double age) => Enumerable.Range(0, parts.Length).MaxBy(part => LogHazardOf(part, age));

    private double ChangeOfLeader(double before, double after)
    {
        var leader = LeaderAt(before);
        return Halving.Narrow(age => LeaderAt(age) == leader, before, after, Halvings).High;
    }

    private sealed record Table(double[] LogAges, double[] Hazards);
}
