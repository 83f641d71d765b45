using Warrantor.Inputs;

namespace Warrantor.Pricing;

/// <summary>The share of a repair that the maker pays.</summary>
public enum WarrantyPolicy
{
    /// <summary>All of it.</summary>
    FreeRepair,

    /// <summary>A share that falls evenly from all to none over the warranty.</summary>
    ProRata,

    /// <summary>All of it at first, and then a share that falls evenly to none.</summary>
    Combined,
}

/// <summary>The terms of a warranty.</summary>
public sealed record Warranty : IHasRules
{
    /// <summary>The share of a repair that the maker pays.</summary>
    public WarrantyPolicy Policy { get; init; }

    /// <summary>The age at which cover ends.</summary>
    [Allowed(0)]
    public required double Length { get; init; }

    /// <summary>For the combined policy: the age up to which repairs are free.</summary>
    [Allowed(0)]
    public double? FreeLength { get; init; }

    /// <summary>Each replacement starts a new warranty.</summary>
    public bool Renewing { get; init; }

    /// <summary>The usage, such as a distance, at which cover ends if that comes first.</summary>
    [Allowed(0, AboveMin = true)]
    public double? UsageLimit { get; init; }

    /// <summary>The age up to which the maker pays all.</summary>
    internal double FreeUntil =>
        Policy switch
        {
            WarrantyPolicy.FreeRepair => Length,
            WarrantyPolicy.ProRata => 0,
            _ => FreeLength!.Value,
        };

    internal double MakersShare(double age) =>
        age <= FreeUntil || FreeUntil == Length ? 1 : Math.Max(0, (Length - age) / (Length - FreeUntil));

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        Policy != WarrantyPolicy.Combined ? []
        : FreeLength is null
            ? [new("free_length", "is missing; a combined policy needs the age up to which repairs are free")]
        : FreeLength > Length
            ? [new("free_length", Text.Of($"is {FreeLength}, but must be at most the length, {Length}"))]
        : [];
}
