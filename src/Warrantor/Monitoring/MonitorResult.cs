using Warrantor.Claims;
using Warrantor.Fitting;

namespace Warrantor.Monitoring;

/// <summary>What one part has cost, and will.</summary>
public sealed record PartTotal
{
    internal PartTotal() { }

    /// <summary>The part's name.</summary>
    public string Part { get; internal init; } = "";

    /// <summary>Its claims under cover, with any excess.</summary>
    public RunningAmount Claims { get; internal init; } = null!;

    /// <summary>Their cost, or null if no cost is known.</summary>
    public RunningAmount? Cost { get; internal init; }

    /// <summary>As <see cref="BlindSpot.Ratio"/>, for this part alone.</summary>
    public double? DetectableRatio { get; internal init; }
}

/// <summary>How large a fault in some recent batches must be for four scans in five to find it.</summary>
public sealed record BlindSpot
{
    internal BlindSpot() { }

    /// <summary>The first of those batches.</summary>
    public string From { get; internal init; } = "";

    /// <summary>The last.</summary>
    public string To { get; internal init; } = "";

    /// <summary>As a multiple of the rate of all claims. Null if not even a thousand times would be found.</summary>
    public double? Ratio { get; internal init; }

    /// <summary>The same for a fault in one part: the median over the parts. Null if there is no such figure.</summary>
    public double? RatioOfTypicalPart { get; internal init; }

    /// <summary>The same, in a sentence.</summary>
    public string Summary { get; internal init; } = "";
}

/// <summary>How one batch has claimed as it aged. A figure is null until enough of the batch is that old.</summary>
public sealed record BatchClaims
{
    internal BatchClaims() { }

    /// <summary>The part, or null for all parts together.</summary>
    public string? Part { get; internal init; }

    /// <summary>Its month. An old batch may stand for a few, of which this is the first.</summary>
    public string Batch { get; internal init; } = "";

    /// <summary>Its first day, if the data have dates.</summary>
    public DateOnly? Start { get; internal init; }

    /// <summary>The units sold.</summary>
    public long Units { get; internal init; }

    /// <summary>Their claims on file.</summary>
    public double Claims { get; internal init; }

    /// <summary>
    /// Claims per thousand units by 3, 6 and 12 months in service, allowing for those not yet reported.
    /// </summary>
    public IReadOnlyList<double?> PerThousand { get; internal init; } = [];

    /// <summary>Claims per thousand units within each month in service, or each period of a chart.</summary>
    public IReadOnlyList<double?> ByAge { get; internal init; } = [];
}

/// <summary>What is going wrong, and what it will cost.</summary>
public sealed record MonitorResult : DataResult
{
    internal MonitorResult()
        : base("monitor") { }

    /// <summary>The warranty's length, if one was given or the claims show it.</summary>
    public double? Warranty { get; internal init; }

    /// <summary>The chance of any alert on a fleet with nothing wrong.</summary>
    public double FalseAlarms { get; internal init; }

    /// <summary>The scan statistic that an alert must pass.</summary>
    public double Threshold { get; internal init; }

    /// <summary>The dearest to come is first.</summary>
    public IReadOnlyList<Alert> Alerts { get; internal init; } = [];

    /// <summary>Lasting falls in the rate, and values with a low one. The one that saves most is first.</summary>
    public IReadOnlyList<Alert> Improvements { get; internal init; } = [];

    /// <summary>What else stands out and was allowed for, such as a past campaign, in a sentence each.</summary>
    public IReadOnlyList<string> AllowedFor { get; internal init; } = [];

    /// <summary>Null if there is only one batch.</summary>
    public BlindSpot? BlindSpot { get; internal init; }

    /// <summary>The dearest in all is first. Empty if the claims name no parts.</summary>
    public IReadOnlyList<PartTotal> Parts { get; internal init; } = [];

    /// <summary>Whether batches are months of building, and not of sale.</summary>
    public bool BatchesAreBuilt { get; internal init; }

    /// <summary>Every batch, for all parts together and then for the parts of the first alerts.</summary>
    public IReadOnlyList<BatchClaims> Batches { get; internal init; } = [];

    /// <summary>Whether the ages of <see cref="BatchClaims.ByAge"/> are months.</summary>
    internal bool AgesAreMonths { get; init; }

    internal LedgerContents Ledger { get; init; } = null!;
}
