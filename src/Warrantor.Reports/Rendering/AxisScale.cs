using System.Globalization;
using Warrantor.Numerics;

namespace Warrantor.Reports.Rendering;

/// <summary>An axis fitted to its data: where each value goes, and round ticks with their labels.</summary>
internal sealed class AxisScale
{
    private readonly Axis axis;
    private readonly double low,
        high;

    /// <param name="axis">The axis.</param>
    /// <param name="values">What it must span.</param>
    /// <param name="widens">Whether it runs on to a tick at each end.</param>
    public AxisScale(Axis axis, IEnumerable<double> values, bool widens)
    {
        this.axis = axis;
        double[] placed =
        [
            .. values.Concat(axis.FromZero ? [0] : []).Select(Transform).Where(double.IsFinite).DefaultIfEmpty(),
        ];
        (low, high) = (placed.Min(), placed.Max());
        if (!(high - low > Math.Max(1e-9 * Math.Abs(high), 1e-290)))
        {
            (low, high) = low == 0 ? (0, 1) : (low - (0.05 * Math.Abs(low)), high + (0.05 * Math.Abs(high)));
        }

        if (axis.Kind == ValueKind.Date)
        {
            Ticks = DateTicks.Between(low, high, axis.OmitsYears);
            return;
        }

        if (axis.Scale != Scale.Linear)
        {
            (low, high) = (
                Math.Max(low, axis.Scale == Scale.Weibull ? high - 16 : low) - (0.02 * Math.Min(16, high - low)),
                high + (0.02 * Math.Min(16, high - low))
            );
            Ticks =
            [
                .. Spaced(
                        axis.Scale == Scale.Log
                            ? Decades(low, high)
                            : [0.5, 0.1, 0.9, 0.01, 0.99, .. Decades(low, -1), 0.3, 0.7]
                    )
                    .Order()
                    .Select(tick => (tick, Label(tick, tick))),
            ];
            return;
        }

        var magnitude = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 6)));
        var step = magnitude * ((double[])[1, 2, 5, 10]).First(factor => factor * magnitude * 6.001 >= high - low);
        step =
            axis.Categories is not null ? Math.Ceiling(axis.Categories.Count / 8.0)
            : axis.Kind == ValueKind.Count && !widens ? Math.Max(1, step)
            : step;
        (low, high) = widens
            ? (Math.Floor((low / step) + 1e-9) * step, Math.Ceiling((high / step) - 1e-9) * step)
            : (low, high);
        var first = Math.Ceiling((low / step) - 1e-9);
        Ticks =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(i => (first + i) * step)
                .TakeWhile(tick => tick <= high + (1e-9 * step))
                .Select(tick => (tick, Label(tick, step))),
        ];
    }

    public IReadOnlyList<(double Value, string Label)> Ticks { get; }

    /// <summary>From 0 to 1 along the axis; not finite for a value that has no place on it.</summary>
    public double Place(double value) => (Transform(value) - low) / (high - low);

    // Powers of ten first, so that they are kept when ticks crowd.
    private static IEnumerable<double> Decades(double from, double to) =>
        ((double[])[1, 5, 2]).SelectMany(factor =>
            Enumerable
                .Range((int)Math.Floor(from / Math.Log(10)), Math.Max(0, (int)((to - from) / Math.Log(10)) + 2))
                .Select(power => factor * Math.Pow(10, power))
        );

    private double Transform(double value) =>
        axis.Scale switch
        {
            Scale.Log => Math.Log(value),
            Scale.Weibull => Math.Log(-LogSpace.Log1P(-value)),
            _ => value,
        };

    private List<double> Spaced(IEnumerable<double> candidates)
    {
        var kept = new List<double>();
        foreach (
            var tick in candidates.Where(tick =>
                Place(tick) is >= 0 and <= 1 && kept.All(other => Math.Abs(Place(other) - Place(tick)) > 0.09)
            )
        )
        {
            kept.Add(tick);
        }

        return kept;
    }

    private string Label(double tick, double step)
    {
        if (axis.Categories is { } names)
        {
            return names.ElementAtOrDefault((int)Math.Round(tick)) is { } name
                ? name.Length > 11
                    ? name[..10] + "…"
                    : name
                : "";
        }

        var size = axis.Scale == Scale.Linear ? Math.Max(Math.Abs(low), Math.Abs(high)) : tick;
        var (unit, suffix) =
            axis.Kind == ValueKind.Percent ? (0.01, " %")
            : size >= 1e9 && step >= 1e7 ? (1e9, "bn")
            : size >= 1e6 && step >= 1e4 ? (1e6, "M")
            : size >= 1e4 && step >= 1e3 ? (1e3, "k")
            : (1, "");
        var decimals =
            axis.Scale == Scale.Linear || tick / unit < 1
                ? Math.Max(0, -(int)Math.Floor(Math.Log10(step / unit) + 1e-9))
                : 0;
        return tick == 0
            ? "0"
            : (
                size >= 1e13 || size / unit < 1e-4
                    ? (tick / (axis.Kind == ValueKind.Percent ? unit : 1)).ToString(
                        "0.###e0",
                        CultureInfo.InvariantCulture
                    ) + (axis.Kind == ValueKind.Percent ? suffix : "")
                    : (tick / unit).ToString($"N{Math.Min(decimals, 12)}", CultureInfo.InvariantCulture) + suffix
            ).Replace('-', '−');
    }
}
