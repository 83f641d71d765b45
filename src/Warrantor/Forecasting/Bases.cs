using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Numerics;
using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>
/// The lifetimes, which every forecast describes, and the claim-rate model if the figures are to come from it.
/// </summary>
internal sealed record Bases(LifetimeBasis Lifetimes, RateBasis? Rates, IReadOnlyList<string> Warnings)
{
    /// <summary>
    /// With fewer claims or periods, back-tests show no gain from the claim-rate model: see docs/validation.md.
    /// </summary>
    public const int FewestClaims = 3;
    public const int FewestPeriods = 2;

    public IBasis Chosen => Rates is null ? Lifetimes : Rates;

    public static Bases Of(FieldData data, CalendarView? calendar, ForecastOptions options, RunOptions run)
    {
        var isForced = options.Model == RateBasis.ModelName || options.UsageLimit is not null;
        RequireRatesPossible(options, calendar, isForced);
        var wantsRates = isForced || (options.Model is null && data.IsDated);
        var now = -(options.Holdout ?? 0) * options.PeriodLength;
        var (rates, lifetimes) = Workers.Both(
            () => wantsRates ? RateBasis.Of(calendar!, now, data.Costs, options, run) : null,
            () => new LifetimeBasis(data, ForLifetimes(options), run),
            run
        );
        if (isForced)
        {
            RequireFitted(rates, options);
        }

        if (rates is not null && (isForced || !IsThin(rates.Rates.Cells)))
        {
            return new Bases(lifetimes, rates, [.. FitWarnings.OfData(lifetimes.Ranking.Seen, options.Warranty)]);
        }

        List<string> warnings = [.. FitWarnings.Of(lifetimes.Ranking, options.Warranty)];
        if (wantsRates)
        {
            warnings.Add(
                Text.Of(
                    $"With fewer than {FewestClaims} claims or {FewestPeriods} periods, the figures come from lifetime "
                ) + "models, which take every batch and period to be alike. --model claim-rates does not."
            );
        }

        return new Bases(lifetimes, null, warnings);
    }

    public static ForecastOptions ForLifetimes(ForecastOptions options) =>
        options.Model == RateBasis.ModelName ? options with { Model = null } : options;

    private static bool IsThin(Cells cells) =>
        Math.Round(cells.Claims) < FewestClaims || cells.Axes.Calendar.Count < FewestPeriods;

    private static void RequireRatesPossible(ForecastOptions options, CalendarView? calendar, bool isForced)
    {
        if (options is { UsageLimit: not null, Model: not (null or RateBasis.ModelName) })
        {
            throw new InvalidInputException(
                "usage_limit",
                $"works with claim-rates, and not with {options.Model}; leave out --model"
            );
        }

        if (isForced && calendar is null)
        {
            throw new InvalidInputException(
                options.UsageLimit is null ? "model" : "usage_limit",
                "needs to know when each unit was sold, and a life table gives only ages; use sales and claims"
            );
        }
    }

    private static void RequireFitted(RateBasis? rates, ForecastOptions options)
    {
        if (rates is null)
        {
            throw new NoAnswerException("No claim is within the cover. Check the warranty, and any limit on usage.");
        }

        if (options.UsageLimit is not null && rates.Rates.Cells.Usage is null)
        {
            throw new InvalidInputException(
                "usage_limit",
                Text.Of(
                    $"needs at least {UsageRates.FewestReadings} claims with a reading within it; check its unit, and "
                ) + "if the readings are under another header, add --column usage=HEADER"
            );
        }
    }
}
