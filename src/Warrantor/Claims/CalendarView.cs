namespace Warrantor.Claims;

/// <summary>Units that are alike in all that bears on their claims.</summary>
/// <param name="Ages">Their ages. None is retired: that is an <see cref="Retirement"/>.</param>
/// <param name="Batch">The period in which they were built, or else sold.</param>
/// <param name="Group">Their label, where units are studied in groups.</param>
internal readonly record struct UnitLot(AgedUnits Ages, int Batch, int Group)
{
    /// <summary>When they entered service.</summary>
    public double Sold => -Ages.Age;
}

/// <summary>Units of a lot that left service at one age with no claim.</summary>
internal readonly record struct Retirement(double Age, long Count);

/// <summary>Like claims on one lot.</summary>
/// <param name="Ages">Their ages and their number.</param>
/// <param name="Happened">The time of the failure or repair: just before the end of its day, or mid-period.</param>
internal readonly record struct TimedClaims(AgedClaims Ages, double Happened)
{
    /// <summary>The time of their report, or NaN if it is not known.</summary>
    public double Reported { get; init; } = double.NaN;

    /// <summary>Of each, or NaN.</summary>
    public double Cost { get; init; } = double.NaN;

    public double Usage { get; init; } = double.NaN;

    /// <summary>Their label, where claims are studied in groups.</summary>
    public int Group { get; init; }
}

/// <summary>A ledger on the calendar: lots of units, each with its claims and its retirements.</summary>
internal sealed class CalendarView
{
    private readonly RowBuckets claimsByLot;
    private readonly ILookup<int, Retirement> retirements;
    private readonly Func<int, TimedClaims> claimAt;

    /// <param name="timeline">The calendar.</param>
    /// <param name="lots">The units.</param>
    /// <param name="claimsByLot">The rows of each lot's claims.</param>
    /// <param name="claimAt">Gives a row of claims, so that millions need not be copied.</param>
    /// <param name="retirements">Those of each lot.</param>
    public CalendarView(
        Timeline timeline,
        IReadOnlyList<UnitLot> lots,
        RowBuckets claimsByLot,
        Func<int, TimedClaims> claimAt,
        ILookup<int, Retirement> retirements
    )
    {
        Timeline = timeline;
        Lots = lots;
        this.claimsByLot = claimsByLot;
        this.claimAt = claimAt;
        this.retirements = retirements;
    }

    public Timeline Timeline { get; }

    public IReadOnlyList<UnitLot> Lots { get; }

    public required ClaimPattern Pattern { get; init; }

    public required UnitRows Units { get; init; }

    /// <summary>Whether batches are periods of building, and not of sale.</summary>
    public bool HasBuildDates { get; init; }

    public bool HasReportDates { get; init; }

    public int ClaimRows => claimsByLot.Order.Length;

    public bool HasRetirements => retirements.Count > 0;

    /// <summary>What the groups of lots or of claims are, if there are any.</summary>
    public Grouping? Grouping { get; init; }

    public IEnumerable<Retirement> RetirementsOf(int lot) => retirements[lot];

    public ReadOnlySpan<int> ClaimRowsOf(int lot) => claimsByLot[lot];

    public TimedClaims Claims(int row) => claimAt(row);
}
