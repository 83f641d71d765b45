using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>One role's dates in one table. A month may have its year in another column, or in a row above it.</summary>
internal sealed class DateField
{
    private readonly int column;
    private readonly int yearColumn;
    private readonly int dayColumn;
    private readonly bool isOutline;
    private readonly bool isQuarter;
    private readonly bool hasMonthRows;
    private string year = "";

    public DateField(TablePlan plan, string role, DateOrder? order)
    {
        var columns = plan.ColumnsOf(role);
        Role = role;
        Dates = new DateColumn(columns[0].Quoted, order);
        column = columns[0].Index;
        yearColumn = columns.ElementAtOrDefault(1)?.Index ?? -1;
        dayColumn = columns.ElementAtOrDefault(2)?.Index ?? -1;
        isQuarter = columns[0].Words.Means("quarter");
        isOutline = DateColumns.IsOutline(columns[0]);
        hasMonthRows = isOutline && columns[0].Filled.Any(label => DateWords.Read(label).Month > 0);
    }

    public string Role { get; }

    public DateColumn Dates { get; }

    /// <summary>Whether each date is written whole in its own cell.</summary>
    public bool IsOneCell => yearColumn < 0 && !isOutline;

    /// <summary>For each row, the number of its date among the <see cref="Dates"/>.</summary>
    public Column<int> Numbers { get; } = new();

    /// <summary>
    /// Whether a row of a pivot table is a year or a quarter above its months. It remembers the year.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSubtotal(RowCursor row) => isOutline && IsSubtotal(row[column]);

    /// <summary>
    /// The number of the row's date, or <see cref="DateColumn.Blank"/> or <see cref="DateColumn.Unreadable"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(RowCursor row) => Dates.Read(CellOf(row), row.Line);

    public RepetitiveColumn InBulk(bool mayBeBlank)
    {
        var least = mayBeBlank ? DateColumn.Blank : DateColumn.Blank + 1;
        return new(column, Numbers, (text, line) =>
            Dates.Read(new Cell(text), line) is var number && number >= least ? number : null
        );
    }

    public string Explain(RowCursor row) => Dates.Explain(CellOf(row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cell CellOf(RowCursor row) => IsOneCell ? row[column] : WithYear(row);

    private bool IsSubtotal(Cell label)
    {
        if (DateText.Read(label) is { IsDate: true, Unit: DateUnit.Year })
        {
            year = label.ToString();
            return true;
        }

        return hasMonthRows
            && DateText.Read(new Cell($"{label.Text} {year}")) is { IsDate: true, Unit: DateUnit.Quarter };
    }

    // A pivot table writes each year once.
    private Cell WithYear(RowCursor row)
    {
        var part = row[column];
        year = row[yearColumn].IsEmpty ? year : row[yearColumn].ToString();
        if (part.IsMissing || DateText.Read(part).IsDate)
        {
            return part;
        }

        var day = row[dayColumn].ToString();
        if (part.Text.Length > 2 || !char.IsDigit(part.Text[0]) || !char.IsDigit(part.Text[^1]))
        {
            return new Cell($"{day} {part.Text} {year}");
        }

        return new Cell(
            isQuarter
                ? $"Q{part.Text} {year}"
                : $"{year}-{part.ToString().PadLeft(2, '0')}{(day.Length > 0 ? "-" : "")}{day}"
        );
    }
}
