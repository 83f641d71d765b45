using System.Text;

namespace Warrantor.Reports.Rendering;

/// <summary>
/// A chart as inline SVG that the page's style sheet colours. Plotting libraries write style attributes and clip ids of
/// their own, which a strict content policy blocks and which collide when several charts share a page.
/// </summary>
internal sealed class ChartSvg
{
    private const double Width = 480,
        Height = 270,
        Top = 10,
        Bottom = Height - 44,
        Right = Width - 18;
    private const int MostSpots = 1500,
        Colours = 6;

    private readonly StringBuilder svg = new();
    private readonly Series[] series;
    private readonly AxisScale x,
        y;
    private readonly double left,
        barWidth;

    private ChartSvg(Chart chart)
    {
        var stacks = new Dictionary<double, double>();
        Spot Stacked(Spot spot) =>
            spot with
            {
                Low = stacks.GetValueOrDefault(spot.X),
                Y = stacks[spot.X] = stacks.GetValueOrDefault(spot.X) + spot.Y,
            };
        series =
        [
            .. chart
                .Series.Where(each => each.Spots.Any(spot => IsReal(spot) && (each.Mark != Mark.Bars || spot.Y != 0)))
                .Select(each =>
                    each with
                    {
                        Spots =
                            each.Mark == Mark.Bars
                                ? [.. each.Spots.Where(IsReal).Select(Stacked)]
                                :
                                [
                                    .. each.Spots.Where(
                                        (_, i) =>
                                            i == 0
                                            || (each.Spots.Count - 1 - i) % (1 + (each.Spots.Count / MostSpots)) == 0
                                    ),
                                ],
                    }
                ),
        ];
        double[] bars = [.. stacks.Keys.Order()];
        barWidth = bars.Skip(1).Zip(bars, (next, last) => next - last).DefaultIfEmpty(1).Min();
        var spots = series
            .SelectMany(each => each.Spots.Where(IsReal).Select(spot => (each.Mark, Spot: spot)))
            .ToList();
        x = new(
            chart.X,
            spots.SelectMany(each =>
                each.Mark == Mark.Bars
                    ? [each.Spot.X - (barWidth / 2), each.Spot.X + (barWidth / 2)]
                    : new[] { each.Spot.X }
            ),
            widens: false
        );
        y = new(
            chart.Y,
            spots.SelectMany(each =>
                each.Mark is Mark.Bars or Mark.Band && chart.Y.Scale == Scale.Linear
                    ? [each.Spot.Y, each.Spot.Low]
                    : new[] { each.Spot.Y }
            ),
            widens: true
        );
        left = 30 + (6.6 * y.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max());
    }

    /// <summary>The chart and its legend, or null if it has nothing to show.</summary>
    public static string? Render(Chart chart) =>
        new ChartSvg(chart) is { series.Length: > 0 } drawing ? drawing.Draw(chart) : null;

    private static bool IsReal(Spot spot) => double.IsFinite(spot.X + spot.Y + spot.Low);

    private static string ClassOf(Series each) => $"{each.Mark.ToString().ToLowerInvariant()} c{each.Colour % Colours}";

    private double X(double value) => left + (x.Place(value) * (Right - left));

    private double Y(double value) => Bottom - (y.Place(value) * (Bottom - Top));

    private void Add(InvariantText markup) => svg.Append(Text.Of(markup));

    private string Draw(Chart chart)
    {
        Add(
            $"""<svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{Html.Escape($"{chart.Title}: {chart.Y.Label} against {chart.X.Label}")}">"""
        );
        foreach (var (value, label) in y.Ticks)
        {
            Add(
                $"""<path class="{(value == 0 ? "axis" : "grid")}" d="M{left:0.#} {Y(value):0.#}H{Right}"/><text x="{left - 6:0.#}" y="{Y(value) + 4:0.#}" text-anchor="end">{Html.Escape(label)}</text>"""
            );
        }

        foreach (var (value, label) in x.Ticks)
        {
            Add(
                $"""<path class="axis" d="M{X(value):0.#} {Bottom}v4"/><text x="{X(value):0.#}" y="{Bottom + 18}" text-anchor="middle">{Html.Escape(label)}</text>"""
            );
        }

        Add(
            $"""<path class="axis" d="M{left:0.#} {Bottom}H{Right}"/><text class="label" x="{(left + Right) / 2:0.#}" y="{Height - 5}" text-anchor="middle">{Html.Escape(chart.X.Label)}</text>"""
        );
        Add(
            $"""<text class="label" transform="translate(13 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{Html.Escape(chart.Y.Label)}</text>"""
        );
        foreach (var each in series)
        {
            Add($"""<path class="{ClassOf(each)}" d="{Outline(each)}"/>""");
        }

        var named = series
            .Where(each => each.Name.Length > 0)
            .Select(each => $"""<li><span class="key {ClassOf(each)}"></span>{Html.Escape(each.Name)}</li>""")
            .ToList();
        return svg.Append("</svg>")
            .Append(named.Count > 1 ? $"""<ul class="legend">{string.Concat(named)}</ul>""" : "")
            .ToString();
    }

    private string Outline(Series each)
    {
        string At(double across, double up) => Text.Of($"{X(across):0.#} {Math.Clamp(Y(up), Top, Bottom):0.#}");
        bool Shows(Spot spot) =>
            IsReal(spot)
            && double.IsFinite(X(spot.X))
            && (each.Mark is Mark.Band or Mark.Bars || y.Place(spot.Y) is >= -0.001 and <= 1.001);
        var (spots, half) = (
            each.Spots.Where(Shows).ToList(),
            barWidth
                * (
                    each.Spots.Count > 150 ? 0.5
                    : each.Spots.Count > 12 ? 0.41
                    : 0.33
                )
        );
        return each.Mark switch
        {
            Mark.Bars => string.Concat(
                spots
                    .Where(spot => spot.Y != spot.Low)
                    .Select(spot =>
                        $"M{At(spot.X - half, spot.Low)}L{At(spot.X - half, spot.Y)} {At(spot.X + half, spot.Y)} "
                        + $"{At(spot.X + half, spot.Low)}z"
                    )
            ),
            Mark.Band => spots.Count == 0
                ? ""
                : $"M{string.Join(' ', spots.Select(spot => At(spot.X, spot.Y)).Concat(spots.Select(spot => At(spot.X, spot.Low)).Reverse()))}z",
            Mark.Dots or Mark.Chosen => string.Concat(spots.Select(spot => $"M{At(spot.X, spot.Y)}h.01")),
            _ => string.Concat(
                each.Spots.Select(
                    (spot, i) =>
                        !Shows(spot) ? ""
                        : i == 0 || !Shows(each.Spots[i - 1]) ? $"M{At(spot.X, spot.Y)}h.01"
                        : $"L{(each.Mark == Mark.Steps ? At(spot.X, each.Spots[i - 1].Y) + " " : "")}{At(spot.X, spot.Y)}"
                )
            ),
        };
    }
}
