using Warrantor.Claims;
using Warrantor.Fitting;

namespace Warrantor.Forecasting;

/// <summary>Where a forecast is weaker than its figures look.</summary>
internal static class ForecastWarnings
{
    public const string OfOtherCover = "Of the cost of a cover of";

    // Past this multiple of the oldest age observed, a forecast is mostly the model's guess.
    private const double FarPastData = 1.5;

    // Of a cover's cost, the share past the data that is worth a warning.
    private const double MuchExtrapolated = 0.05;

    // Rivals within 4 in AICc of the best have e⁻² of its weight. They disagree if they differ by a quarter.
    private const double LogWeightOfRival = -2;
    private const double Disagreement = 1.25;

    // A rate above this in each of so many units of time was more likely meant for a year.
    private const double LooksYearly = 0.025;
    private const double ManyUnits = 6;

    // An opening reserve this many times too large or too small is more likely that of other units.
    private const double FarOpening = 1.3;

    public static IEnumerable<string> Of(
        ForecastResult forecast,
        Figures figures,
        ForecastOptions options,
        FieldData data
    ) =>
        [
            .. OfReach(forecast, figures),
            .. OfModels(forecast),
            .. OfMoney(forecast, figures.Horizon, options, data),
            .. OfCovers(forecast, options),
            .. OfOpening(forecast.RollForward),
            .. OfPeriods(forecast, figures.Horizon, options),
            .. figures.Warnings,
            .. OfUnrecordedClaims(data.ByAge(), options),
        ];

    private static IEnumerable<string> OfReach(ForecastResult forecast, Figures figures)
    {
        var oldest = forecast.Data.OldestAge;
        if (figures.OldestAgeReached > FarPastData * oldest)
        {
            yield return Text.Of(
                $"The forecast reaches age {figures.OldestAgeReached:G4}, far past the oldest age observed, "
                    + $"{oldest:G4}. "
            ) + "That part is an extrapolation: a cause of failure that has not yet shown is not in what is expected.";
        }

        if (figures.UnitsAtRisk == 0)
        {
            yield return "No unit in the data can still claim: all have failed or run out of cover.";
        }
    }

    private static IEnumerable<string> OfModels(ForecastResult forecast)
    {
        if (forecast.Basis == RateBasis.ModelName || forecast.Models.Count == 0)
        {
            yield break;
        }

        var rivals = forecast
            .Models.Where(model => model.Weight >= Math.Exp(LogWeightOfRival) * forecast.Models[0].Weight)
            .ToList();
        var least = rivals.MinBy(model => model.Total)!;
        var most = rivals.MaxBy(model => model.Total)!;
        if (most.Total > (Disagreement * least.Total) + 0.5)
        {
            yield return Text.Of(
                $"Models that fit about equally well disagree: {least.Name} expects {least.Total:N1} claims and "
            )
                + Text.Of(
                    $"{most.Name} {most.Total:N1}. The intervals allow for both; "
                        + $"the expected values are {forecast.Model.Name}'s."
                );
        }
    }

    private static IEnumerable<string> OfMoney(
        ForecastResult forecast,
        Horizon horizon,
        ForecastOptions options,
        FieldData data
    )
    {
        if (forecast.Reserve is null)
        {
            if (options.Inflation != 0 || options.DiscountRate != 0)
            {
                yield return "Inflation and discounting act on the reserve alone, and there is none without a cost "
                    + "(--cost).";
            }

            yield break;
        }

        if (!horizon.CoverEnds)
        {
            yield return "With no warranty's length (--warranty), cover never ends, so the reserve is for the periods "
                + "forecast only.";
        }

        var rate = Math.Max(options.Inflation, options.DiscountRate);
        if (rate > LooksYearly && horizon.Ends[^1] >= ManyUnits && !options.RatesHaveUnits)
        {
            yield return Text.Of(
                $"The rate of {rate} compounds in every unit of the data's time. If it is a yearly rate and the ages "
            ) + Text.Of($"are not in years, write it as {100 * rate:G4}%/year.");
        }

        if (options.Cost is null && data.Costs is { Claims: > 0 } costs && costs.Claims < data.Failures)
        {
            yield return Text.Of(
                $"Only {costs.Claims:N0} of {data.Failures:N0} claims have a cost; their mean stands for all."
            );
        }
    }

    private static IEnumerable<string> OfOpening(RollForward? roll)
    {
        var given = roll?.Opening ?? 0;
        var fromData = given + (roll?.Drivers.OpeningBooked ?? 0);
        if (given > FarOpening * fromData || fromData > FarOpening * given)
        {
            yield return Text.Of($"The opening reserve of {given:N0} is far from the {fromData:N0} that these data ")
                + "call for on that day, and the difference counts as a change in estimate. Check that it is for "
                + "the same units and cover; if not, leave out --opening.";
        }
    }

    private static IEnumerable<string> OfCovers(ForecastResult forecast, ForecastOptions options)
    {
        foreach (var cover in forecast.Covers.Where(cover => cover.Extrapolated > MuchExtrapolated))
        {
            yield return Text.Of(
                $"{OfOtherCover} {cover.Length:G4}, {100 * cover.Extrapolated:F0} % falls past the oldest "
                    + $"age observed, "
            )
                + Text.Of(
                    $"{forecast.Data.OldestAge:G4}, and is an extrapolation. "
                        + $"If wear-out starts there, the cost will be near the top of its interval."
                );
        }

        foreach (
            var cover in forecast
                .Covers.Where(cover => options.Margin is not null && cover.BreakEvenUplift is null)
                .Take(1)
        )
        {
            yield return forecast.CoverToday is null
                ? "No sales to break even are given, since today's cover has no end; give its length (--warranty)."
                : Text.Of(
                    $"No rise in sales breaks even at a cover of {cover.Length:G4}: "
                        + $"that cover, or today's, costs more than the margin."
                );
        }
    }

    private static IEnumerable<string> OfPeriods(ForecastResult forecast, Horizon horizon, ForecastOptions options)
    {
        if (options.FutureSales.Count > horizon.Shown - horizon.HeldOut)
        {
            yield return "Some of the future sales fall after the last period, and were not used; "
                + "ask for more periods.";
        }

        if (forecast.Holdout is { Covered: false })
        {
            yield return "What happened in the periods held out is outside the interval. Claims reported late, "
                + "a change in the product or the wrong model can each do that.";
        }
    }

    private static IEnumerable<string> OfUnrecordedClaims(AgeView view, ForecastOptions options)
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
