using System.Globalization;
using Warrantor.Numerics;

namespace Warrantor.Reports.Rendering;

/// <summary>An axis fitted to its data: where each value goes, and round ticks with their labels.</summary>
internal sealed class AxisScale
{
    private const double Rounding = 1e-9;
    private const double LeastWidth = 1e-290;

    // As shares of a lone value, and of the width of an axis that is not linear.
    private const double RoomAroundValue = 0.05;
    private const double RoomAtEnds = 0.02;

    // In logarithms. Weibull paper then spans about seven powers of ten.
    private const double WidestPaper = 16;

    // A linear axis has about so many steps, and allows itself a little more rather than take the next round step.
    private const double Steps = 6;
    private const double MostSteps = 6.001;
    private const int MostTicks = 12;
    private const double MostCategories = 8;

    // Between ticks that are not evenly spaced, as a share of the axis.
    private const double LeastGap = 0.09;

    private const int LongestName = 11;
    private const int MostDecimals = 12;

    // Beyond these a label is written with an exponent.
    private const double LargestPlain = 1e13;
    private const double SmallestPlain = 1e-4;

    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    // Powers of ten first, so that they are kept when ticks crowd.
    private static readonly double[] RoundFactors = [1, 5, 2];

    private readonly Axis axis;

    // The ends, after the transform.
    private readonly Interval ends;

    /// <param name="axis">The axis.</param>
    /// <param name="values">What it must span.</param>
    /// <param name="widens">Whether it runs on to a tick at each end.</param>
    public AxisScale(Axis axis, IEnumerable<double> values, bool widens)
    {
        this.axis = axis;
        var span = SpanOf(values);
        if (axis.Kind == ValueKind.Date)
        {
            ends = span;
            Ticks = DateTicks.Between(span.Lower, span.Upper, axis.OmitsYears);
        }
        else if (axis.Scale == Scale.Linear)
        {
            var step = StepOver(span.Upper - span.Lower, widens);
            ends = widens ? OutToTicks(span, step) : span;
            Ticks = [.. EvenTicks(step).Select(tick => (tick, Label(tick, step)))];
        }
        else
        {
            ends = WithRoom(span);
            Ticks = [.. UnevenTicks().Order().Select(tick => (tick, Label(tick, tick)))];
        }
    }

    public IReadOnlyList<(double Value, string Label)> Ticks { get; }

    /// <summary>From 0 to 1 along the axis; not finite for a value that has no place on it.</summary>
    public double Place(double value) => (Transform(value) - ends.Lower) / (ends.Upper - ends.Lower);

    private static Interval OutToTicks(Interval span, double step) =>
        new(Math.Floor((span.Lower / step) + Rounding) * step, Math.Ceiling((span.Upper / step) - Rounding) * step);

    // Round values over a range of natural logarithms.
    private static IEnumerable<double> Decades(double lowest, double highest)
    {
        var first = (int)Math.Floor(lowest / Math.Log(10));
        var count = Math.Max(0, (int)((highest - lowest) / Math.Log(10)) + 2);
        return from factor in RoundFactors
            from power in Enumerable.Range(first, count)
            select factor * Math.Pow(10, power);
    }

    private static string Shortened(string name) => name.Length > LongestName ? name[..(LongestName - 1)] + "…" : name;

    private double Transform(double value) =>
        axis.Scale switch
        {
            Scale.Log => Math.Log(value),
            Scale.Weibull => Math.Log(-LogSpace.Log1P(-value)),
            _ => value,
        };

    // It always has some width, even if the values are all alike.
    private Interval SpanOf(IEnumerable<double> values)
    {
        var all = axis.FromZero ? values.Append(0) : values;
        double[] placed = [.. all.Select(Transform).Where(double.IsFinite).DefaultIfEmpty()];
        var low = placed.Min();
        var high = placed.Max();
        if (high - low > Math.Max(Rounding * Math.Abs(high), LeastWidth))
        {
            return new Interval(low, high);
        }

        return low == 0
            ? new Interval(0, 1)
            : new Interval(low - (RoomAroundValue * Math.Abs(low)), high + (RoomAroundValue * Math.Abs(high)));
    }

