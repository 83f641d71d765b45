namespace Warrantor.Reports.Rendering;

/// <summary>What a chart says at one place along it, for a tooltip.</summary>
/// <param name="X">The place, as a share of the chart's width.</param>
/// <param name="Y">That of its last value, as a share of the height.</param>
/// <param name="Lines">The place in words, and then each series' value there.</param>
internal sealed record ChartReading(double X, double Y, IReadOnlyList<string> Lines);

internal static class ChartReadings
{
    // More would be closer than a pointer can tell apart.
    private const int MostReadings = 160;
    private const int Decimals = 3;
    private const double LeastShareOfStack = 1e-3;

    // Dates that are so many days apart each stand for a month.
    private const double ShortestMonth = 27;
    private const double LongestMonth = 32;

    public static List<ChartReading> Of(ChartFrame frame)
    {
        var shown =
            from series in frame.Series
            from spot in series.Spots
            where frame.Shows(series.Mark, spot) && (series.Mark != Mark.Bars || IsVisible(spot))
            select new Point(series, spot);
        var places = shown.GroupBy(point => point.Spot.X).OrderBy(place => place.Key).ToList();
        var gaps = places.Skip(1).Zip(places, (next, last) => next.Key - last.Key).Order().ToList();
        var isMonthly = gaps.ElementAtOrDefault(gaps.Count / 2) is >= ShortestMonth and <= LongestMonth;

        var stride = 1 + (places.Count / MostReadings);
        bool IsKept(IEnumerable<Point> place, int at) =>
            at % stride == 0 || at == places.Count - 1 || place.Any(point => point.Series.Mark == Mark.Chosen);
        return [.. places.Where(IsKept).Select(place => ReadingAt(frame, [.. place], isMonthly))];
    }

    private static bool IsVisible(Spot bar) => Math.Abs(bar.Y - bar.Low) > LeastShareOfStack * Math.Abs(bar.Y);

    private static ChartReading ReadingAt(ChartFrame frame, List<Point> points, bool isMonthly)
    {
        var chart = frame.Chart;
        var last = points[^1].Spot;

        // A series with no name, beside one that has, only marks that one's points.
        var named = points.FindAll(point => point.Series.Name.Length > 0);
        var values = (named.Count > 0 ? named : points).Select(point => ValueAt(point, chart.Y));
        return new ChartReading(
            Math.Round(frame.X(last.X) / ChartFrame.Width, Decimals),
            Math.Round(frame.Y(last.Y) / ChartFrame.Height, Decimals),
            [.. values.Distinct().Prepend(PlaceOf(last.X, chart.X, isMonthly)).Select(TerminalText.Safe)]
        );
    }

    private static string PlaceOf(double place, Axis axis, bool isMonthly)
    {
        if (axis.Kind != ValueKind.Date)
        {
            return $"{axis.Label}: {axis.Categories?.ElementAtOrDefault((int)Math.Round(place)) ?? Shown(place, axis)}";
        }

        var day = DateOnly.FromDayNumber((int)Math.Clamp(place, 0, DateOnly.MaxValue.DayNumber));
        return axis.OmitsYears ? Text.Of($"{day:MMMM}")
            : isMonthly ? Text.Of($"{day:MMMM yyyy}")
            : Value.Date(day).ToString();
    }

    private static string ValueAt(Point point, Axis axis)
    {
        var (series, spot) = point;
        var value = series.Mark switch
        {
            Mark.Band => $"{Shown(spot.Low, axis)} to {Shown(spot.Y, axis)}",
            Mark.Bars => Shown(spot.Y - spot.Low, axis),
            _ => Shown(spot.Y, axis),
        };
        return $"{(series.Name.Length > 0 ? series.Name : axis.Label)}: {value}";
    }

    private static string Shown(double amount, Axis axis)
    {
        var value = axis.Kind switch
        {
            ValueKind.Money => Value.Money(amount),
            ValueKind.Count => Value.Count(amount),
            ValueKind.Percent => Value.Percent(amount),
            _ => Value.Number(amount),
        };
        return value.ToString();
    }

    private sealed record Point(Series Series, Spot Spot);
}
