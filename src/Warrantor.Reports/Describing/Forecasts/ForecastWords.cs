using System.Globalization;
using Warrantor.Forecasting;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>The phrases that the parts of a forecast's report share.</summary>
internal static class ForecastWords
{
    public static string Between(Prediction amount, Func<double?, Value> show) =>
        $"{show(amount.Lower)} to {show(amount.Upper)}";

    public static Figure Uncertain(string label, Prediction amount, Func<double?, Value> show) =>
        new(label, show(amount.Expected)) { Range = (show(amount.Lower), show(amount.Upper)) };

    public static string Interval(ForecastResult forecast) => $"{Percent(forecast.Level)} interval";

    public static string Periods(int count) => count == 1 ? "1 period" : $"{count} periods";

    /// <summary>All the periods forecast.</summary>
    public static string Span(ForecastResult forecast) =>
        forecast.Data.TimeUnit is { } unit
            ? Words.Span(forecast.Periods.Count * forecast.PeriodLength, unit)
            : $"{Periods(forecast.Periods.Count)} of length {Number(forecast.PeriodLength)}";

    /// <summary>"24 months", or the bare number where the data do not give their unit.</summary>
    public static string Duration(ForecastResult forecast, double time, int digits = 4) =>
        forecast.Data.TimeUnit is { } unit ? Words.Span(Number(time, digits), unit) : Number(time, digits).ToString();

    public static string UnitOfTime(ForecastResult forecast) => forecast.Data.TimeUnit?.Singular() ?? "unit of time";

    /// <summary>"Age (months)".</summary>
    public static string WithUnit(ForecastResult forecast, string label) =>
        forecast.Data.TimeUnit is { } unit ? $"{label} ({unit.Plural()})" : label;

    /// <summary>"March 2025" for a month's first day, and otherwise the date.</summary>
    public static string From(DateOnly start) =>
        start.Day == 1 ? start.ToString("MMMM yyyy", CultureInfo.InvariantCulture) : Date(start).ToString();

    /// <summary>Where what came lies against the interval.</summary>
    public static string Verdict(PastForecast past) =>
        past.Covered ? "inside"
        : past.Actual > past.Upper ? "above"
        : "below";
}
