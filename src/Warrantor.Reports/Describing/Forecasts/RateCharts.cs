using Warrantor.Forecasting;
using static Warrantor.Reports.Describing.ForecastWords;

namespace Warrantor.Reports.Describing;

/// <summary>The claim-rate model's curves, each beside what was observed.</summary>
internal static class RateCharts
{
    // One claim more or less would throw a point with fewer across the chart.
    private const double FewestExpected = 2;

    // A batch at a greater multiple of the average would flatten all the others.
    private const double HighestLinear = 6;

    public static IEnumerable<Picture> Of(ForecastResult forecast)
    {
        if (forecast.ClaimRates is not { } rates)
        {
            yield break;
        }

        var calendar = new ForecastCalendar(forecast);
        var age = new Axis(WithUnit(forecast, "Age")) { FromZero = true };
        var rate = new Axis($"Claims per unit and {UnitOfTime(forecast)}") { FromZero = true };
        var multiple = new Axis("Times the average rate") { FromZero = true };
        Series[] Curve(IReadOnlyList<RatePoint> points, Func<double, double> place) =>
            FittedAndObserved(points, place, Interval(forecast));

        yield return new Chart("Claim rate by age", age, rate, Curve(rates.ByAge, at => at))
        {
            Note =
                "Each curve holds the other effects at their average. "
                + $"Points that expect fewer than {FewestExpected} claims are not drawn.",
        };
        if (rates.ByBatch.Count > 1)
        {
            var batch = calendar.Axis(rates.BatchesAreBuilt ? "Built" : "Sold");
            var chart = new Chart("Claim rate by batch", batch, multiple, Curve(rates.ByBatch, calendar.Place));
            yield return rates.ByBatch.Max(point => point.Expected) > HighestLinear ? OnLogScale(chart) : chart;
        }

        if (rates.BySeason.Count > 1)
        {
            var season = calendar.Axis("Time of year") with { OmitsYears = true };
            yield return new Chart("Claim rate by season", season, multiple, Curve(rates.BySeason, calendar.Place));
        }

        if (rates.ByAge.Any(point => point.CostPerClaim is not null))
        {
            yield return new Chart(
                "Cost of a claim by age",
                age,
                new("Mean cost, at today's prices", ValueKind.Money) { FromZero = true },
                [Series.Of("Fitted", Mark.Line, rates.ByAge, point => point.At, point => point.CostPerClaim)]
            );
        }
    }

    private static Chart OnLogScale(Chart chart) =>
        chart with
        {
            Y = new(chart.Y.Label, Scale: Scale.Log),
            Series = [.. chart.Series.Select(each => each with { Spots = [.. each.Spots.Where(spot => spot.Y > 0)] })],
            Note = "The scale is logarithmic, so a batch with no claims has no dot.",
        };

    private static Series[] FittedAndObserved(
        IReadOnlyList<RatePoint> points,
        Func<double, double> place,
        string interval
    ) =>
        [
            new(interval, Mark.Band, [.. points.Select(point => new Spot(place(point.At), point.Upper, point.Lower))]),
            Series.Of("Fitted", Mark.Line, points, point => place(point.At), point => point.Expected),
            Series.Of("Observed", Mark.Dots, points, point => place(point.At), Observed, 1),
        ];

    private static double? Observed(RatePoint point) =>
        point.ExpectedClaims >= FewestExpected ? point.Expected * point.ObservedClaims / point.ExpectedClaims : null;
}
