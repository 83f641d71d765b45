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
/// <param name="timeline">The calendar.</param>
/// <param name="lots">The units.</param>
/// <param name="claims">Their claims.</param>
/// <param name="retirements">Those of each lot.</param>
internal sealed class CalendarView(
    Timeline timeline,
    IReadOnlyList<UnitLot> lots,
    LotClaims claims,
    ILookup<int, Retirement> retirements
)
{
    public Timeline Timeline => timeline;

    public IReadOnlyList<UnitLot> Lots => lots;

    public required ClaimPattern Pattern { get; init; }

    public required UnitRows Units { get; init; }

    /// <summary>Whether batches are periods of building, and not of sale.</summary>
    public bool HasBuildDates { get; init; }

    public bool HasReportDates { get; init; }

    public int ClaimRows => claims.ByLot.Order.Length;

    public bool HasRetirements => retirements.Count > 0;

    /// <summary>What the groups of lots or of claims are, if there are any.</summary>
    public Grouping? Grouping { get; init; }

    public IEnumerable<Retirement> RetirementsOf(int lot) => retirements[lot];

    public LotClaims.OfLot ClaimsOf(int lot) => new(claims, lot);

    public TimedClaims Claims(int row) => claims.InRow(row);
}