    private Interval WithRoom(Interval span)
    {
        var lowest = axis.Scale == Scale.Weibull ? Math.Max(span.Lower, span.Upper - WidestPaper) : span.Lower;
        var room = RoomAtEnds * Math.Min(WidestPaper, span.Upper - span.Lower);
        return new Interval(lowest - room, span.Upper + room);
    }

    private double StepOver(double width, bool widens)
    {
        if (axis.Categories is { } names)
        {
            return Math.Ceiling(names.Count / MostCategories);
        }

        var magnitude = Math.Pow(10, Math.Floor(Math.Log10(width / Steps)));
        var step = magnitude * RoundSteps.First(factor => factor * magnitude * MostSteps >= width);
        return axis.Kind == ValueKind.Count && !widens ? Math.Max(1, step) : step;
    }

    private IEnumerable<double> EvenTicks(double step)
    {
        var first = Math.Ceiling((ends.Lower / step) - Rounding);
        var ticks = Enumerable.Range(0, MostTicks).Select(i => (first + i) * step);
        return ticks.TakeWhile(tick => tick <= ends.Upper + (Rounding * step));
    }

    // Each candidate is kept unless it would crowd an earlier one.
    private List<double> UnevenTicks()
    {
        var candidates =
            axis.Scale == Scale.Log
                ? Decades(ends.Lower, ends.Upper)
                : [0.5, 0.1, 0.9, 0.01, 0.99, .. Decades(ends.Lower, -1), 0.3, 0.7];
        var kept = new List<double>();
        foreach (var tick in candidates)
        {
            var place = Place(tick);
            if (place is >= 0 and <= 1 && kept.All(other => Math.Abs(Place(other) - place) > LeastGap))
            {
                kept.Add(tick);
            }
        }

        return kept;
    }

    private string Label(double tick, double step)
    {
        if (axis.Categories is { } names)
        {
            return Shortened(names.ElementAtOrDefault((int)Math.Round(tick)) ?? "");
        }

        return tick == 0 ? "0" : Number(tick, step).Replace('-', '−');
    }

    private string Number(double tick, double step)
    {
        // The labels of a linear axis all have one unit and one number of decimals.
        var isLinear = axis.Scale == Scale.Linear;
        var size = isLinear ? Math.Max(Math.Abs(ends.Lower), Math.Abs(ends.Upper)) : tick;
        var unit = UnitFor(size, step);
        if (size >= LargestPlain || size / unit.Size < SmallestPlain)
        {
            return (unit == Unit.Percent ? unit : Unit.One).Write(tick, "0.###e0");
        }

        var placesOfStep = Math.Max(0, -(int)Math.Floor(Math.Log10(step / unit.Size) + Rounding));
        var decimals = isLinear || tick / unit.Size < 1 ? placesOfStep : 0;
        return unit.Write(tick, $"N{Math.Min(decimals, MostDecimals)}");
    }

    // A large unit is used only if the steps then need two decimals at most.
    private Unit UnitFor(double size, double step) =>
        axis.Kind == ValueKind.Percent ? Unit.Percent
        : size >= 1e9 && step >= 1e7 ? new Unit(1e9, "bn")
        : size >= 1e6 && step >= 1e4 ? new Unit(1e6, "M")
        : size >= 1e4 && step >= 1e3 ? new Unit(1e3, "k")
        : Unit.One;

    private sealed record Unit(double Size, string Suffix)
    {
        public static Unit One { get; } = new(1, "");

        public static Unit Percent { get; } = new(0.01, " %");

        public string Write(double value, string format) =>
            (value / Size).ToString(format, CultureInfo.InvariantCulture) + Suffix;
    }
}
