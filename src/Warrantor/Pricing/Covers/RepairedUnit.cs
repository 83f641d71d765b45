using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>One simulated unit, new at first, that fails and is repaired.</summary>
internal sealed class RepairedUnit(
    Lifetime lifetime,
    RepairMix mix,
    RandomStream random,
    CancellationToken cancellation
)
{
    // Kijima's first rule acts on the time since the last repair, so the two are kept apart.
    private double ageAfterRepair;
    private double sinceRepair;
    private int failures;

    /// <summary>The failures after which it is not worth following.</summary>
    public int MostFailures { get; init; } = 10_000_000;

    private double VirtualAge => ageAfterRepair + sinceRepair;

    public double ChanceOfFailingWithin(double time) =>
        -LogSpace.ExpM1(lifetime.CumulativeHazard(VirtualAge) - lifetime.CumulativeHazard(VirtualAge + time));

    /// <summary>Runs on, and returns the times of its failures from now.</summary>
    /// <param name="time">For how long.</param>
    /// <param name="chance">Its chance of failing in that time, if it is to fail for certain.</param>
    public List<double> RunFor(double time, double? chance = null)
    {
        var times = new List<double>();
        var gap = chance is { } sure ? FirstGap(sure, time) : NextGap();
        var now = 0.0;
        for (; now + gap <= time; gap = NextGap())
        {
            now += gap;
            times.Add(now);
            Repair(gap);
        }

        sinceRepair += time - now;
        return times;
    }

    /// <summary>The time to a failure that is certain to come within some time, where it had this chance.</summary>
    public double FirstGap(double chance, double time) =>
        Math.Min(time, GapOf(-LogSpace.Log1P(-chance * random.NextDouble())));

    public double NextGap() => mix.EndsAtFirstFailure ? double.PositiveInfinity : GapOf(random.NextExponential());

    /// <summary>Repairs a failure that comes after this gap.</summary>
    /// <exception cref="NoAnswerException">It has failed too often to follow.</exception>
    public void Repair(double gap)
    {
        cancellation.ThrowIfCancellationRequested();
        if (++failures > MostFailures)
        {
            throw new NoAnswerException(
                Text.Of($"A unit would fail over {MostFailures:N0} times. ")
                    + "Check that the lifetime and the warranty are in the same time unit."
            );
        }

        var kind = random.NextDouble();
        ageAfterRepair =
            kind < mix.PerfectShare ? 0
            : kind < mix.PerfectShare + mix.ImperfectShare ? mix.AgeAfterImperfect(ageAfterRepair, sinceRepair + gap)
            : VirtualAge + gap;
        sinceRepair = 0;
    }

    private double GapOf(double hazard) =>
        Math.Max(0, lifetime.AgeAtCumulativeHazard(lifetime.CumulativeHazard(VirtualAge) + hazard) - VirtualAge);
}
