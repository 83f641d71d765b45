using System.Runtime.CompilerServices;
using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Repairs;

/// <summary>How failures are repaired. Each repair is perfect, imperfect or minimal, drawn independently.</summary>
public sealed record RepairMix : IHasRules
{
    internal const double ShareRounding = 1e-9;

    private const string RepairsCure =
        "This lifetime has weak units among sound ones. A repaired unit is taken to be like the other survivors of "
        + "its age, as if the repair had removed the weakness. If weak units stay weak, they will fail more often.";

    /// <summary>Every repair leaves the unit as old as it was.</summary>
    public static RepairMix Minimal { get; } = new();

    /// <summary>Every repair makes the unit new.</summary>
    public static RepairMix Perfect { get; } = new() { PerfectShare = 1 };

    /// <summary>A unit is never repaired, so only its first failure counts.</summary>
    public static RepairMix None { get; } = new() { EndsAtFirstFailure = true };

    /// <summary>The share of repairs that make the unit new.</summary>
    [Allowed(0, 1)]
    public double PerfectShare { get; init; }

    /// <summary>The share of repairs that take off some age. The rest are minimal.</summary>
    [Allowed(0, 1)]
    public double ImperfectShare { get; init; }

    /// <summary>The share of age that an imperfect repair leaves: 0 is the most thorough, and 1 is minimal.</summary>
    [Allowed(0, 1)]
    public double RepairLevel { get; init; } = 1;

    /// <summary>
    /// Kijima's rule: 1 if an imperfect repair acts on the age gained since the last repair, 2 if on all of it.
    /// </summary>
    [Allowed(1, 2)]
    public int Kijima { get; init; } = 1;

    /// <summary>
    /// The planning paper's pseudocode: a perfect repair only returns the unit to its age after the last repair.
    /// </summary>
    internal bool PerfectKeepsAge { get; init; }

    internal bool EndsAtFirstFailure { get; private init; }

    /// <summary>Every repair returns the virtual age to 0.</summary>
    internal bool AlwaysRenews => MinimalShare < 1e-12 && (ImperfectShare == 0 || RepairLevel == 0);

    internal double MinimalShare => Math.Max(0, 1 - PerfectShare - ImperfectShare);

    /// <summary>Whether failures are a Poisson process with the lifetime's own hazard.</summary>
    internal bool ChangesNothingOn(Lifetime lifetime) =>
        !EndsAtFirstFailure
        && (
            lifetime is WeibullLifetime { Shape: 1 } || (PerfectShare == 0 && (ImperfectShare == 0 || RepairLevel == 1))
        );

    /// <summary>What a reader must know of these repairs on a lifetime.</summary>
    internal IEnumerable<string> WarningsOn(Lifetime lifetime) =>
        lifetime.HasWeakUnits && !EndsAtFirstFailure && !AlwaysRenews ? [RepairsCure] : [];

    /// <summary>
    /// Kijima (1989): v + q·x under rule 1 and q·(v + x) under rule 2, for a failure x after a repair to v.
    /// </summary>
    internal double AgeAfterImperfect(double virtualAge, double gap) =>
        AgeAfterImperfect(Kijima, RepairLevel, virtualAge, gap);

    /// <summary>The virtual age just after a repair, for a failure <paramref name="gap"/> after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double AgeAfterImperfect(int kijima, double level, double virtualAge, double gap) =>
        kijima == 1 ? virtualAge + (level * gap) : level * (virtualAge + gap);

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        if (PerfectShare + ImperfectShare > 1 + ShareRounding)
        {
            yield return new("imperfect_share", "and perfect_share add up to more than 1; lower one of them");
        }
    }
}
