using Warrantor.Lifetimes;

namespace Warrantor.Repairs.Simulation;

/// <summary>How far floats can follow a unit without biasing its failures.</summary>
internal static class SinglePrecision
{
    public const int MostFailures = 256;

    private const int FewestFailures = 8;

    // A float resolves 1/128 of a period here.
    private const int LongestHorizon = 1 << 16;

    // A relative error ε in a virtual age t moves the next exponential draw by ε·t·h(t), and ε is a few times 1e-7.
    private const double MostSensitivity = 1024;

    // It also moves the chance of an early failure by ε·t·h(t) / H(t) of itself. A Gompertz's ratio rises with t, but
    // only by ln(1/RareHazard); no other plain lifetime's rises at all.
    private const double MostElasticity = 256;
    private const double RareHazard = 1e-9;

    // Of the first period's failures.
    private const double NegligibleShare = 1e-6;

    /// <summary>
    /// The number of failures after which a unit must go on in double precision: 0 if it must start there.
    /// </summary>
    public static int SafeFailures(Lifetime lifetime, int horizon)
    {
        if (
            horizon > LongestHorizon
            || FailsBefore(lifetime, HazardCurve.LeastAge)
            || !lifetime.Ingredients.All(IsGentleEarlyOn)
        )
        {
            return 0;
        }

        // No repair leaves a unit older than it failed, so H(v) after n failures is at most a sum of n exponential
        // draws, or about n, whatever the mix.
        for (var failures = MostFailures; failures >= FewestFailures; failures /= 2)
        {
            var oldest = Math.Min(horizon, lifetime.AgeAtCumulativeHazard(failures));
            if (HighestSensitivity(lifetime, oldest) <= MostSensitivity)
            {
                return failures;
            }
        }

        return 0;
    }

    /// <summary>Whether failures before this tiny age are enough to show in the first period's count.</summary>
    public static bool FailsBefore(Lifetime lifetime, double age) =>
        lifetime.CumulativeHazard(age) > NegligibleShare * Math.Min(1, lifetime.CumulativeHazard(1));

    private static bool IsGentleEarlyOn(Lifetime plain) =>
        Sensitivity(plain, plain.AgeAtCumulativeHazard(RareHazard)) <= MostElasticity * RareHazard;

    // For a plain lifetime t·h(t) rises with t. In a mixture it has a hump too, near an ingredient's own scale.
    private static double HighestSensitivity(Lifetime lifetime, double upTo) =>
        lifetime
            .Ingredients.Select(plain => Math.Min(upTo, plain.AgeAtCumulativeHazard(1)))
            .Append(upTo)
            .Max(age => Sensitivity(lifetime, age));

    private static double Sensitivity(Lifetime lifetime, double age) => age * lifetime.Hazard(age);
}
