using Warrantor.Forecasting;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class ForecastReport
{
    public static Report Describe(ForecastResult forecast) =>
        new("Claims forecast", Recommend(forecast), [.. Sections(forecast)], forecast)
        {
            Headlines =
            [
                Uncertain("Expected claims", forecast.Total, Count),
                .. forecast.Reserve is { } reserve ? [Uncertain("Reserve", reserve, Money)] : Array.Empty<Figure>(),
                forecast.Holdout is { } check
                    ? new("Actual claims held out", Count(check.Actual))
                    : Uncertain("First period", forecast.Periods[0], Count),
                new("Units that can still claim", Count(forecast.UnitsAtRisk)),
            ],
            Pictures = () => FieldDataCharts.Of(forecast),
        };

    // Whole months from a month's end are months of the calendar.
    private static DateOnly? EndOf(ForecastResult forecast, int period)
    {
        var time = (period - (forecast.Holdout?.Periods ?? 0)) * forecast.PeriodLength;
        return forecast.Data is not { AsOf: { Year: > 1000 and < 8000 } day, TimeUnit: { } unit }
            || Math.Abs(time * unit.Days()) > 3e5
                ? null
            : unit >= TimeUnit.Month && double.IsInteger(time) && day.AddDays(1).Day == 1
                ? day.AddDays(1).AddMonths((int)time * (unit == TimeUnit.Year ? 12 : 1)).AddDays(-1)
            : day.AddDays((int)Math.Round(time * unit.Days()));
    }

    private static string Range(Prediction amount, Func<double?, Value> show) =>
        $"{show(amount.Lower)} to {show(amount.Upper)}";

    private static Figure Uncertain(string label, Prediction amount, Func<double?, Value> show) =>
        new(label, show(amount.Expected)) { Range = Range(amount, show) };

    private static string Span(ForecastResult forecast) =>
        forecast.Data.TimeUnit is { } unit
            ? Words.Span(forecast.Periods.Count * forecast.PeriodLength, unit)
            : $"{forecast.Periods.Count} {(forecast.Periods.Count == 1 ? "period" : "periods")} of length {Number(forecast.PeriodLength)}";

    private static string Recommend(ForecastResult forecast)
    {
        if (forecast.Holdout is { } check)
        {
            return $"For the {check.Periods} {(check.Periods == 1 ? "period" : "periods")} held out, the forecast was {Count(check.Expected)} claims ({Range(check, Count)}), and there were {Count(check.Actual)}: {(check.Covered ? "inside" : "outside")} the {Percent(forecast.Level)} interval.";
        }

        var claims =
            $"Expect {Count(forecast.Total.Expected)} claims in the next {Span(forecast)} ({Percent(forecast.Level)} interval {Range(forecast.Total, Count)}).";
        return forecast.Reserve is { } reserve
            ? $"{claims} Reserve {Money(reserve.Expected)} for the units already sold ({Range(reserve, Money)})."
            : claims;
    }

    private static IEnumerable<Section> Sections(ForecastResult forecast)
    {
        List<Figure> figures =
        [
            new("Units that can still claim", Count(forecast.UnitsAtRisk)),
            Uncertain("Expected claims", forecast.Total, Count),
        ];
        if (forecast.Reserve is { } reserve)
        {
            figures.AddRange(
                new Figure("Cost of a claim", Money(forecast.CostPerClaim)),
                Uncertain("Reserve, at present value", reserve, Money)
            );
        }

        yield return new Figures(
            forecast.Holdout is null ? "Forecast" : "Forecast, as it stood before the periods held out",
            figures
        )
        {
            Note =
                $"Model {forecast.Model.Name}: {FitReport.Parameters(forecast.Model)}."
                + (forecast.Reserve is null ? " For a reserve, give the cost of a claim (--cost)." : ""),
        };
        (string, Func<ForecastPeriod, Value>)[] actual = forecast.Holdout is null
            ? []
            : [("Actual", period => Count(period.Actual))];
        (string, Func<ForecastPeriod, Value>)[] ends = EndOf(forecast, 1) is null
            ? []
            : [("Ends", period => Date(EndOf(forecast, period.Period)))];
        yield return Table.Of(
            $"Claims by period, with {Percent(forecast.Level)} intervals",
            forecast.Periods,
            [
                ("Period", period => Count(period.Period)),
                .. ends,
                ("Expected", period => Count(period.Expected)),
                ("Lower", period => Count(period.Lower)),
                ("Upper", period => Count(period.Upper)),
                .. actual,
            ]
        ) with
        {
            IsMain = true,
        };
        if (forecast.Models.Count > 1)
        {
            yield return Table.Of(
                "Models behind the intervals",
                forecast.Models,
                ("Model", model => model.Name),
                ("Weight", model => Percent(model.Weight, 2)),
                ("Expected claims", model => Count(model.Total))
            );
        }

        if (forecast.Groups.Count > 0)
        {
            yield return Table.Of(
                "Groups, most claims first",
                forecast.Groups,
                ("Group", group => group.Name),
                ("Model", group => group.Forecast?.Model.Name ?? "no answer"),
                ("Expected", group => Count(group.Forecast?.Total.Expected)),
                ("Lower", group => Count(group.Forecast?.Total.Lower)),
                ("Upper", group => Count(group.Forecast?.Total.Upper)),
                ("Reserve", group => Money(group.Forecast?.Reserve?.Expected))
            ) with
            {
                Note = "Each group has its own model, so the groups need not add up to the overall forecast.",
            };
        }

        yield return FitReport.HowRead(forecast.Data);
    }
}
