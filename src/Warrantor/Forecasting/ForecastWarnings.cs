using Warrantor.Claims;
using Warrantor.Fitting;

namespace Warrantor.Forecasting;

/// <summary>Where a forecast is weaker than its figures look.</summary>
internal static class ForecastWarnings
{
    public static IEnumerable<string> Of(ForecastResult forecast, ForecastOptions options, Fleet fleet, FieldData data)
    {
        var ahead = forecast.Reserve is null ? fleet.Horizon.Shown * options.PeriodLength : fleet.Horizon.Ends[^1];
        var reach = fleet.OldestAgeWithin(ahead);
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

        if (forecast.Reserve is not null && !fleet.Horizon.CoverEnds)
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

    public static IEnumerable<string> UnrecordedClaims(AgeView view, ForecastOptions options)
    {
        var cutShort = Enumerable
            .Range(0, view.UnitRows)
            .Select(view.Units)
            .Where(units => !units.Retired && units.RecordEnd < Math.Min(units.Age, units.Cover(options.Warranty)));
        foreach (var age in cutShort.Take(1).Select(units => units.RecordEnd))
        {
            var lacking = options.Holdout is null ? "past claims" : "past claims and the holdout's actual ones";
            var advice = options.Warranty is null ? Text.Of($" If cover ends there, add --warranty {age}.") : "";
            yield return Text.Of($"Claims were recorded only to age {age}. ")
                + $"The forecast counts claims at later ages, which the {lacking} lack.{advice}";
        }
    }
}
