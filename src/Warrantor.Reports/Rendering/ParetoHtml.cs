using System.Text;

namespace Warrantor.Reports.Rendering;

/// <summary>A Pareto chart as a table of bars, so that long names wrap and the numbers can be read.</summary>
internal static class ParetoHtml
{
    private const double Width = 200;

    private const string Head = """
        <div class="scroll" tabindex="0"><table class="tornado"><thead><tr><th>Part</th><td class="plot"></td>
        <th class="number"><span class="key bars c0"></span>So far</th>
        <th class="number"><span class="key bars c1"></span>To come</th>
        <th class="number">Running share</th></tr></thead><tbody>
        """;

    /// <summary>Null if there is nothing to draw.</summary>
    public static string? Render(Pareto pareto)
    {
        var totals = pareto.Bars.Select(bar => bar.SoFar + bar.ToCome).ToList();
        if (!(totals.Max() > 0))
        {
            return null;
        }

        var scale = Width / totals.Max();
        var html = new StringBuilder(Head);
        foreach (var (at, bar) in pareto.Bars.Index())
        {
            html.Append("""<tr><th scope="row">""").Append(Html.Escape(bar.Label)).Append("</th>");
            html.Append(Plot(scale * bar.SoFar, scale * bar.ToCome));
            html.Append(Number(Rounded(bar.SoFar))).Append(Number(Rounded(bar.ToCome)));
            html.Append(Number(Value.Percent(Math.Round(totals.Take(at + 1).Sum() / totals.Sum(), 2)))).Append("</tr>");
        }

        return html.Append("</tbody></table></div>").ToString();
    }

    private static Value Rounded(double amount) => Value.Count(amount >= 1 ? Math.Round(amount) : amount);

    private static string Number(Value value) => $"""<td class="number">{Html.Figure(value.ToString())}</td>""";

    private static string Plot(double soFar, double toCome) =>
        Text.Of($"""<td class="plot"><svg viewBox="0 0 {Width} 20" preserveAspectRatio="none" aria-hidden="true">""")
        + Text.Of($"""<path class="bars c0" d="M0 3h{soFar:0.##}v14H0z"/>""")
        + Text.Of($"""<path class="bars c1" d="M{soFar:0.##} 3h{toCome:0.##}v14H{soFar:0.##}z"/></svg></td>""");
}
