using Warrantor.Forecasting;

namespace Warrantor.Reports.Describing;

/// <summary>Dates a forecast's times, which run from 0 at the end of the data, and places them on a chart.</summary>
internal sealed class ForecastCalendar
{
    // Within these, every day that is asked for is one that DateOnly has.
    private const int FirstYear = 1000;
    private const int LastYear = 8000;
    private const double MostDays = 3e5;

    private readonly ForecastResult forecast;
    private readonly DateOnly? lastDay;
    private readonly TimeUnit unit;

    public ForecastCalendar(ForecastResult forecast)
    {
        this.forecast = forecast;
        var periods = Math.Max(forecast.Periods.Count, forecast.PastClaims.Count + HeldOut);
        if (
            forecast.Data is { AsOf: { Year: > FirstYear and < LastYear } day, TimeUnit: { } known }
            && periods * forecast.PeriodLength * known.Days() < MostDays
        )
        {
            lastDay = day;
            unit = known;
        }
    }

    public bool HasDates => lastDay is not null;

    /// <summary>What one of the forecast's periods is called.</summary>
    public string PeriodName => forecast is { PeriodLength: 1, Data.TimeUnit: { } known } ? known.Singular() : "period";

    private int HeldOut => forecast.Holdout?.Periods ?? 0;

    /// <summary>The time at which a period ends. Period 0 is the last before the forecast.</summary>
    public double EndOf(int period) => (period - HeldOut) * forecast.PeriodLength;

    public DateOnly? LastDayOf(int period)
    {
        if (lastDay is not { } day)
        {
            return null;
        }

        // Whole months from a month's end are months of the calendar.
        var time = EndOf(period);
        var next = day.AddDays(1);
        return unit >= TimeUnit.Month && double.IsInteger(time) && next.Day == 1
            ? next.AddMonths((int)time * (unit == TimeUnit.Year ? 12 : 1)).AddDays(-1)
            : day.AddDays((int)Math.Round(time * unit.Days()));
    }

    /// <summary>An axis of dates, or else of periods.</summary>
    /// <param name="what">What is dated, such as "Built".</param>
    public Axis Axis(string what) =>
        HasDates
            ? new(what, ValueKind.Date)
            : new($"{what}, in {PeriodName}s from the end of the data", ValueKind.Count);

    /// <summary>A time's place on that axis.</summary>
    public double Place(double time) =>
        lastDay is { } day ? day.DayNumber + 1 + (time * unit.Days()) : time / forecast.PeriodLength;

    public double PlaceOfPeriod(int period) => Place(EndOf(period) - (forecast.PeriodLength / 2));
}
