using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>
/// A ledger's claims. A row is one claim or a count of like claims; <see cref="Claim"/> describes each column.
/// </summary>
internal sealed record ClaimColumns
{
    public int Rows { get; init; }

    /// <summary>The row of the units that made the claim.</summary>
    public Column<int> Unit { get; init; } = new();

    public Column<long> Count { get; init; } = new(1);

    public TextColumn Reference { get; init; } = new();

    public Column<DatePeriod> Claimed { get; init; } = new();

    public Column<DatePeriod> Reported { get; init; } = new();

    /// <summary>NaN where it is not known.</summary>
    public Column<double> Usage { get; init; } = new(double.NaN);

    /// <summary>Of each claim on the row, and NaN where it is not known.</summary>
    public Column<double> Cost { get; init; } = new(double.NaN);

    public IReadOnlyList<LabelColumn> Labels { get; init; } = [];

    /// <summary>The row after the last of those, from this one on, that are on the same units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOfUnit(int unit, int from)
    {
        while (from < Rows && Unit[from] == unit)
        {
            from++;
        }

        return from;
    }

    /// <summary>These rows, in this order.</summary>
    public ClaimColumns Gather(int[] rows) =>
        new()
        {
            Rows = rows.Length,
            Unit = Unit.Gather(rows),
            Count = Count.Gather(rows),
            Reference = Reference.Gather(rows),
            Claimed = Claimed.Gather(rows),
            Reported = Reported.Gather(rows),
            Usage = Usage.Gather(rows),
            Cost = Cost.Gather(rows),
            Labels = [.. Labels.Select(labels => labels.Gather(rows))],
        };

    /// <summary>
    /// The rows in a ledger's order: by unit, then by date. The dearer of two on one date goes first, so that a
    /// unit's first claim does not depend on the order of a file. Rows whose unit is below 0 are left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] InLedgerOrder(int unitRows)
    {
        var byUnit = RowBuckets.Of(Unit, Rows, unitRows);
        Rank[] ranks = [];
        for (var unit = 0; unit < unitRows; unit++)
        {
            var rows = byUnit[unit];
            if (rows.Length > 1)
            {
                ranks = ranks.Length < rows.Length ? new Rank[rows.Length] : ranks;
                SortByDate(rows, ranks.AsSpan(0, rows.Length));
            }
        }

        return byUnit.Order;
    }

    // A lot's rows lie far apart, so each is fetched once and not for every comparison.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByDate(Span<int> rows, Span<Rank> ranks)
    {
        for (var at = 0; at < rows.Length; at++)
        {
            ranks[at] = new Rank(Cost[rows[at]], Claimed[rows[at]].First, rows[at]);
        }

        ranks.Sort();
        for (var at = 0; at < rows.Length; at++)
        {
            rows[at] = ranks[at].Row;
        }
    }

    private readonly record struct Rank(double Cost, int Day, int Row) : IComparable<Rank>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(Rank other)
        {
            var order = Day - other.Day;
            order = order != 0 ? order : other.Cost.CompareTo(Cost);
            return order != 0 ? order : Row - other.Row;
        }
    }
}
