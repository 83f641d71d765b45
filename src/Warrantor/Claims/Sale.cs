using System.Collections.ObjectModel;

namespace Warrantor.Claims;

/// <summary>A unit that entered service, or a count of like units.</summary>
/// <param name="Sold">When it entered service.</param>
/// <param name="Count">How many units.</param>
public sealed record Sale(DateOnly Sold, long Count = 1)
{
    /// <summary>How closely <see cref="Sold"/> is known. Units of a month are taken as sold in its middle.</summary>
    public DateUnit SoldWithin { get; init; }

    /// <summary>The unit's serial number.</summary>
    public string? Serial { get; init; }

    /// <summary>When it was made.</summary>
    public DateOnly? Built { get; init; }

    /// <summary>When it left service without a claim.</summary>
    public DateOnly? Retired { get; init; }

    /// <summary>The last day of its own cover, which then stands in place of a study's warranty.</summary>
    public DateOnly? CoverEnd { get; init; }

    /// <summary>The length of its own cover in months, if it has no <see cref="CoverEnd"/>.</summary>
    public double? CoverMonths { get; init; }

    /// <summary>Whatever else is known of it, such as its plant or model.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}
