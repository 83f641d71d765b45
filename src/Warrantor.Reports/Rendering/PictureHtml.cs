namespace Warrantor.Reports.Rendering;

/// <summary>
/// Pictures as figures on a page. Heat maps and tornadoes are tables, so that their labels wrap and their numbers can
/// be read.
/// </summary>
internal static class PictureHtml
{
    private const int Shades = 9,
        MostCells = 60,
        MostNumbered = 14;

    public static string Render(Picture picture)
    {
        var body = picture switch
        {
            Chart chart => ChartSvg.Render(chart),
            HeatMap map => Heat(map),
            Pareto pareto => ParetoHtml.Render(pareto),
            _ => Bars((Tornado)picture),
        };
        return body is null
            ? ""
            : $"""<figure{(picture is Chart ? "" : " class=\"wide\"")}><figcaption>{Html.Escape(picture.Title)}</figcaption>{body}{Html.Note(picture.Note)}</figure>""";
    }

    private static string? Heat(HeatMap map)
    {
        var values = map.Rows.SelectMany(row => row.Cells).Where(cell => cell.Amount is not null).ToList();
        if (values.Count == 0)
        {
            return null;
        }

        var (least, most) = (values.MinBy(value => value.Amount), values.MaxBy(value => value.Amount));
        static IEnumerable<T> Some<T>(IReadOnlyList<T> items) =>
            items.Where((_, i) => i % (int)Math.Ceiling(items.Count / (double)MostCells) == 0);
        string Cell(Value value) =>
            value.Amount is not { } amount
                ? """<td title="no answer">–</td>"""
                : $"""<td class="s{(most.Amount > least.Amount ? (int)Math.Round((Shades - 1) * ((amount - least.Amount) / (most.Amount - least.Amount)).Value) : 0)}" title="{Html.Figure(value.ToString())}">{(map.Columns.Count <= MostNumbered ? Html.Figure(value.ToString()) : "")}</td>""";
        var head = string.Concat(Some(map.Columns).Select(column => $"""<th scope="col">{Html.Escape(column)}</th>"""));
        var rows = string.Concat(
            Some(map.Rows)
                .Select(row =>
                    $"""<tr><th scope="row">{Html.Escape(row.Label)}</th>{string.Concat(Some(row.Cells).Select(Cell))}</tr>"""
                )
        );
        return $"""
            <div class="scroll" tabindex="0"><table class="heat"><thead><tr><td></td><th colspan="{Some(
                    map.Columns
                ).Count()}">{Html.Escape(map.Across)}</th></tr>
            <tr><th>{Html.Escape(map.Down)}</th>{head}</tr></thead><tbody>{rows}</tbody></table></div>
            <ul class="legend"><li><span class="key s0"></span>{Html.Figure(
                least.ToString()
            )}</li><li><span class="key s{Shades - 1}"></span>{Html.Figure(most.ToString())}</li></ul>
            """;
    }

    private static string? Bars(Tornado tornado)
    {
        var centre = tornado.Centre.Amount ?? 0;
        var reach = tornado
            .Bars.SelectMany(bar => new[] { bar.Lower, bar.Higher })
            .Max(answer => answer is null ? null : (double?)Math.Abs(answer.Value - centre));
        string Bar(double? answer, int colour, int top) =>
            answer is null
                ? ""
                : Text.Of(
                    $"""<path class="bars c{colour}" d="M100 {top}h{98 * (answer - centre) / reach:0.##}v9H100z"/>"""
                );
        var rows = tornado.Bars.Select(bar =>
            $"""
                <tr><th scope="row">{Html.Escape(bar.Label).Replace(
                    ".",
                    ".<wbr>",
                    StringComparison.Ordinal
                )}</th><td class="plot"><svg viewBox="0 0 200 20" preserveAspectRatio="none" aria-hidden="true">{Bar(
                    bar.Lower,
                    1,
                    1
                )}{Bar(bar.Higher, 0, 10)}<path class="axis" d="M100 0v20"/></svg></td>
                <td class="number">{Html.Figure(
                    tornado.Centre.Like(bar.Lower).ToString()
                )}</td><td class="number">{Html.Figure(tornado.Centre.Like(bar.Higher).ToString())}</td></tr>
                """
        );
        return !(reach > 0)
            ? null
            : $"""
                <div class="scroll" tabindex="0"><table class="tornado"><thead><tr><th>Input</th><th class="plot">{Html.Figure(
                    tornado.Centre.ToString()
                )}</th>
                <th class="number"><span class="key bars c1"></span>Lower</th><th class="number"><span class="key bars c0"></span>Higher</th></tr></thead><tbody>{string.Concat(
                    rows
                )}</tbody></table></div>
                """;
    }
}
