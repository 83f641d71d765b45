namespace Warrantor.Reports;

/// <summary>A result described once, for every output format to render.</summary>
/// <param name="Title">What was studied.</param>
/// <param name="Recommendation">The answer, in a sentence or two.</param>
/// <param name="Sections">Its support, most important first.</param>
/// <param name="Result">The result itself, for its method and warnings.</param>
internal sealed record Report(string Title, string Recommendation, IReadOnlyList<Section> Sections, StudyResult Result)
{
    /// <summary>The few figures that sum it up. The first is the answer that sweeps and sensitivity follow.</summary>
    public IReadOnlyList<Figure> Headlines { get; init; } = [];

    /// <summary>Drawn only for a page, since some take further computing.</summary>
    public Func<IEnumerable<Picture>> Pictures { get; init; } = () => [];

    /// <summary>What produced the result, by name.</summary>
    public IReadOnlyList<(string Name, Value Value)> Inputs { get; init; } = [];

    public static string Version => typeof(Report).Assembly.GetName().Version!.ToString(3);
}

internal abstract record Section(string Title)
{
    /// <summary>Too long for the short answer on a terminal.</summary>
    public bool IsDetail { get; init; }

    /// <summary>Part of the answer, which a page puts before its charts.</summary>
    public bool Leads { get; init; }

    public string? Note { get; init; }
}

internal sealed record Figure(string Label, Value Value, string Unit = "")
{
    public bool IsTotal { get; init; }

    /// <summary>Its interval, in words.</summary>
    public string? Range { get; init; }

    /// <summary>What is shown after the value.</summary>
    public string Suffix => Range ?? Unit;

    public string Heading => Unit.Length > 0 ? $"{Label} ({Unit})" : Label;
}

internal sealed record Figures(string Title, IReadOnlyList<Figure> Items) : Section(Title);

internal sealed record Table(string Title, IReadOnlyList<string> Columns, IReadOnlyList<Value[]> Rows) : Section(Title)
{
    /// <summary>Rows hold different quantities, so each cell keeps its own decimals.</summary>
    public bool IsMixed { get; init; }

    /// <summary>The rows that stand for a long table in a short answer.</summary>
    public IReadOnlyList<int>? Highlights { get; init; }

    /// <summary>The table that a CSV file starts with.</summary>
    public bool IsMain { get; init; }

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
        var decimals = Enumerable
            .Range(0, Columns.Count)
            .Select(column =>
            {
                var numbers = Rows.Select(row => row[column]).Where(cell => cell.Amount is not null).ToList();
                var largest = numbers.Count == 0 ? 0 : numbers.Max(cell => Math.Abs(cell.Amount!.Value));
                return numbers
                    .Select(cell =>
                        Math.Abs(cell.Amount!.Value) >= largest / 10 ? cell.Decimals
                        : Math.Abs(cell.Amount.Value) < 10 && largest < 1e4 ? Math.Min(1, cell.Decimals)
                        : 0
                    )
                    .DefaultIfEmpty()
                    .Max();
            })
            .ToArray();
        return Rows.Concat(Totals)
            .Select(row =>
                row.Select(
                        (cell, column) =>
                            IsMixed
                            || cell.Decimals > decimals[column] + 2
                            || cell.Kind == ValueKind.Percent && cell.Decimals > decimals[column]
                                ? cell.ToString()
                                : cell.Show(decimals[column])
                    )
                    .ToArray()
            );
    }
}

internal sealed record Notes(string Title, IReadOnlyList<string> Lines) : Section(Title)
{
    /// <summary>Whether it takes a page's whole width.</summary>
    public bool IsWide { get; init; }
}
