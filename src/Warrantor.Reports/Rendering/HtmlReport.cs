using System.Security.Cryptography;
using System.Text;

namespace Warrantor.Reports.Rendering;

/// <summary>A report as one page that needs no network and no other file. Only its tooltips need its script.</summary>
internal static class HtmlReport
{
    private const int MostInputsShown = 120;
    private const int ShortWorkOrder = 15;

    public static string Styles { get; } = Embedded("report.css");

    /// <summary>Shows a chart's values under the pointer, and from the keyboard.</summary>
    public static string Script { get; } = Embedded("charts.js");

    // No script can run but that one, whatever text the report holds.
    private static string Policy =>
        "default-src 'none'; style-src 'unsafe-inline'; "
        + $"script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'";

    public static void Write(Report report, Stream stream)
    {
        var page = $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{Html.Escape(report.Title)} · Warrantor</title>
            <style>
            {Styles}</style>
            </head>
            <body class="report-page">
            <main>{Fragment(report)}</main>
            <script type="module">{Script}</script>
            </body>
            </html>

            """;
        stream.Write(Encoding.UTF8.GetBytes(page));
    }

    public static string Fragment(Report report)
    {
        var pictures = report.Pictures().ToLookup(picture => picture.Chapter);
        var sections = report.Sections.ToLookup(section => section.Chapter);
        string Chapter(string title) =>
            $"""<div class="chapter"><h2 class="title">{Html.Escape(title)}</h2>"""
            + $"{Body([.. sections[title]], pictures[title])}</div>";

        var recommendation = Html.Figure(report.Recommendation);
        return $"""
            <article class="report">
            <header><h1>{Html.Escape(report.Title)}</h1><p class="recommendation">{recommendation}</p></header>
            <dl class="headlines">{string.Concat(report.Headlines.Select(Tile))}</dl>
            {Warnings(report)}
            {Body([.. sections[null]], pictures[null])}
            {string.Join('\n', report.Chapters.Select(Chapter))}
            <footer><h2>How this was produced</h2><p>{Html.Figure(report.Result.Method)}</p>
            {Inputs(report.Inputs)}
            <p class="note">Warrantor {Report.Version}</p></footer>
            </article>
            """;
    }

    // A browser hashes a script with its line ends made alike.
    private static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static string Body(IReadOnlyList<Section> sections, IEnumerable<Picture> pictures)
    {
        var lead = Lead(sections);
        var rest = sections.Except(lead).OrderBy(section => section.IsDetail);
        return $"""
            <div class="lead">{string.Join('\n', lead.Select(SectionHtml.Render))}</div>
            <div class="pictures">{string.Join('\n', pictures.Select(PictureHtml.Render))}</div>
            <div class="sections">{string.Join('\n', rest.Select(SectionHtml.Render))}</div>
            """;
    }

    private static string Tile(Figure figure)
    {
        var kind = figure.Range is null ? "" : " class=\"range\"";
        var value = $"{Html.Figure(figure.Value.ToString())} <small{kind}>{Html.Figure(figure.Suffix)}</small>";
        return $"<div><dt>{Html.Escape(figure.Label)}</dt><dd>{value}</dd></div>";
    }

    private static string Warnings(Report report)
    {
        var warnings = report.Result.Warnings;
        Func<string, string> written = report.Chapters.Count > 0 ? WithOptionsFolded : Html.Figure;
        var items = string.Concat(warnings.Select(warning => $"<li>{written(warning)}</li>"));
        return warnings.Count == 0
            ? ""
            : $"""<section class="warnings"><h2>Before you act on this</h2><ul>{items}</ul></section>""";
    }

    // A report in chapters goes to readers who do not run the commands.
    private static string WithOptionsFolded(string warning)
    {
        var option = warning.IndexOf(" --", StringComparison.Ordinal);
        var advice = option < 0 ? -1 : warning.LastIndexOf(". ", option, StringComparison.Ordinal);
        return advice < 0
            ? Html.Figure(warning)
            : Html.Figure(warning[..(advice + 1)])
                + $"<details><summary>For the analyst</summary>{Html.Figure(warning[(advice + 2)..])}</details>";
    }

    private static string Inputs(IReadOnlyList<ReportInput> inputs)
    {
        static string Item(ReportInput input)
        {
            var mark = input.IsBorrowed ? $"""<span class="borrowed">{ReportInput.BorrowedMark}</span> """ : "";
            return $"<div><dt>{Html.Escape(input.Label)}</dt><dd>{mark}{Html.Escape(input.Value.Exact())}</dd></div>";
        }

        var items = string.Concat(inputs.Take(SectionHtml.MostRows).Select(Item));
        var list = $"""<dl class="given">{items}</dl>{SectionHtml.Omitted(inputs.Count)}""";
        return inputs.Count > MostInputsShown ? $"<details><summary>All the inputs</summary>{list}</details>" : list;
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
            : [.. sections.Where(section => section is Table { ShowsAllRows: true, Rows.Count: <= ShortWorkOrder })];
    }
}
