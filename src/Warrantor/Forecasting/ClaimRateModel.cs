namespace Warrantor.Forecasting;

/// <summary>The fitted claim-rate model, beside what was observed.</summary>
public sealed record ClaimRateModel
{
    internal ClaimRateModel() { }

    /// <summary>Claims per unit in service and unit of time, by age, for an average batch and period.</summary>
    public IReadOnlyList<RatePoint> ByAge { get; internal init; } = [];

    /// <summary>Each batch's rate as a multiple of the average.</summary>
    public IReadOnlyList<RatePoint> ByBatch { get; internal init; } = [];

    /// <summary>Each past period's rate as a multiple of the average, with its season.</summary>
    public IReadOnlyList<RatePoint> ByPeriod { get; internal init; } = [];

    /// <summary>
    /// The season's part of that, for each period of the last year. Empty if the unit of time is not known.
    /// </summary>
    public IReadOnlyList<RatePoint> BySeason { get; internal init; } = [];

    /// <summary>What happened in each past period, the latest last.</summary>
    public IReadOnlyList<PastPeriod> History { get; internal init; } = [];

    /// <summary>Whether batches are periods of building, and not of sale.</summary>
    public bool BatchesAreBuilt { get; internal init; }

    /// <summary>The batches with which the rate took a lasting step, as after a change of design.</summary>
    public IReadOnlyList<BatchChange> Changes { get; internal init; } = [];

    /// <summary>The mean time from a failure to its report, or null if reports are taken as prompt.</summary>
    public double? MeanReportDelay { get; internal init; }

    /// <summary>The share of units expected to retire in each unit of time.</summary>
    public double RetirementRate { get; internal init; }

    /// <summary>
    /// With a limit on usage, the median usage per unit of time of the units that would claim without it.
    /// </summary>
    public double? MedianUsageRate { get; internal init; }
}

/// <summary>A fitted rate or multiple, with its interval, at one age, batch or period.</summary>
public sealed record RatePoint : Prediction
{
    internal RatePoint(Prediction fitted)
        : base(fitted) { }

    /// <summary>The age; or the time of the middle of the batch or period, which is 0 at the end of the data.</summary>
    public double At { get; internal init; }

    /// <summary>The first day of the batch or period, if the data have dates.</summary>
    public DateOnly? Start { get; internal init; }

    /// <summary>The claims on file.</summary>
    public double ObservedClaims { get; internal init; }

    /// <summary>Those that the model expects to be.</summary>
    public double ExpectedClaims { get; internal init; }

    /// <summary>The mean cost of a claim at this age, where costs are known.</summary>
    public double? CostPerClaim { get; internal init; }
}

/// <summary>The claims that happened in one past period.</summary>
public sealed record PastPeriod
{
    internal PastPeriod() { }

    /// <summary>The time of its end, which is 0 at the end of the data.</summary>
    public double End { get; internal init; }

    /// <summary>Its first day, if the data have dates.</summary>
    public DateOnly? Start { get; internal init; }

    /// <summary>Those on file.</summary>
    public double Claims { get; internal init; }

    /// <summary>Those that the model expects to be on file.</summary>
    public double Expected { get; internal init; }

    /// <summary>Those that it expects are still to be reported.</summary>
    public double Unreported { get; internal init; }

    /// <summary>The cost of those on file at today's prices, where costs are known.</summary>
    public double? Cost { get; internal init; }
}

/// <summary>A lasting step in the rate from one batch on.</summary>
public sealed record BatchChange
{
    internal BatchChange() { }

    /// <summary>The time of the middle of the first batch after it, which is 0 at the end of the data.</summary>
    public double At { get; internal init; }

    /// <summary>That batch's first day, if the data have dates.</summary>
    public DateOnly? Start { get; internal init; }

    /// <summary>The rate after it, as a multiple of that before.</summary>
    public double Ratio { get; internal init; }
}
