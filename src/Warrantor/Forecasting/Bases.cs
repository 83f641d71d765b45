using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Numerics;
using Warrantor.Rates;
using Warrantor.Scanning;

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

    private const int MostRepairsToCompare = 100_000;

    public IBasis Chosen => Rates is null ? Lifetimes : Rates;

    private static string TooThinForRates =>
        Text.Of($"With fewer than {FewestClaims} claims or {FewestPeriods} periods, the figures come from lifetime ")
        + "models, which take every batch and period to be alike. --model claim-rates does not.";

    public static Bases Of(
        FieldData data,
        CalendarView? calendar,
        ForecastOptions options,
        SharedScans scans,
        RunOptions run
    )
    {
        var isForced = options.Model == RateBasis.ModelName || options.UsageLimit is not null;
        RequireRatesPossible(options, calendar, isForced);
        var wantsRates = isForced || (options is { Model: null, Fix: null } && data.IsDated);
        OnCalendar StudyCalendar()
        {
            var now = -(options.Holdout ?? 0) * options.PeriodLength;
            var inputs = calendar is null ? null : RateInputs.Of(data, calendar, options, run) with { Scans = scans };
            var claims = inputs?.ScanAt(now);
            return new OnCalendar(claims, wantsRates ? RateBasis.Of(inputs!, now, claims) : null);
        }

        var ((scanned, rates), lifetimes) = Workers.Both(
            StudyCalendar,
            () => new LifetimeBasis(data, wantsRates ? ForComparison(data, options) : options, run),
            run
        );
        if (isForced)
        {
            RequireFitted(rates);
        }

        if (rates is not null && (isForced || !IsThin(scanned!.Table.Cells)))
        {
            var ofData = FitWarnings.OfData(lifetimes.Ranking.Seen, options.Warranty);
            return new Bases(lifetimes, rates, [.. AlertWarnings.Of(scanned?.Scan, isInFigures: true), .. ofData]);
        }

        List<string> warnings = [.. AlertWarnings.Of(scanned?.Scan, isInFigures: false), .. lifetimes.Warnings];
        if (wantsRates)
        {
            warnings.Add(TooThinForRates);
        }

        return new Bases(lifetimes, null, warnings);
    }

    // Models in which a repair takes off age go through every history many times, for figures that only stand beside.
    private static ForecastOptions ForComparison(FieldData data, ForecastOptions options) =>
        data is { Failures: > MostRepairsToCompare, Contents.Pattern: ClaimPattern.Histories }
            ? options with
            {
                Model = "power-law",
            }
            : ForLifetimes(options);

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

        if (isForced && options.Fix is not null)
        {
            throw new InvalidInputException(
                "fix",
                "is for a lifetime model, and claim-rates has no shape; leave it out"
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

    private static void RequireFitted(RateBasis? rates)
    {
        if (rates is null)
        {
            throw new NoAnswerException("No claim is within the cover. Check the warranty, and any limit on usage.");
        }

        RequireUsage(rates.Rates.Cells);
    }

    /// <exception cref="InvalidInputException">There is a limit on usage, and too few readings for it.</exception>
    public static void RequireUsage(Cells cells)
    {
        if (cells.Terms.UsageLimit is not null && cells.Usage is null)
        {
            throw new InvalidInputException(
                "usage_limit",
                Text.Of(
                    $"needs at least {UsageRates.FewestReadings} claims with a reading within it; check its unit, and "
                ) + "if the readings are under another header, add --column usage=HEADER"
            );
        }
    }

    /// <summary>The scan, if the data have dates, and the claim-rate model, if it is wanted and has claims.</summary>
    private sealed record OnCalendar(ScannedClaims? Scanned, RateBasis? Rates);
}
