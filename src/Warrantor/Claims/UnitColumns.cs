namespace Warrantor.Claims;

/// <summary>
/// A ledger's units. A row is one unit or a count of like units; <see cref="Sale"/> describes each column.
/// </summary>
internal sealed record UnitColumns
{
    public int Rows { get; init; }

    public Column<long> Count { get; init; } = new(1);

    public TextColumn Serial { get; init; } = new();

    public Column<DatePeriod> Sold { get; init; } = new();

    public Column<DatePeriod> Built { get; init; } = new();

    public Column<DatePeriod> Retired { get; init; } = new();

    public Column<DatePeriod> CoverEnd { get; init; } = new();

    /// <summary>NaN for a unit that has no length of its own.</summary>
    public Column<double> CoverMonths { get; init; } = new(double.NaN);

    public IReadOnlyList<LabelColumn> Labels { get; init; } = [];

    /// <summary>These rows, in this order.</summary>
    public UnitColumns Gather(int[] rows) =>
        new()
        {
            Rows = rows.Length,
            Count = Count.Gather(rows),
            Serial = Serial.Gather(rows),
            Sold = Sold.Gather(rows),
            Built = Built.Gather(rows),
            Retired = Retired.Gather(rows),
            CoverEnd = CoverEnd.Gather(rows),
            CoverMonths = CoverMonths.Gather(rows),
            Labels = [.. Labels.Select(labels => labels.Gather(rows))],
        };
}
