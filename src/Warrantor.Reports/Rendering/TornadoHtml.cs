namespace Warrantor.Reports.Rendering;

/// <summary>A tornado chart as a table of bars, so that its labels wrap and its numbers can be read.</summary>
internal static class TornadoHtml
{
    /// <summary>Null if no input moves the answer.</summary>
    public static string? Render(Tornado tornado)
    {
        var centre = tornado.Centre.Amount ?? 0;
        var reach = tornado
            .Bars.SelectMany(bar => new[] { bar.Lower, bar.Higher })
            .Max(answer => answer is null ? null : (double?)Math.Abs(answer.Value - centre));
        if (!(reach > 0))
        {
            return null;
        }

        string Bar(double? answer, int colour, int top) =>
            answer is null
                ? ""
                : Text.Of($"""<path class="bars c{colour}" d="M100 {top}h{98 * (answer - centre) / reach:0.##}""")
                    + """v9H100z"/>""";
        string Number(double? answer) =>
            $"""<td class="number">{Html.Figure(tornado.Centre.Like(answer).ToString())}</td>""";
        string Row((string Label, double? Lower, double? Higher) bar)
        {
            var label = Html.Escape(bar.Label).Replace(".", ".<wbr>", StringComparison.Ordinal);
            var bars = Bar(bar.Lower, 1, 1) + Bar(bar.Higher, 0, 10);
            return $"""
                <tr><th scope="row">{label}</th>
                <td class="plot"><svg viewBox="0 0 200 20" preserveAspectRatio="none" aria-hidden="true">
                {bars}<path class="axis" d="M100 0v20"/></svg></td>
                {Number(bar.Lower)}{Number(bar.Higher)}</tr>
                """;
        }

        return $"""
            <div class="scroll" tabindex="0"><table class="tornado"><thead>
            <tr><th>Input</th><th class="plot">{Html.Figure(tornado.Centre.ToString())}</th>
            <th class="number"><span class="key bars c1"></span>Lower</th>
            <th class="number"><span class="key bars c0"></span>Higher</th></tr></thead>
            <tbody>{string.Concat(tornado.Bars.Select(Row))}</tbody></table></div>
            """;
    }
}
