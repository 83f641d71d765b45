using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Scanning;

namespace Warrantor.Forecasting;

/// <summary>From field data to coming claims and a reserve.</summary>
public static class Forecaster
{
    /// <summary>Fits the data and forecasts the claims of the units in service, and of any still to be sold.</summary>
    /// <exception cref="InvalidInputException">An option is out of range, or does not suit the data.</exception>
    /// <exception cref="NoAnswerException">There are no failures, or no model has a peak.</exception>
    public static ForecastResult Forecast(FieldData data, ForecastOptions? options = null, RunOptions? run = null) =>
        ForecastSharing(new SharedScans(), data, options ?? new(), run ?? new());

    /// <summary>The same, beside another study of the data that may want the same scan.</summary>
    internal static ForecastResult ForecastSharing(
        SharedScans scans,
        FieldData data,
        ForecastOptions options,
        RunOptions run
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        InputCheck.Require(options);
        InputCheck.Require(run);
        var (calendar, _) = Workers.Both(data.ByCalendar, data.ByAge, run);
        RequireSuited(options, data, calendar);
        options = ShownTerms.Complete(options, data);

        var bases = Bases.Of(data, calendar, options, scans, run);
        if (options is { IsForReview: true, Cover.Count: 0 } && options.CostsOf(data) is not null)
        {
            options = options with
            {
                Cover = UsualQuestions.Covers(bases.Chosen.CoverOfNewUnits, calendar?.Timeline.Year),
            };
        }

        var onFile = calendar is null ? null : new OnFile(calendar, options.Terms);
        var (figures, record) = Workers.Both(
            bases.Chosen.Forecast,
            () => BackTest(bases.Chosen, onFile, options, run),
            run
        );
        var whole = ForecastResults.Of(data, bases.Lifetimes, figures, options);
        var covers = CoverCosts.Of(bases.Chosen, options);
        var curves = bases.Rates is null ? null : new RateCurves(bases.Rates.Plain);
        var result = whole with
        {
            Basis = bases.Chosen.Name,
            TrackRecord = record,
            Covers = covers.Others,
            CoverToday = covers.Today,
            RollForward = Movement(bases.Chosen, figures, whole.CostPerClaim, onFile, options),
            ClaimRates = curves?.Describe(),
            Groups = GroupForecasts.Of(data, bases, figures, options, run),
        };
        result = WithReportsHeldOut(result, onFile);
        return result with
        {
            Warnings =
            [
                .. ShownTerms.Warnings(options),
                .. bases.Warnings,
                .. bases.Rates is null ? [] : RateWarnings.Of(bases.Rates.Plain.Rates, options),
                .. TrackWarnings.Of(result, onFile, options),
                .. ForecastWarnings.Of(result, figures, options, data),
                .. GroupForecasts.Warnings(result, data, options),
            ],
        };
    }

    private static void RequireSuited(ForecastOptions options, FieldData data, CalendarView? calendar)
    {
        const string NeedsCost = "needs the cost of a claim; give the claims a column of costs, or add --cost";
        var hasCost = options.CostsOf(data) is not null;
        var problem = options switch
        {
            { Cover.Count: > 0 } when !hasCost => new InputProblem("cover", NeedsCost),
            { Since: not null } when !hasCost => new("since", NeedsCost),
            { Margin: not null, Cover.Count: 0, IsForReview: false } => new(
                "margin",
                "is for other lengths of cover; add --cover"
            ),
            { Opening: not null, Since: null, IsForReview: false } => new(
                "opening",
                "is the reserve on an earlier day; add --since"
            ),
            { Since: not null, Holdout: not null } => new("since", "needs today's reserve; leave out --holdout"),
            _ => null,
        };
        if (problem is not null)
        {
            throw new InvalidInputException([problem]);
        }

        if (options.Since is { } since)
        {
            ReserveMovement.SpanSince(since, calendar?.Timeline);
        }
    }

    private static RollForward? Movement(
        IBasis basis,
        Figures figures,
        double? meanCost,
        OnFile? onFile,
        ForecastOptions options
    )
    {
        var since = options.Since ?? (options.IsForReview ? UsualQuestions.LastMonth(onFile?.Timeline) : null);
        try
        {
            return since is null || meanCost is null
                ? null
                : ReserveMovement.Of(basis, figures, meanCost.Value, onFile!, options with { Since = since });
        }
        catch (InvalidInputException) when (options.Since is null)
        {
            // Nobody asked for that day, so a review goes on without it, and says so.
            return null;
        }
    }

    // A holdout is a back-test already.
    private static List<PastForecast> BackTest(IBasis basis, OnFile? onFile, ForecastOptions options, RunOptions run)
    {
        var isSlow = basis is LifetimeBasis { IsSlowToCheck: true };
        var spans = onFile is null || options.Holdout is not null || isSlow ? [] : TrackRecord.Spans(onFile.Timeline);
        return
        [
            .. Workers
                .Map(spans, run, span => TrackRecord.Check(basis.Earlier(span), span, onFile!))
                .OfType<PastForecast>(),
        ];
    }

    // Periods are those of reports, which are not those of the failures if they come late.
    private static ForecastResult WithReportsHeldOut(ForecastResult result, OnFile? onFile)
    {
        if (result.Holdout is not { } check || result.Unreported.Upper == 0 || onFile is null)
        {
            return result;
        }

        double EndOf(int period) => (period - check.Periods) * result.PeriodLength;
        long Reported(int period) => (long)Math.Round(onFile.Between(EndOf(period - 1), EndOf(period)).Claims);
        List<ForecastPeriod> periods =
        [
            .. result.Periods.Select(each => each.Actual is null ? each : each with { Actual = Reported(each.Period) }),
        ];
        return result with
        {
            Periods = periods,
            Holdout = check with { Actual = periods.Sum(period => period.Actual ?? 0) },
        };
    }
}
