using System.Text;
using static Warrantor.Reports.Rendering.ChartFrame;

namespace Warrantor.Reports.Rendering;

/// <summary>
/// A chart as inline SVG that the page's style sheet colours. Plotting libraries write style attributes and clip ids of
/// their own, which a strict content policy blocks and which collide when several charts share a page.
/// </summary>
internal sealed class ChartSvg(ChartFrame frame)
{
    private const int Colours = 6;

    private readonly StringBuilder svg = new();

    /// <summary>The chart and its legend, or null if it has nothing to show.</summary>
    public static string? Render(Chart chart) =>
        new ChartFrame(chart) is { Series.Count: > 0 } frame ? new ChartSvg(frame).Draw(chart) : null;

    private static string ClassOf(Series series) =>
        $"{series.Mark.ToString().ToLowerInvariant()} c{series.Colour % Colours}";

    // As a share of the spacing. The gaps between many thin bars would shimmer.
    private static double HalfWidth(int bars) =>
        bars switch
        {
            > 150 => 0.5,
            > 12 => 0.41,
            _ => 0.33,
        };

    private string Draw(Chart chart)
    {
        var name = Html.Escape($"{chart.Title}: {chart.Y.Label} against {chart.X.Label}. Arrow keys read its values.");
        var readings = Html.Escape(Encoding.UTF8.GetString(ResultJson.Compact(ChartReadings.Of(frame))));
        Add($"""<svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{name}" tabindex="0" """);
        Add($"""data-readings="{readings}">""");
        DrawTicks();
        DrawTitles(chart);
        foreach (var series in frame.Series)
        {
            AddPath(ClassOf(series), $"{Outline(series)}");
        }

        return $"{svg}</svg>{Legend()}";
    }

    private void Add(InvariantText markup) => svg.Append(Text.Of(markup));

    private void AddPath(string classes, InvariantText outline) =>
        Add($"""<path class="{classes}" d="{Text.Of(outline)}"/>""");

    private void AddText(InvariantText attributes, string anchor, string words) =>
        Add($"""<text {Text.Of(attributes)} text-anchor="{anchor}">{Html.Escape(words)}</text>""");

    private void DrawTicks()
    {
        foreach (var (value, label) in frame.Up.Ticks)
        {
            AddPath(value == 0 ? "axis" : "grid", $"M{frame.Left:0.#} {frame.Y(value):0.#}H{Right}");
            AddText($"x=\"{frame.Left - 6:0.#}\" y=\"{frame.Y(value) + 4:0.#}\"", "end", label);
        }

        foreach (var (value, label) in frame.Across.Ticks)
        {
            AddPath("axis", $"M{frame.X(value):0.#} {Bottom}v4");
            AddText($"x=\"{frame.X(value):0.#}\" y=\"{Bottom + 18}\"", "middle", label);
        }

        AddPath("axis", $"M{frame.Left:0.#} {Bottom}H{Right}");
    }

    private void DrawTitles(Chart chart)
    {
        AddText($"class=\"label\" x=\"{(frame.Left + Right) / 2:0.#}\" y=\"{Height - 5}\"", "middle", chart.X.Label);
        AddText(
            $"class=\"label\" transform=\"translate(13 {(Top + Bottom) / 2}) rotate(-90)\"",
            "middle",
            chart.Y.Label
        );
    }

    private string Legend()
    {
        var keys = frame
            .Series.Where(series => series.Name.Length > 0)
            .Select(series => $"""<li><span class="key {ClassOf(series)}"></span>{Html.Escape(series.Name)}</li>""")
            .ToList();
        return keys.Count > 1 ? $"""<ul class="legend">{string.Concat(keys)}</ul>""" : "";
    }

    private string At(double across, double up) => Text.Of($"{frame.X(across):0.#} {frame.Y(up):0.#}");

    private string Outline(Series series)
    {
        var spots = series.Spots.Where(spot => frame.Shows(series.Mark, spot)).ToList();
        var half = frame.BarSpacing * HalfWidth(series.Spots.Count);
        return series.Mark switch
        {
            Mark.Bars => string.Concat(spots.Where(spot => spot.Y != spot.Low).Select(spot => Bar(spot, half))),
            Mark.Band => Band(spots),
            Mark.Dots or Mark.Chosen => string.Concat(spots.Select(Dot)),
            _ => string.Concat(series.Spots.Select((_, at) => Segment(series, at))),
        };
    }

    private string Dot(Spot spot) => $"M{At(spot.X, spot.Y)}h.01";

    private string Bar(Spot spot, double half) =>
        $"M{At(spot.X - half, spot.Low)}L{At(spot.X - half, spot.Y)} "
        + $"{At(spot.X + half, spot.Y)} {At(spot.X + half, spot.Low)}z";

    private string Band(List<Spot> spots)
    {
        var upper = spots.Select(spot => At(spot.X, spot.Y));
        var lower = spots.Select(spot => At(spot.X, spot.Low)).Reverse();
        return spots.Count == 0 ? "" : $"M{string.Join(' ', upper.Concat(lower))}z";
    }

    // A line starts again after a spot that is not shown.
    private string Segment(Series series, int at)
    {
        var spot = series.Spots[at];
        if (!frame.Shows(series.Mark, spot))
        {
            return "";
        }

        if (at == 0 || !frame.Shows(series.Mark, series.Spots[at - 1]))
        {
            return Dot(spot);
        }

        var corner = series.Mark == Mark.Steps ? $"{At(spot.X, series.Spots[at - 1].Y)} " : "";
        return $"L{corner}{At(spot.X, spot.Y)}";
    }
}
