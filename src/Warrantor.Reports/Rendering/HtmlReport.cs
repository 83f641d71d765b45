using System.Text;

namespace Warrantor.Reports.Rendering;

/// <summary>A report as one page that needs no network, no scripts and no other file.</summary>
internal static class HtmlReport
{
    private const int ShortRows = 40,
        MostRows = 5000,
        MostInputsShown = 120;

    public static string Styles { get; } =
        new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!).ReadToEnd();

    public static void Write(Report report, Stream stream) =>
        stream.Write(
            Encoding.UTF8.GetBytes(
                $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>{Html.Escape(report.Title)} · Warrantor</title>
                <style>
                {Styles}</style>
                </head>
                <body class="report-page">
                {Fragment(report)}
                </body>
                </html>

                """
            )
        );

    public static string Fragment(Report report)
    {
        var tiles = report.Headlines.Select(Tile);
        var warnings = string.Concat(report.Result.Warnings.Select(warning => $"<li>{Html.Figure(warning)}</li>"));
        var inputs =
            $"""<dl class="inputs">{string.Concat(report.Inputs.Take(MostRows).Select(input => $"<div><dt>{Html.Escape(input.Name)}</dt><dd>{Html.Escape(input.Value.Exact())}</dd></div>"))}</dl>{Html.Note(Omitted(report.Inputs.Count))}""";

        var lead = Lead(report.Sections);
        return $"""
            <article class="report">
            <header><h1>{Html.Escape(report.Title)}</h1><p class="recommendation">{Html.Figure(
                report.Recommendation
            )}</p></header>
            <dl class="headlines">{string.Concat(tiles)}</dl>
            {(
                warnings.Length > 0
                    ? $"""<section class="warnings"><h2>Before you act on this</h2><ul>{warnings}</ul></section>"""
                    : ""
            )}
            <div class="lead">{string.Join('\n', lead.Select(Section))}</div>
            <div class="pictures">{string.Join('\n', report.Pictures().Select(PictureHtml.Render))}</div>
            <div class="sections">{string.Join(
                '\n',
                report.Sections.Except(lead).OrderBy(section => section.IsDetail).Select(Section)
            )}</div>
            <footer><h2>How this was produced</h2><p>{Html.Figure(report.Result.Method)}</p>
            {(
                report.Inputs.Count > MostInputsShown
                    ? $"<details><summary>All the inputs</summary>{inputs}</details>"
                    : inputs
            )}
            <p class="note">Warrantor {Report.Version}</p></footer>
            </article>
            """;
    }

    private static string Tile(Figure figure)
    {
        var kind = figure.Range is null ? "" : " class=\"range\"";
        var value = $"{Html.Figure(figure.Value.ToString())} <small{kind}>{Html.Figure(figure.Suffix)}</small>";
        return $"<div><dt>{Html.Escape(figure.Label)}</dt><dd>{value}</dd></div>";
    }

    // What a reader wants before any chart. Unless the report says, two blocks of figures or a short work order.
    private static Section[] Lead(IReadOnlyList<Section> sections)
    {
        if (sections.Any(section => section.Leads))
        {
            return [.. sections.Where(section => section.Leads)];
        }

        static bool IsBlock(Section section) => section is Figures or Table { IsMixed: true, Columns.Count: 4 };
        return sections is [var first, var second, ..] && IsBlock(first) && IsBlock(second)
            ? [first, second]
            : [.. sections.OfType<Table>().Where(table => table is { ShowsAllRows: true, Rows.Count: <= 15 })];
    }

    private static string? Omitted(int rows) =>
        rows > MostRows ? $"The first {MostRows:N0} of {rows:N0}; a spreadsheet of the report has them all." : null;

    private static string Section(Section section)
    {
        var body = section switch
        {
            Figures figures =>
                $"""<table class="figures"><tbody>{string.Concat(figures.Items.Select(Row))}</tbody></table>""",
            Table { IsDetail: true, Rows.Count: > 15 } table => Folded(table),
            Table table => table.Shortened(ShortRows) is var shown && shown.Rows.Count < table.Rows.Count
                ? Grid(shown) + Folded(table)
                : Grid(table),
            _ => string.Concat(((Notes)section).Lines.Select(line => $"<p>{Html.Figure(line)}</p>")),
        };
        var isWide =
            section is Table { Columns.Count: > 5 } or Table { IsDetail: true } or Notes { IsWide: true }
            || (section is Table narrow && narrow.Shown().Take(3).Any(row => row.Sum(cell => cell.Length) > 52));
        return $"""<section{(isWide ? " class=\"wide\"" : "")}><h2>{Html.Figure(section.Title)}</h2>{body}{Html.Note(section.Note)}</section>""";
    }

    private static string Row(Figure figure) =>
        $"""<tr{(figure.IsTotal ? " class=\"total\"" : "")}><th scope="row">{Html.Escape(figure.Label)}</th><td class="number">{Html.Figure(figure.Value.ToString())}</td><td class="unit">{Html.Figure(figure.Suffix)}</td></tr>""";

    private static string Folded(Table table)
    {
        var summary = $"<summary>All {table.Rows.Count:N0} rows</summary>";
        var grid = Grid(table with { Rows = [.. table.Rows.Take(MostRows)] });
        return $"<details>{summary}{grid}{Html.Note(Omitted(table.Rows.Count))}</details>";
    }

    private static string Grid(Table table)
    {
        var classes = table.Columns.Select((_, column) => table.IsNumeric(column) ? " class=\"number\"" : "").ToArray();
        var head = table.Columns.Select(
            (name, column) => $"""<th scope="col"{classes[column]}>{Html.Figure(name)}</th>"""
        );
        string Cell(string text, int column) => $"<td{classes[column]}>{Html.Figure(text)}</td>";
        string Start(int row) => row < table.Rows.Count ? "<tr>" : "<tr class=\"total\">";
        var rows = table.Shown().Select((cells, row) => $"{Start(row)}{string.Concat(cells.Select(Cell))}</tr>\n");
        return $"""<div class="scroll" tabindex="0"><table><thead><tr>{string.Concat(head)}</tr></thead><tbody>{string.Concat(rows)}</tbody></table></div>""";
    }
}
