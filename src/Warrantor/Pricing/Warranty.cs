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

    /// <summary>The age at which cover begins, for an extended warranty. Money is valued at that age.</summary>
    [Allowed(0)]
    public double Start { get; init; }

    /// <summary>How long cover lasts from its start.</summary>
    [Allowed(0)]
    public required double Length { get; init; }

    /// <summary>
    /// What comes off each repair before the maker's share. It rises with inflation, as the repairs do.
    /// </summary>
    [Allowed(0)]
    public double Deductible { get; init; }

    /// <summary>For the combined policy: how long from the start repairs are free.</summary>
    [Allowed(0)]
    public double? FreeLength { get; init; }

    /// <summary>Each replacement starts a new warranty.</summary>
    public bool Renewing { get; init; }

    /// <summary>The usage from new, such as a distance, at which cover ends if that comes first.</summary>
    [Allowed(0, AboveMin = true)]
    public double? UsageLimit { get; init; }

    /// <summary>How long from the start the maker's share is 1.</summary>
    internal double FreeUntil =>
        Policy switch
        {
            WarrantyPolicy.FreeRepair => Length,
            WarrantyPolicy.ProRata => 0,
            _ => FreeLength!.Value,
        };

    internal double MakersShare(double age) =>
        age <= FreeUntil || FreeUntil == Length ? 1 : Math.Max(0, (Length - age) / (Length - FreeUntil));

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        if (Policy == WarrantyPolicy.Combined && FreeLength is null)
        {
            yield return new("free_length", "is missing; a combined policy needs the age up to which repairs are free");
        }

        if (Policy == WarrantyPolicy.Combined && FreeLength > Length)
        {
            yield return new("free_length", Text.Of($"is {FreeLength}, but must be at most the length, {Length}"));
        }

        if (Renewing && Start > 0)
        {
            yield return new("start", "must be 0 under a renewing warranty, which begins anew with each unit");
        }
    }
}
