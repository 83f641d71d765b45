namespace Warrantor.Reports;

internal sealed record Table(string Title, IReadOnlyList<string> Columns, IReadOnlyList<Value[]> Rows) : Section(Title)
{
    private const int MostDecimalsLost = 2;

    /// <summary>Rows hold different quantities, so each cell keeps its own decimals.</summary>
    public bool IsMixed { get; init; }

    /// <summary>The rows that stand for a long table in a short answer.</summary>
    public IReadOnlyList<int>? Highlights { get; init; }

    /// <summary>The table that a CSV file starts with.</summary>
    public bool IsMain { get; init; }

    /// <summary>The headers for a program that reads the CSV file, where they are not the reader's.</summary>
    public IReadOnlyList<string>? Keys { get; init; }

    /// <summary>Is of no use unless whole, however long.</summary>
    public bool ShowsAllRows { get; init; }

    /// <summary>Rows under the others. A spreadsheet has none, so that its columns can be summed.</summary>
    public IReadOnlyList<Value[]> Totals { get; init; } = [];

    public static Table Of<T>(
        string title,
        IEnumerable<T> items,
        params (string Heading, Func<T, Value> Cell)[] columns
    ) =>
        new(
            title,
            [.. columns.Select(column => column.Heading)],
            [.. items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))]
        );

    /// <summary>The table for a short answer: its highlights, or its first rows.</summary>
    public Table Shortened(int mostRows) =>
        ShowsAllRows
            ? this
            : this with
            {
                Rows = Highlights is null ? [.. Rows.Take(mostRows)] : [.. Highlights.Select(row => Rows[row])],
            };

    /// <summary>Without the columns in which no row has a value.</summary>
    public Table WithoutEmptyColumns()
    {
        int[] kept =
        [
            .. Enumerable
                .Range(0, Columns.Count)
                .Where(column => Rows.Any(row => row[column] is not { Amount: null, Words: null })),
        ];
        Value[] Kept(Value[] row) => Array.ConvertAll(kept, column => row[column]);
        return this with
        {
            Columns = Array.ConvertAll(kept, column => Columns[column]),
            Rows = [.. Rows.Select(Kept)],
            Totals = [.. Totals.Select(Kept)],
        };
    }

    public bool IsNumeric(int column) => Rows.Any(row => row[column].Amount is not null);

    /// <summary>
    /// The cells as text. A column shares its decimals, unless that would show a small value as 0 or a large one with
    /// too many.
    /// </summary>
    public IEnumerable<string[]> Shown()
    {
        int[] decimals = [.. Enumerable.Range(0, Columns.Count).Select(DecimalsOf)];
        string Show(Value cell, int column)
        {
            var spare = cell.Kind == ValueKind.Percent ? 0 : MostDecimalsLost;
            return IsMixed || cell.Decimals > decimals[column] + spare ? cell.ToString() : cell.Show(decimals[column]);
        }

        return Rows.Concat(Totals).Select(row => row.Select(Show).ToArray());
    }

    // Those that its larger numbers need. A small number asks for one at most.
    private int DecimalsOf(int column)
    {
        var numbers = Rows.Select(row => row[column]).Where(cell => cell.Amount is not null).ToList();
        var largest = numbers.Max(cell => (double?)Math.Abs(cell.Amount!.Value));
        int Needed(Value cell) =>
            Math.Abs(cell.Amount!.Value) switch
            {
                var size when size >= largest / 10 => cell.Decimals,
                < 10 when largest < 1e4 => Math.Min(1, cell.Decimals),
                _ => 0,
            };
        return numbers.Select(Needed).DefaultIfEmpty().Max();
    }
}
