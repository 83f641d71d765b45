using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>Puts a forecast's figures into a result, beside what the lifetimes say of the same data.</summary>
internal static class ForecastResults
{
    public static ForecastResult Of(
        FieldData data,
        LifetimeBasis lifetimes,
        Figures figures,
        ForecastOptions options
    ) =>
        Of(data, lifetimes.Ranking.Seen, figures, options) with
        {
            Basis = lifetimes.Name,
            ScaleLowerBound = lifetimes.Ranking.Best.ScaleLowerBound,
            Model = lifetimes.Described,
            Models = ModelsOf(lifetimes),
        };

    /// <summary>Without the lifetimes.</summary>
    public static ForecastResult Of(FieldData data, Observations seen, Figures figures, ForecastOptions options)
    {
        var actual = options.Holdout is null ? [] : Calendar.PastClaims(data.ByAge(), options, options.Holdout);
        return new ForecastResult
        {
            Method = figures.Method,
            Data = new(seen),
            Level = options.Level,
            PeriodLength = options.PeriodLength,
            Warranty = options.Warranty,
            UnitsAtRisk = figures.UnitsAtRisk,
            Periods = Spans.Tabulate(figures.Periods.Count, period => new ForecastPeriod(figures.Periods[period])
            {
                Period = period + 1,
                Cost = figures.Costs?[period],
                Actual = period < actual.Length ? actual[period] : null,
            }),
            Total = figures.Total,
            Unreported = figures.Unreported ?? new Prediction(0, 0, 0),
            CostPerClaim = options.CostsOf(data)?.Mean,
            Reserve = figures.Reserve,
            CoverEnds = figures.Horizon.CoverEnds,
            Holdout = figures.HeldOut is { } heldOut
                ? new(heldOut) { Periods = actual.Length, Actual = actual.Sum() }
                : null,
            PastClaims = Calendar.PastClaims(seen.View, options),
        };
    }

    // A lifetime that is too costly to simulate must not stop a forecast that does not rest on it.
    private static IReadOnlyList<ModelForecast> ModelsOf(LifetimeBasis lifetimes)
    {
        try
        {
            return [.. lifetimes.Models.Where(model => double.IsFinite(model.Total))];
        }
        catch (NoAnswerException)
        {
            return [];
        }
    }
}
