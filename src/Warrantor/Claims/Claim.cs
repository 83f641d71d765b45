using System.Collections.ObjectModel;

namespace Warrantor.Claims;

/// <summary>A claim, or a count of like claims.</summary>
/// <param name="Sale">The place of its sale among the ledger's, from 0.</param>
/// <param name="Claimed">When the unit failed or was repaired.</param>
/// <param name="Count">How many claims.</param>
public sealed record Claim(int Sale, DateOnly Claimed, long Count = 1)
{
    /// <summary>How closely <see cref="Claimed"/> and <see cref="Reported"/> are known.</summary>
    public DateUnit ClaimedWithin { get; init; }

    /// <summary>When it reached the maker.</summary>
    public DateOnly? Reported { get; init; }

    /// <summary>The claim's own number.</summary>
    public string? Reference { get; init; }

    /// <summary>The part that failed.</summary>
    public string? Part { get; init; }

    /// <summary>The reading of the odometer or hour meter.</summary>
    public double? Usage { get; init; }

    /// <summary>The cost of each claim.</summary>
    public double? Cost { get; init; }

    /// <summary>Whatever else is known of it, such as its dealer.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}
