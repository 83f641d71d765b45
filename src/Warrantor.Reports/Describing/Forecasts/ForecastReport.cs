using Warrantor.Forecasting;
using static Warrantor.Reports.Describing.ForecastWords;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>A forecast for the analyst who books the reserve: the answer, what it rests on, and its record.</summary>
internal static class ForecastReport
{
    // Late reports add a long tail of nearly empty periods, which a short answer does without.
    private const double ShareOfClaimsShown = 0.995;
    private const int MostPeriodsShown = 40;

    private const double NotableChangeInCost = 0.01;

    public static Report Describe(ForecastResult forecast) =>
        new("Claims forecast", Recommend(forecast), [.. Sections(forecast).OfType<Section>()], forecast)
        {
            Headlines = [.. Headlines(forecast)],
            Pictures = () => [.. ForecastCharts.Of(forecast), .. RateCharts.Of(forecast)],
        };

    private static Section?[] Sections(ForecastResult forecast) =>
        [
            Summary(forecast),
            ForecastBasis.Findings(forecast),
            CoverReport.Table(forecast),
            RollForwardReport.Movement(forecast),
            RollForwardReport.Drivers(forecast),
            GroupTable.Of(forecast),
            TrackRecord(forecast),
            ByPeriod(forecast),
            ForecastBasis.Lifetimes(forecast),
            FitReport.HowRead(forecast.Data),
        ];

    private static IEnumerable<Figure> Headlines(ForecastResult forecast)
    {
        yield return Uncertain("Expected claims", forecast.Total, Count);
        if (forecast.Reserve is { } reserve)
        {
            yield return Uncertain("Reserve", reserve, Money);
        }

        yield return forecast.Holdout is { } check
            ? new("Actual claims held out", Count(check.Actual))
            : Uncertain("First period", forecast.Periods[0], Count);
        yield return new("Units that can still claim", Count(forecast.UnitsAtRisk));
    }

    private static string Recommend(ForecastResult forecast)
    {
        string?[] sentences =
        [
            CoverReport.Answer(forecast),
            forecast.Holdout is { } check ? HeldOut(forecast, check) : Outlook(forecast),
            RollForwardReport.Answer(forecast),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string HeldOut(ForecastResult forecast, HoldoutCheck check) =>
        $"For the {Periods(check.Periods)} held out, the forecast was {Count(check.Expected)} claims "
        + $"({Between(check, Count)}), and there were {Count(check.Actual)}: "
        + $"{(check.Covered ? "inside" : "outside")} the {Interval(forecast)}.";

    public static string Outlook(ForecastResult forecast)
    {
        var expect = forecast.ScaleLowerBound is null
            ? "Expect"
            : "Nothing has failed, so this is an upper bound: expect at most";
        var claims =
            $"{expect} {Count(forecast.Total.Expected)} claims in the next {Span(forecast)} "
            + $"({Interval(forecast)} {Between(forecast.Total, Count)}).";
        if (forecast.Reserve is not { } reserve)
        {
            return claims;
        }

        var money = $"{Money(reserve.Expected)} for the units already sold ({Between(reserve, Money)}).";
        return forecast.Covers.Count > 0 ? $"Under today's cover, reserve {money}" : $"{claims} Reserve {money}";
    }

    public static Figures Summary(ForecastResult forecast)
    {
        List<Figure> figures =
        [
            new("Units that can still claim", Count(forecast.UnitsAtRisk)),
            Uncertain("Expected claims", forecast.Total, Count),
        ];
        if (forecast.Unreported.Expected > 0)
        {
            figures.Add(Uncertain("Failures not yet reported", forecast.Unreported, Count));
        }

        if (forecast.Reserve is { } reserve)
        {
            figures.Add(new("Cost of a claim", Money(forecast.CostPerClaim)));
            if (CostOfComingClaim(forecast) is { } coming)
            {
                figures.Add(new("Cost of a coming claim", Money(coming)));
            }

            figures.Add(Uncertain("Reserve, at present value", reserve, Money) with { IsTotal = true });
        }

        var title = forecast.Holdout is null ? "Forecast" : "Forecast, as it stood before the periods held out";
        var note = Words.Sentences(
            ForecastBasis.Sentence(forecast),
            forecast.Reserve is null ? "For a reserve, give the cost of a claim (--cost)." : null,
            RateWords.Of(forecast.YearlyRates)
        );
        return new Figures(title, figures) { Note = note, Leads = true };
    }

    // Without it, a reader who multiplies the claims by today's mean cost would not come near the reserve.
    private static double? CostOfComingClaim(ForecastResult forecast)
    {
        var mean = forecast.Periods.Sum(period => period.Cost) / forecast.Total.Expected;
        return mean > 0 && Math.Abs((mean / forecast.CostPerClaim ?? 1) - 1) > NotableChangeInCost ? mean : null;
    }

    public static Table? TrackRecord(ForecastResult forecast)
    {
        if (forecast.TrackRecord.Count == 0)
        {
            return null;
        }

        var table = Table.Of(
            "Track record",
            forecast.TrackRecord,
            ("Data up to", past => past.AsOf is null ? $"{Duration(forecast, past.Span)} ago" : Date(past.AsOf)),
            ("Expected", past => Count(past.Expected)),
            ("Lower", past => Count(past.Lower)),
            ("Upper", past => Count(past.Upper)),
            ("Actual", past => Count(past.Actual)),
            ("Interval", past => Verdict(past))
        );
        return table with
        {
            Note =
                "Each is a forecast from the data as they stood then, of the claims that the units then sold "
                + "would report by the end of today's data.",
            Leads = true,
        };
    }

    public static Table ByPeriod(ForecastResult forecast)
    {
        var calendar = new ForecastCalendar(forecast);
        var allCosts = forecast.Periods.Sum(period => period.Cost);
        var table = Table.Of(
            $"Claims by period, with {Interval(forecast)}s",
            forecast.Periods,
            ("Period", period => Count(period.Period)),
            ("Ends", period => Date(calendar.LastDayOf(period.Period))),
            ("Expected", period => Count(period.Expected)),
            ("Lower", period => Count(period.Lower)),
            ("Upper", period => Count(period.Upper)),
            ("Actual", period => Count(period.Actual)),
            ("Cost", period => MoneyWithin(period.Cost, allCosts))
        );
        var comeLate = forecast.Unreported.Expected > 0;
        return table.WithoutEmptyColumns() with
        {
            IsMain = true,
            Highlights = comeLate && forecast.Holdout is null ? [.. BeforeTheTail(forecast)] : null,
            Note = Words.Sentences(
                comeLate ? "Claims count in the period in which they will be reported." : null,
                forecast.Periods[0].Cost is null ? null : "Costs are at each period's prices, and not discounted."
            ),
        };
    }

    private static IEnumerable<int> BeforeTheTail(ForecastResult forecast)
    {
        var left = ShareOfClaimsShown * forecast.Total.Expected;
        for (var row = 0; row < Math.Min(forecast.Periods.Count, MostPeriodsShown) && left >= 0; row++)
        {
            left -= forecast.Periods[row].Expected;
            yield return row;
        }
    }
}
