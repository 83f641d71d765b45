using Warrantor.Lifetimes;

namespace Warrantor.Fitting;

/// <summary>What would be gained by some age if one mode were removed.</summary>
/// <param name="Age">The age.</param>
/// <param name="FailureProbability">The chance of failure by then, without the mode.</param>
/// <param name="Gain">How far that is below the chance with it.</param>
public sealed record ModeGain(double Age, double FailureProbability, double Gain);

/// <summary>The product without one of its modes.</summary>
/// <param name="Mode">The mode that is removed.</param>
/// <param name="Model">The model that stood for it.</param>
/// <param name="At">What that gains by each age.</param>
public sealed record RemovedMode(string Mode, string Model, IReadOnlyList<ModeGain> At);

/// <summary>Competing modes together, taken as independent: a unit survives only if it survives each.</summary>
public sealed record CombinedModes
{
    internal CombinedModes(Lifetime lifetime) => Lifetime = lifetime;

    /// <summary>A new unit's lifetime, for a scenario.</summary>
    public Lifetime Lifetime { get; }

    /// <summary>
    /// The chance of failure by each age that was asked for, or else by that at which groups are compared.
    /// </summary>
    public IReadOnlyList<FailureChance> At { get; internal init; } = [];

    /// <summary>Each mode's removal, the one that gains most by the greatest of those ages first.</summary>
    public IReadOnlyList<RemovedMode> Without { get; internal init; } = [];
}
