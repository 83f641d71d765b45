using Warrantor.Inputs;
using Warrantor.Repairs;

namespace Warrantor.Planning;

/// <summary>What repairs cost the maker, and what they earn out of warranty.</summary>
public sealed record RepairTerms
{
    /// <summary>
    /// Kijima's rule: 1 if an imperfect repair acts on the age gained since the last repair, 2 if on all of it.
    /// </summary>
    [Allowed(1, 2)]
    public int Kijima { get; init; } = 1;

    /// <summary>The maker's cost of each kind of repair, without the spare part.</summary>
    public required RepairTariff Cost { get; init; }

    /// <summary>What a customer pays for each kind of repair out of warranty.</summary>
    public required RepairTariff Price { get; init; }

    /// <summary>The spares that minimal and imperfect repairs use. By default, none.</summary>
    public RepairParts? Parts { get; init; }

    /// <summary>The share of failures out of warranty that come to the maker as paid repairs.</summary>
    [Allowed(0, 1)]
    public double OutOfWarrantyShare { get; init; } = 1;

    /// <summary>What each failure costs in reputation, whoever repairs it.</summary>
    [Allowed(0)]
    public double GoodwillCost { get; init; }

    internal double PartsOfMinimal => Parts?.Minimal ?? 0;

    /// <summary>Above this level an imperfect repair would use fewer parts than a minimal one.</summary>
    internal double HighestHonestLevel => Parts?.Imperfect == ImperfectParts.Proportional ? 1 - PartsOfMinimal : 1;

    internal double PartsOfImperfect(double repairLevel) => Parts?.Imperfect?.At(repairLevel) ?? 0;
}

/// <summary>An amount for each kind of repair.</summary>
public sealed record RepairTariff
{
    /// <summary>The amount for a minimal repair.</summary>
    [Allowed(0)]
    public required double Minimal { get; init; }

    /// <summary>The amount for a perfect repair.</summary>
    [Allowed(0)]
    public required double Perfect { get; init; }

    /// <summary>
    /// An imperfect repair's amount is minimal + this factor × (1 − repair level) × (perfect − minimal).
    /// </summary>
    [Allowed(0)]
    public double ImperfectFactor { get; init; } = 1;

    internal double Imperfect(double repairLevel) =>
        Minimal + (ImperfectFactor * (1 - repairLevel) * (Perfect - Minimal));

    internal double Mean(RepairMix mix) =>
        (mix.PerfectShare * Perfect) + (mix.ImperfectShare * Imperfect(mix.RepairLevel)) + (mix.MinimalShare * Minimal);
}
