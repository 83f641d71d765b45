using Warrantor.Forecasting;
using Warrantor.Monitoring;
using static Warrantor.Reports.Describing.ForecastWords;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>A first page that a finance director reads in a minute, and chapters that an auditor can trace.</summary>
internal static class ReviewReport
{
    private const string OfForecast = "The forecast";
    private const string OfParts = "Parts and batches";
    private const string OfCover = "More or less cover";
    private const string OfRows = "Reconciliation of rows";

    public static Report Describe(ReviewResult review)
    {
        var forecast = review.Forecast;
        Section[] sections =
        [
            .. In(null, FirstPage(review)),
            .. In(OfForecast, Forecast(forecast)),
            .. In(OfParts, review.Monitor is { } scan ? MonitorReport.Support(scan) : []),
            .. In(OfCover, [Cover(forecast), CoverReport.Table(forecast)]),
            .. In(OfRows, Rows(review)),
        ];
        var title = review.Data.AsOf is { } day ? $"Warranty review at {Date(day)}" : "Warranty review";
        return new Report(title, Recommend(review), sections, review)
        {
            Headlines = [.. Headlines(review).OfType<Figure>()],
            Chapters = [.. sections.Select(section => section.Chapter).OfType<string>().Distinct()],
            Pictures = () => Pictures(review),
        };
    }

    private static IEnumerable<Section> In(string? chapter, IEnumerable<Section?> sections) =>
        sections.OfType<Section>().Select(section => section with { Chapter = chapter });

    private static Section?[] FirstPage(ReviewResult review) =>
        [
            RollForwardReport.Movement(review.Forecast),
            RollForwardReport.Drivers(review.Forecast),
            review.Monitor is { } scan ? Alerts(scan, review.Forecast) : null,
            ForecastReport.TrackRecord(review.Forecast),
        ];

    private static Notes Alerts(MonitorResult scan, ForecastResult forecast)
    {
        if (MonitorReport.Alerts(scan, (alert, _) => MonitorReport.InBrief(alert)) is not { } alerts)
        {
            var none = Words.Sentences("Nothing stands out from the usual variation.", scan.BlindSpot?.Summary)!;
            return new Notes("No alert", [none]) { Leads = true };
        }

        var isIncluded = ForecastBasis.RestsOnRates(forecast);
        return alerts with
        {
            Note = $"The forecast and the reserve {(isIncluded ? "include" : "leave out")} the excess.",
        };
    }

    private static Section?[] Forecast(ForecastResult forecast) =>
        [
            ForecastReport.Summary(forecast),
            ForecastBasis.Findings(forecast),
            GroupTable.Of(forecast),
            ForecastReport.ByPeriod(forecast),
        ];

    private static Notes? Cover(ForecastResult forecast) =>
        CoverReport.Answer(forecast) is { } answer
            ? new Notes("What a change would cost", [answer]) { Leads = true, IsWide = true }
            : null;

    private static Section?[] Rows(ReviewResult review) =>
        [
            .. review.Reconciliations.Select(rows => InspectReport.Reconciliation(rows) with { Leads = true }),
            FitReport.HowRead(review.Data) with
            {
                IsWide = true,
            },
            .. review.Tables.Select(table => InspectReport.Columns(table) with { IsDetail = true }),
        ];

    private static IEnumerable<Picture> Pictures(ReviewResult review)
    {
        var ofForecast = ForecastCharts.Of(review.Forecast).Concat(RateCharts.Of(review.Forecast));
        var ofParts = review.Monitor is { } scan ? MonitorCharts.Of(scan) : [];
        return ofForecast
            .Select(picture => picture with { Chapter = OfForecast })
            .Concat(ofParts.Select(picture => picture with { Chapter = OfParts }));
    }

    private static Figure?[] Headlines(ReviewResult review)
    {
        var forecast = review.Forecast;
        var record = forecast.TrackRecord;
        return
        [
            forecast.Reserve is { } reserve ? Uncertain("Reserve", reserve, Money) : null,
            forecast.RollForward is { } roll ? Change(roll) : null,
            Uncertain("Claims to come", forecast.Total, Count),
            review.Monitor is { } scan ? new("Alerts", Count(scan.Alerts.Count)) : null,
            record.Count > 0
                ? new("Forecasts that held", Count(record.Count(past => past.Covered)), $"of {record.Count}")
                : null,
        ];
    }

    private static Figure Change(RollForward roll) =>
        new("Change", MoneyWithin(roll.Closing - roll.Opening, roll.Closing), $"since {Date(roll.Since)}");

    private static string Recommend(ReviewResult review) =>
        Words.Sentences(
            review.AsksOfCover ? CoverReport.Answer(review.Forecast) : null,
            Reserve(review.Forecast),
            review.Forecast.RollForward is { } roll ? RollForwardReport.Story(roll) : null,
            review.Monitor?.Alerts switch
            {
                null => null,
                [] => "There is no alert.",
                [var only] => $"There is 1 alert. {only.Summary}",
                var all => $"There are {Count(all.Count)} alerts, and this is the dearest. {all[0].Summary}",
            },
            Misses(review.Forecast)
        )!;

    private static string Reserve(ForecastResult forecast)
    {
        if (forecast.Reserve is not { } reserve || forecast.ScaleLowerBound is not null)
        {
            return ForecastReport.Outlook(forecast);
        }

        var amount =
            $"{Money(reserve.Expected)} for the units already sold ({Interval(forecast)} {Between(reserve, Money)})";
        return forecast.CoverEnds
            ? $"Reserve {amount}."
            : $"No end of cover is known, so this is no full reserve: the next {Span(forecast)} will cost {amount}.";
    }

    private static string? Misses(ForecastResult forecast) =>
        forecast.TrackRecord.Count(past => !past.Covered) is > 0 and var missed
            ? $"Take care: {missed} of {forecast.TrackRecord.Count} past forecasts missed."
            : null;
}
