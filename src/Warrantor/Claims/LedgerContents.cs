using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Claims;

/// <summary>
/// What every file is read into. Claims are in order of unit, and then of time. Time is given by the dates among the
/// columns, or for life tables, repair logs and charts by <see cref="GivenAges"/>.
/// </summary>
/// <param name="Units">The units.</param>
/// <param name="Claims">Their claims.</param>
/// <param name="Pattern">What becomes of a unit after a claim.</param>
internal sealed record LedgerContents(UnitColumns Units, ClaimColumns Claims, ClaimPattern Pattern)
{
    /// <summary>The day number of the last day of dated data.</summary>
    public int LastDay { get; init; }

    /// <summary>The ages, row for row, of data that have no dates.</summary>
    public AgeView? GivenAges { get; init; }

    /// <summary>
    /// For each dated unit, the first that has the same covariates. Only such units are pooled by age.
    /// </summary>
    public Column<int> FirstOfKind { get; init; } = new();

    /// <summary>Null unless the data are a Nevada chart's.</summary>
    public ChartCalendar? Chart { get; init; }

    /// <summary>Whether the data have dates, or at least a chart's periods.</summary>
    public bool IsDated => GivenAges is null || Chart is not null;

    public long UnitCount() => GivenAges?.UnitCount ?? Sum(Units.Count, Units.Rows);

    public long ClaimCount() =>
        GivenAges?.ClaimCount
        ?? Sum(Pattern == ClaimPattern.Histories ? UnitsOfEachClaim() : Claims.Count, Claims.Rows);

    /// <summary>Null for a life table, whose ages were not all reached on one day.</summary>
    public CalendarView? ByCalendar(Grouping? grouping) =>
        GivenAges switch
        {
            null => DatedCalendar.Of(this, grouping),
            { HasCalendar: true } => AgedCalendar.Of(GivenAges, Claims, Chart, grouping),
            _ => null,
        };

    public AgeView ByAge() => GivenAges ?? DatedAges.Of(this, null).View;

    /// <summary>The view by age, with the label of each of its rows of units or of claims.</summary>
    public LabelledAges ByAge(Grouping grouping) =>
        GivenAges is null ? DatedAges.Of(this, grouping) : new LabelledAges(GivenAges, grouping.Labels.Numbers);

    /// <summary>Leaves out the claims that were reported after the last day.</summary>
    public LedgerContents OnFile()
    {
        if (Claims.Reported.IsBlank)
        {
            return this;
        }

        int[] kept = [.. Enumerable.Range(0, Claims.Rows).Where(row => Claims.Reported[row].First <= LastDay)];
        return kept.Length == Claims.Rows ? this : this with { Claims = Claims.Gather(kept) };
    }

    /// <summary>
    /// Keeps each unit's first claim, which then ends it; or with labels, its first claim of each label.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LedgerContents FirstClaims(LabelColumn? ofEach = null)
    {
        var kept = new List<int>();
        var lastUnitOfLabel = new int[ofEach?.LabelCount ?? 1];
        lastUnitOfLabel.AsSpan().Fill(-1);
        for (var row = 0; row < Claims.Rows; row++)
        {
            ref var lastUnit = ref lastUnitOfLabel[ofEach?.Numbers[row] ?? 0];
            if (lastUnit != Claims.Unit[row])
            {
                lastUnit = Claims.Unit[row];
                kept.Add(row);
            }
        }

        var claims = Claims.Gather([.. kept]);
        return this with
        {
            Claims = claims,
            Pattern = ClaimPattern.EndsUnit,
            GivenAges = GivenAges is null ? null : AgesOfFirstClaims(GivenAges, claims, kept),
        };
    }

    private Column<long> UnitsOfEachClaim() =>
        Units.Count.IsBlank ? Units.Count : Units.Count.Gather(Spans.Tabulate(Claims.Rows, row => Claims.Unit[row]));

    // A column of counts is blank if all are 1.
    private static long Sum(Column<long> counts, int rows) =>
        counts.IsBlank ? rows : Enumerable.Range(0, rows).Sum(row => counts[row]);

    private static AgeView AgesOfFirstClaims(AgeView all, ClaimColumns claims, List<int> keptRows)
    {
        var view = new AgeView(ClaimPattern.EndsUnit, all.HasCalendar);
        for (var unit = 0; unit < all.UnitRows; unit++)
        {
            view.Add(all.Units(unit));
            foreach (var claim in new RowRange(view.ClaimRows, claims.EndOfUnit(unit, view.ClaimRows)))
            {
                view.Add(all.Claims(keptRows[claim]));
            }
        }

        return view;
    }
}
