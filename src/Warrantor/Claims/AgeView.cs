using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>Like units, by age.</summary>
/// <param name="Age">Their age at the end of the data, whatever became of them.</param>
/// <param name="Count">How many.</param>
internal readonly record struct AgedUnits(double Age, long Count = 1)
{
    /// <summary>The age at which they were first seen. Earlier claims are not in the data.</summary>
    public double Entry { get; init; }

    /// <summary>The age at which their record stops, if that came before the end of the data.</summary>
    public double RecordEnd { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the record stops because they left service. If not, they may still claim.</summary>
    public bool Retired { get; init; }

    /// <summary>The age at which their own cover ends, or NaN if a study's warranty applies.</summary>
    public double OwnCover { get; init; } = double.NaN;

    /// <summary>The age up to which their claims are known.</summary>
    public double ObservedAge => Math.Min(Age, RecordEnd);

    /// <summary>The age at which their cover ends, which is infinite if it never does.</summary>
    public double Cover(double? warranty) => double.IsNaN(OwnCover) ? warranty ?? double.PositiveInfinity : OwnCover;
}

/// <summary>Claims made after one age and up to another, or at one age if the two are equal.</summary>
internal readonly record struct AgedClaims(double From, double To, long Count = 1)
{
    private const double Rounding = 1e-12;

    /// <summary>The time of their report, which is 0 at the end of the data; or NaN if it is not known.</summary>
    public double Reported { get; init; } = double.NaN;

    public double Middle => From == To ? To : (From + To) / 2;

    /// <summary>A claim in a span that straddles the end of cover was made before it.</summary>
    public bool AreWithin(double cover) => From == To ? To <= cover : From < cover * (1 - Rounding);
}

/// <summary>
/// A ledger seen by age: rows of like units, each followed by its claims. It is all that a lifetime's fit needs.
/// Under <see cref="ClaimPattern.Histories"/> the claims of a row have exact ages, in ascending order, and the row's
/// count.
/// </summary>
/// <param name="pattern">What becomes of a unit after a claim.</param>
/// <param name="hasCalendar">
/// Whether every unit's age was reached on the same day, which a life table does not say.
/// </param>
internal sealed class AgeView(ClaimPattern pattern, bool hasCalendar)
{
    private const int OwnRow = -1;

    private readonly Column<int> origins = new(OwnRow);
    private readonly Column<double> ages = new();
    private readonly Column<long> unitCounts = new(1);
    private readonly Column<double> entries = new();
    private readonly Column<double> recordEnds = new(double.PositiveInfinity);
    private readonly Column<bool> retired = new();
    private readonly Column<double> ownCovers = new(double.NaN);
    private readonly Column<int> firstClaims = new();

    // NaN where the age is exact, which saves the room.
    private readonly Column<double> claimsFrom = new(double.NaN);
    private readonly Column<double> claimsTo = new();
    private readonly Column<long> claimCounts = new(1);
    private readonly Column<double> reports = new(double.NaN);

    public ClaimPattern Pattern => pattern;

    public bool HasCalendar => hasCalendar;

    public int UnitRows { get; private set; }

    public int ClaimRows { get; private set; }

    public long UnitCount { get; private set; }

    public long ClaimCount { get; private set; }

    public bool HasLateEntry => !entries.IsBlank;

    public bool HasReportDates => !reports.IsBlank;

    public bool HasOwnCover => !ownCovers.IsBlank;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AgedUnits Units(int row) =>
        new(ages[row], unitCounts[row])
        {
            Entry = entries[row],
            RecordEnd = recordEnds[row],
            Retired = retired[row],
            OwnCover = ownCovers[row],
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AgedClaims Claims(int row)
    {
        var from = claimsFrom[row];
        var to = claimsTo[row];
        return new AgedClaims(double.IsNaN(from) ? to : from, to, claimCounts[row]) { Reported = reports[row] };
    }

    /// <summary>A row of the ledger's units that has the same covariates as this row of the view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OriginOf(int row) => origins[row] is not OwnRow and var origin ? origin : row;

    /// <summary>The rows of the claims that a row of units made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowRange ClaimsOf(int unitRow) =>
        new(firstClaims[unitRow], unitRow + 1 < UnitRows ? firstClaims[unitRow + 1] : ClaimRows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in AgedUnits units, int origin = OwnRow)
    {
        var row = UnitRows++;
        origins[row] = origin;
        ages[row] = units.Age;
        unitCounts[row] = units.Count;
        entries[row] = units.Entry;
        recordEnds[row] = units.RecordEnd;
        retired[row] = units.Retired;
        ownCovers[row] = units.OwnCover;
        firstClaims[row] = ClaimRows;
        UnitCount += units.Count;
    }

    /// <summary>Adds claims to the units that were added last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in AgedClaims claims)
    {
        var row = ClaimRows++;
        claimsFrom[row] = claims.From == claims.To ? double.NaN : claims.From;
        claimsTo[row] = claims.To;
        claimCounts[row] = claims.Count;
        reports[row] = claims.Reported;
        ClaimCount += claims.Count;
    }

    /// <summary>How many of a row's units no claim has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Survivors(int unitRow)
    {
        var survivors = unitCounts[unitRow];
        if (pattern == ClaimPattern.EndsUnit)
        {
            foreach (var claim in ClaimsOf(unitRow))
            {
                survivors -= claimCounts[claim];
            }
        }

        return survivors;
    }
}
