using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>The data behind a fit or a forecast.</summary>
public sealed record DataSummary
{
    internal DataSummary(Observations seen)
    {
        Units = seen.Units;
        Failures = seen.Failures;
        LateClaims = seen.LateClaims;
        OldestAge = seen.OldestAge;
        Repairable = seen.Tallies.Recurring;
    }

    /// <summary>The layout of the file, if the data came from one.</summary>
    public string? Layout { get; internal init; }

    /// <summary>The units watched.</summary>
    public long Units { get; }

    /// <summary>The failures fitted.</summary>
    public long Failures { get; }

    /// <summary>The claims after the warranty's end, which were left out.</summary>
    public long LateClaims { get; }

    /// <summary>The oldest age observed.</summary>
    public double OldestAge { get; }

    /// <summary>Whether a unit may fail more than once.</summary>
    public bool Repairable { get; }

    /// <summary>The unit of the ages, where the file tells it.</summary>
    public TimeUnit? TimeUnit { get; internal init; }

    /// <summary>The last day that the data cover, where they have dates.</summary>
    public DateOnly? AsOf { get; internal init; }

    /// <summary>The bad rows that were left out on request.</summary>
    public long SkippedRows { get; internal init; }

    /// <summary>How the file was read, in short sentences.</summary>
    public IReadOnlyList<string> HowRead { get; internal init; } = [];
}

/// <summary>The result of a study of field data.</summary>
public abstract record DataResult : StudyResult
{
    private protected DataResult(string kind)
        : base(kind) { }

    /// <summary>The data that were fitted.</summary>
    public DataSummary Data { get; internal init; } = null!;

    /// <summary>The probability that each interval is meant to cover.</summary>
    public double Level { get; internal init; }

    /// <summary>
    /// Where nothing has failed and the shape was given, the least scale that the data allow, one-sided at that level.
    /// Every other figure then rests on it.
    /// </summary>
    public double? ScaleLowerBound { get; internal init; }
}
