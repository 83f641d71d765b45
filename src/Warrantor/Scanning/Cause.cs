namespace Warrantor.Scanning;

/// <summary>Consecutive steps of an axis, with both ends.</summary>
internal readonly record struct Run(int From, int To)
{
    public int Length => To - From + 1;

    public bool Holds(int step) => From <= step && step <= To;

    public bool Overlaps(Run other) => From <= other.To && other.From <= To;

    public bool Touches(Run other) => Overlaps(new Run(other.From - 1, other.To + 1));

    public Run Spanning(Run other) => new(Math.Min(From, other.From), Math.Max(To, other.To));
}

/// <summary>The units that have one of some values in one column.</summary>
/// <param name="Column">The column's place among those that are scanned.</param>
/// <param name="Values">The numbers of the labels, in ascending order.</param>
internal sealed record Selection(int Column, int[] Values)
{
    public string Key { get; } = $"{Column}={string.Join(',', Values)}";

    public bool Holds(UnitKinds kinds, int kind) => Values.AsSpan().BinarySearch(kinds.Values[Column][kind]) >= 0;

    public bool Equals(Selection? other) => Key == other?.Key;

    public override int GetHashCode() => Key.GetHashCode(StringComparison.Ordinal);
}

/// <summary>A window in which one part's claims, or those of all, come at a rate of their own.</summary>
/// <param name="Part">The part's number, or <see cref="ScanData.AllParts"/>.</param>
internal sealed record Cause(int Part)
{
    /// <summary>Null for any batch.</summary>
    public Run? Batches { get; init; }

    /// <summary>Null for any time.</summary>
    public Run? Periods { get; init; }

    /// <summary>Null for any unit.</summary>
    public Selection? Units { get; init; }

    /// <summary>Whether its units never claim for the part, and so are taken not to have it.</summary>
    public bool IsAbsence { get; init; }

    public bool IsOfAll => Part == ScanData.AllParts;

    /// <summary>Its batches or its periods, of which it never has both.</summary>
    public Run? Run => Batches ?? Periods;

    public bool ActsOn(int part) => IsOfAll || Part == part;

    public bool SharesAxisWith(Cause other) =>
        Part == other.Part
        && Run is not null
        && (Batches is null, Periods is null) == (other.Batches is null, other.Periods is null);

    /// <summary>The same, with other steps of its axis.</summary>
    public Cause Over(Run run) => Batches is null ? this with { Periods = run } : this with { Batches = run };
}
