namespace Warrantor.Reports.Rendering;

/// <summary>A chart laid out: the series that have something to show, its scales, and where a value is drawn.</summary>
internal sealed class ChartFrame
{
    public const double Width = 480;
    public const double Height = 270;
    public const double Top = 10;
    public const double Bottom = Height - 44;
    public const double Right = Width - 18;

    private const int MostSpots = 1500;
    private const double RoomForTitle = 30;
    private const double LetterWidth = 6.6;

    // A share of an axis by which rounding may put a value outside it.
    private const double Slack = 0.001;

    private readonly Dictionary<double, double> stacks = [];

    public ChartFrame(Chart chart)
    {
        Chart = chart;
        Series = [.. chart.Series.Where(HasAnything).Select(each => each with { Spots = Drawn(each) })];
        double[] bars = [.. stacks.Keys.Order()];
        BarSpacing = bars.Skip(1).Zip(bars, (next, last) => next - last).DefaultIfEmpty(1).Min();
        var spots = Series.SelectMany(each => each.Spots.Where(IsReal), (each, spot) => (each.Mark, spot)).ToList();
        Across = new AxisScale(chart.X, spots.SelectMany(each => Breadth(each.Mark, each.spot)), widens: false);
        Up = new AxisScale(chart.Y, spots.SelectMany(each => Reach(each.Mark, each.spot)), widens: true);
        Left = RoomForTitle + (LetterWidth * Up.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max());
    }

    public Chart Chart { get; }

    /// <summary>With bars stacked, and long series thinned.</summary>
    public IReadOnlyList<Series> Series { get; }

    public double BarSpacing { get; }

    public AxisScale Across { get; }

    public AxisScale Up { get; }

    public double Left { get; }

    public double X(double value) => Left + (Across.Place(value) * (Right - Left));

    public double Y(double value) => Math.Clamp(Bottom - (Up.Place(value) * (Bottom - Top)), Top, Bottom);

    /// <summary>An area is cut off at the chart's edge, but a point outside it is left out.</summary>
    public bool Shows(Mark mark, Spot spot) =>
        IsReal(spot)
        && double.IsFinite(X(spot.X))
        && (mark is Mark.Band or Mark.Bars || Up.Place(spot.Y) is >= -Slack and <= 1 + Slack);

    private static bool IsReal(Spot spot) => double.IsFinite(spot.X + spot.Y + spot.Low);

    private static bool HasAnything(Series series) =>
        series.Spots.Any(spot => IsReal(spot) && (series.Mark != Mark.Bars || spot.Y != 0));

    private Spot[] Drawn(Series series)
    {
        var count = series.Spots.Count;
        var stride = 1 + (count / MostSpots);
        return series.Mark == Mark.Bars
            ? [.. series.Spots.Where(IsReal).Select(Stacked)]
            : [.. series.Spots.Where((_, at) => at == 0 || (count - 1 - at) % stride == 0)];
    }

    private Spot Stacked(Spot bar)
    {
        var below = stacks.GetValueOrDefault(bar.X);
        stacks[bar.X] = below + bar.Y;
        return new Spot(bar.X, below + bar.Y, below);
    }

    private double[] Breadth(Mark mark, Spot spot) =>
        mark == Mark.Bars ? [spot.X - (BarSpacing / 2), spot.X + (BarSpacing / 2)] : [spot.X];

    private double[] Reach(Mark mark, Spot spot) =>
        mark is Mark.Bars or Mark.Band && Chart.Y.Scale == Scale.Linear ? [spot.Y, spot.Low] : [spot.Y];
}
