using Warrantor.Files.Sources;

namespace Warrantor.Files.Recognition;

/// <summary>A row that is not blank, with the line on which it starts.</summary>
internal sealed record SampleRow(long Line, IReadOnlyList<string> Cells)
{
    /// <summary>The cell in a column counted from 0; empty outside the row.</summary>
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";

    public IEnumerable<string> Filled => Cells.Where(cell => cell.Length > 0);
}

/// <summary>
/// The first rows of a table, copied once. Recognition sees nothing else, so it cannot disturb the reading.
/// </summary>
internal sealed class Sample
{
    /// <summary>A header is sought in so many rows, and its columns are judged by as many again.</summary>
    public const int RowsJudged = 200;

    private readonly Heading?[] headings;

    private Sample(Grid grid, List<SampleRow> rows, bool isWhole)
    {
        Grid = grid;
        Rows = rows;
        IsWhole = isWhole;
        headings = new Heading?[Math.Min(rows.Count, RowsJudged)];
    }

    public Grid Grid { get; }

    public IReadOnlyList<SampleRow> Rows { get; }

    /// <summary>Whether the table has no more rows than these.</summary>
    public bool IsWhole { get; }

    /// <summary>Each row that could be the header, from the top.</summary>
    public IEnumerable<Heading> Headings =>
        Enumerable.Range(0, headings.Length).Select(row => headings[row] ??= HeaderRows.At(this, row));

    /// <summary>The row most like a header, from which to explain a refusal: the first of the widest.</summary>
    public Heading? Widest => Headings.MaxBy(heading => heading.Columns.Count(column => column.Header.Length > 0));

    public static Sample Of(Grid grid)
    {
        var rows = new List<SampleRow>();
        var cursor = grid.Open();
        while (cursor.Read())
        {
            if (cursor.IsBlank())
            {
                continue;
            }

            if (rows.Count == 2 * RowsJudged)
            {
                return new Sample(grid, rows, isWhole: false);
            }

            rows.Add(new SampleRow(cursor.Line, cursor.ToArray()));
        }

        return new Sample(grid, rows, isWhole: true);
    }
}
