using Warrantor.Forecasting;
using static Warrantor.Reports.Describing.ForecastWords;

namespace Warrantor.Reports.Describing;

/// <summary>Claims and their cost through time, from the past into the forecast.</summary>
internal sealed class ForecastCharts(ForecastResult forecast)
{
    private const int LeastPastShown = 36;

    // Months differ in length by less than this, and so are not scaled.
    private const double SameLength = 0.12;

    // The few days with which data may end would give a wild rate.
    private const double ShortestShown = 0.25;

    private readonly ForecastCalendar calendar = new(forecast);

    private Axis Time => calendar.Axis(calendar.HasDates ? "Date" : "Time");

    public static IEnumerable<Picture> Of(ForecastResult forecast)
    {
        var charts = new ForecastCharts(forecast);
        var past = charts.Past();
        return [charts.Claims(past), forecast.Periods[0].Cost is null ? charts.AddedUp() : charts.Costs(past)];
    }

    private List<PastBar> Past()
    {
        var bars = forecast.ClaimRates is { History.Count: > 1 } rates ? FromHistory(rates.History) : FromCounts();
        return [.. bars.TakeLast(Math.Max(LeastPastShown, 2 * forecast.Periods.Count))];
    }

    private IEnumerable<PastBar> FromCounts() =>
        forecast.PastClaims.Select(
            (claims, index) =>
                new PastBar(calendar.PlaceOfPeriod(index + 1 - forecast.PastClaims.Count), claims, 0, null)
        );

    // The model's periods need not be the forecast's, so each is scaled to the length of one of those.
    private IEnumerable<PastBar> FromHistory(IReadOnlyList<PastPeriod> history)
    {
        double[] lengths = [.. history.Skip(1).Zip(history, (period, before) => period.End - before.End)];
        var usual = lengths.Max();
        return from each in history.Zip(lengths.Prepend(usual), (period, length) => (period, length))
            where each.length >= ShortestShown * usual
            let ratio = forecast.PeriodLength / each.length
            let scale = Math.Abs(ratio - 1) < SameLength ? 1 : ratio
            select new PastBar(
                calendar.Place(each.period.End - (each.length / 2)),
                scale * each.period.Claims,
                scale * each.period.Unreported,
                scale * each.period.Cost
            )
            {
                IsScaled = scale != 1,
            };
    }

    private Chart Claims(List<PastBar> past)
    {
        var periods = forecast.Periods;
        return new Chart(
            "Past and coming claims",
            Time,
            new($"Claims per {calendar.PeriodName}", ValueKind.Count) { FromZero = true },
            [
                Series.Of("Past claims", Mark.Bars, past, bar => bar.Place, bar => bar.Claims, 3),
                Series.Of("Not yet reported", Mark.Bars, past, bar => bar.Place, bar => bar.Unreported, 2),
                new(Interval(forecast), Mark.Band, Ahead(period => new(0, period.Upper, period.Lower))),
                new("Expected", Mark.Line, Ahead(period => new(0, period.Expected))),
                Series.Of("Actual", Mark.Dots, periods, PlaceOf, period => period.Actual, 1),
            ]
        )
        {
            Note = Words.Sentences(
                past.Any(bar => bar.Unreported > 0)
                    ? "Bars are by the date of failure, and the forecast by the date of report, "
                        + "so it also holds those not yet reported."
                    : null,
                Scaling(past)
            ),
        };
    }

    private Chart Costs(List<PastBar> past) =>
        new(
            $"Cost by {calendar.PeriodName}",
            Time,
            new($"Cost per {calendar.PeriodName}", ValueKind.Money) { FromZero = true },
            [
                Series.Of("On file", Mark.Bars, past, bar => bar.Place, bar => bar.Cost, 3),
                Series.Of(
                    "Not yet reported, at the mean cost",
                    Mark.Bars,
                    past,
                    bar => bar.Place,
                    bar => bar.Unreported * forecast.CostPerClaim,
                    2
                ),
                new("Expected", Mark.Line, Ahead(period => new(0, period.Cost ?? double.NaN))),
            ]
        )
        {
            Note = Words.Sentences(
                "Past costs are at today's prices, and coming costs at their own. Neither is discounted.",
                Scaling(past)
            ),
        };

    private string? Scaling(List<PastBar> past) =>
        past.Any(bar => bar.IsScaled) ? $"Bars are scaled to one whole {calendar.PeriodName} of the forecast." : null;

    private Chart AddedUp()
    {
        List<Spot> running = [new(calendar.Place(calendar.EndOf(0)), 0)];
        foreach (var period in forecast.Periods)
        {
            running.Add(new(calendar.Place(calendar.EndOf(period.Period)), running[^1].Y + period.Expected));
        }

        var end = running[^1].X;
        Spot[] bounds = [new(end, forecast.Total.Lower), new(end, forecast.Total.Upper)];
        return new Chart(
            "Coming claims, added up",
            Time,
            new("Claims", ValueKind.Count),
            [new("Expected", Mark.Line, running), new($"{Interval(forecast)} of the total", Mark.Dots, bounds, 1)]
        );
    }

    private double PlaceOf(ForecastPeriod period) => calendar.PlaceOfPeriod(period.Period);

    // A lone period is drawn from its start to its end, since a line needs two points.
    private Spot[] Ahead(Func<ForecastPeriod, Spot> heightOf) =>
        forecast.Periods is [var only]
            ? [.. Enumerable.Range(0, 2).Select(end => heightOf(only) with { X = calendar.Place(calendar.EndOf(end)) })]
            : [.. forecast.Periods.Select(period => heightOf(period) with { X = PlaceOf(period) })];

    private sealed record PastBar(double Place, double Claims, double Unreported, double? Cost)
    {
        public bool IsScaled { get; init; }
    }
}
