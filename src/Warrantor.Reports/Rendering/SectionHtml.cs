namespace Warrantor.Reports.Rendering;

/// <summary>A report's figures, tables and notes on a page.</summary>
internal static class SectionHtml
{
    public const int MostRows = 5000;

    private const int ShortRows = 40;
    private const int MostOpenDetail = 15;
    private const int MostRowsBehind = 2000;

    // What fits in half a page's width.
    private const int MostNarrowColumns = 5;
    private const int MostNarrowLetters = 52;
    private const int RowsThatShowWidth = 3;

    public static string Render(Section section)
    {
        var body = section switch
        {
            Figures figures => Block(figures),
            Table { IsDetail: true, Rows.Count: > MostOpenDetail } table => Folded(table),
            Table table => WithTheRestFolded(table),
            _ => Lines((Notes)section),
        };
        var width = IsWide(section) ? " class=\"wide\"" : "";
        return $"<section{width}><h2>{Html.Figure(section.Title)}</h2>{body}{Html.Note(section.Note)}</section>";
    }

    /// <summary>A note on the rows that a page leaves out, if there are any.</summary>
    public static string Omitted(int rows, int most = MostRows) =>
        Html.Note(rows > most ? $"The first {most:N0} of {rows:N0}; a spreadsheet of the report has them all." : null);

    private static bool IsWide(Section section) =>
        section switch
        {
            Table { Columns.Count: > MostNarrowColumns } or Table { IsDetail: true } or Notes { IsWide: true } => true,
            Table table => table
                .Shown()
                .Take(RowsThatShowWidth)
                .Any(row => row.Sum(cell => cell.Length) > MostNarrowLetters),
            _ => false,
        };

    private static string Block(Figures figures) =>
        $"""<table class="figures"><tbody>{string.Concat(figures.Items.Select(Row))}</tbody></table>""";

    private static string Row(Figure figure) =>
        $"""{RowStart(figure.IsTotal)}<th scope="row">{Html.Escape(figure.Label)}</th>"""
        + $"""<td class="number">{Html.Figure(figure.Value.ToString())}</td>"""
        + $"""<td class="unit">{Html.Figure(figure.Suffix)}</td></tr>""";

    private static string RowStart(bool isTotal) => isTotal ? "<tr class=\"total\">" : "<tr>";

    private static string Lines(Notes notes)
    {
        var behind = notes.Behind();
        string Line(string line, int at) =>
            $"<p>{Html.Figure(line)}</p>"
            + (at < behind.Count ? Folded(behind[at], behind[at].Title, MostRowsBehind) : "");
        return string.Concat(notes.Lines.Select(Line));
    }

    private static string WithTheRestFolded(Table table)
    {
        var shown = table.Shortened(ShortRows);
        return shown.Rows.Count < table.Rows.Count ? Grid(shown) + Folded(table) : Grid(table);
    }

    private static string Folded(Table table) => Folded(table, $"All {table.Rows.Count:N0} rows", MostRows);

    private static string Folded(Table table, string summary, int mostRows)
    {
        var grid = Grid(table with { Rows = [.. table.Rows.Take(mostRows)] });
        var omitted = Omitted(table.Rows.Count, mostRows);
        return $"<details><summary>{Html.Figure(summary)}</summary>{grid}{omitted}</details>";
    }

    private static string Grid(Table table)
    {
        var classes = table.Columns.Select((_, column) => table.IsNumeric(column) ? " class=\"number\"" : "").ToArray();
        string Heading(string name, int column) =>
            name.Length == 0 ? "<td></td>" : $"""<th scope="col"{classes[column]}>{Html.Figure(name)}</th>""";
        string Cell(string text, int column) => $"<td{classes[column]}>{Html.Figure(text)}</td>";
        string Line(string[] cells, int row) =>
            $"{RowStart(row >= table.Rows.Count)}{string.Concat(cells.Select(Cell))}</tr>\n";

        var head = $"<thead><tr>{string.Concat(table.Columns.Select(Heading))}</tr></thead>";
        var body = $"<tbody>{string.Concat(table.Shown().Select(Line))}</tbody>";
        return $"""<div class="scroll" tabindex="0"><table>{head}{body}</table></div>""";
    }
}
