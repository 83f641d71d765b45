using Warrantor.Fitting;

namespace Warrantor.Forecasting;

/// <summary>Where a forecast is weaker than its figures look.</summary>
internal static class ForecastWarnings
{
    public static IEnumerable<string> Of(ForecastResult forecast, ForecastOptions options, Fleet fleet, FieldData data)
    {
        var reach = Math.Min(
            fleet.Horizon.Cover,
            fleet.OldestAge
                + (forecast.Reserve is null ? fleet.Horizon.Shown * options.PeriodLength : fleet.Horizon.Ends[^1])
        );
        if (reach > 1.5 * forecast.Data.OldestAge)
        {
            yield return Text.Of(
                $"The forecast reaches age {reach:G4}, far past the oldest age observed, {forecast.Data.OldestAge:G4}. That part is an extrapolation: a cause of failure that has not yet shown is not in it."
            );
        }

        // An Akaike weight of e⁻² of the best's is 4 in AICc.
        var rivals = forecast
            .Models.Where(model => model.Weight >= Math.Exp(-2) * forecast.Models[0].Weight)
            .OrderBy(model => model.Total)
            .ToList();
        if (rivals[^1].Total > (1.25 * rivals[0].Total) + 0.5)
        {
            yield return Text.Of(
                $"Models that fit about equally well disagree: {rivals[0].Name} expects {rivals[0].Total:N1} claims and {rivals[^1].Name} {rivals[^1].Total:N1}. The intervals allow for both; the expected values are {forecast.Model.Name}'s."
            );
        }

        if (fleet.InService == 0)
        {
            yield return "No unit in the data can still claim: all have failed or run out of cover.";
        }

        if (forecast.Reserve is not null && options.Warranty is null)
        {
            yield return "With no warranty's length (--warranty), cover never ends, so the reserve is for the periods forecast only.";
        }

        if (forecast.Reserve is null && (options.Inflation != 0 || options.DiscountRate != 0))
        {
            yield return "Inflation and discounting act on the reserve alone, and there is none without a cost (--cost).";
        }

        if (
            forecast.Reserve is not null
            && Math.Max(options.Inflation, options.DiscountRate) is > 0.025 and var rate
            && fleet.Horizon.Ends[^1] >= 6
        )
        {
            yield return Text.Of(
                $"The rate of {rate} compounds in every unit of the data's time. If it is a yearly rate and the ages are not in years, convert it."
            );
        }

        if (options.Cost is null && data.Costs is { Claims: > 0 } costs && costs.Claims < data.Failures)
        {
            yield return Text.Of(
                $"Only {costs.Claims:N0} of {data.Failures:N0} claims have a cost; their mean stands for all."
            );
        }

        if (options.FutureSales.Count > fleet.Horizon.Shown - fleet.Horizon.HeldOut)
        {
            yield return "Some of the future sales fall after the last period, and were not used; ask for more periods.";
        }

        if (forecast.Holdout is { Covered: false })
        {
            yield return "What happened in the periods held out is outside the interval. Claims reported late, a change in the product or the wrong model can each do that.";
        }
    }
}
