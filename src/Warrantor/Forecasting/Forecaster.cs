using Warrantor.Fitting;
using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>From field data to coming claims and a reserve.</summary>
public static class Forecaster
{
    private const double LeastWeight = 0.01;

    /// <summary>Fits the data and forecasts the claims of the units in service, and of any still to be sold.</summary>
    /// <exception cref="InvalidInputException">An option is out of range, or does not suit the data.</exception>
    /// <exception cref="NoAnswerException">There are no failures, or no model has a peak.</exception>
    public static ForecastResult Forecast(FieldData data, ForecastOptions? options = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        InputCheck.Require(options ??= new());
        InputCheck.Require(run ??= new());
        var whole = ForecastOne(data, options, run);
        var ofGroups = options with { FutureSales = [], Periods = whole.Periods.Count };
        var modes = data.GroupsCompete ? new CompetingModes(data, ofGroups, run) : null;
        var groups = Workers.Map(data.Groups, run, group =>
        {
            try
            {
                var rivals = modes?.RivalsOf(group.Data);
                var forecast = ForecastOne(group.Data, ofGroups, run with { Threads = 1 }, rivals);
                return new ForecastGroup(group.Name, forecast, null);
            }
            catch (Exception failure) when (failure is NoAnswerException or InvalidInputException)
            {
                return new(group.Name, null, failure.Message);
            }
        });
        return whole with
        {
            Groups = [.. groups.OrderByDescending(group => group.Forecast?.Total.Expected)],
            Warnings =
            [
                .. whole.Warnings,
                .. Fitter.GroupWarnings([
                    .. groups.Select(group => (group.Name, group.Error, group.Forecast?.Data.Failures ?? 0)),
                ]),
                .. groups.Length > 0 && options.FutureSales.Count > 0
                    ? new[] { "Future sales are in the overall forecast only, since their groups are not known." }
                    : [],
            ],
        };
    }

    private static ForecastResult ForecastOne(
        FieldData all,
        ForecastOptions options,
        RunOptions run,
        RivalHazard? rivals = null
    )
    {
        var whole = all.ByAge();
        var (data, soldSince) = Calendar.BeforeHoldout(whole, options);
        if (data.ClaimCount == 0 && all.Failures > 0)
        {
            throw new NoAnswerException(
                "Every failure is in the periods held out, so none is left to fit. Hold out fewer."
            );
        }

        var ranking = ModelRanking.Of(new(data, options.Warranty), options, run);
        var fleet = new Fleet(ranking.Seen, soldSince, options, run) { Rivals = rivals };
        var weighed = ranking.Estimates.Zip(ranking.Weights()).Where(model => model.Second >= LeastWeight).ToList();
        var models = Workers.Map(weighed, run, model =>
            (
                Estimate: model.First,
                Weight: model.Second / weighed.Sum(each => each.Second),
                Exact: fleet.Exact(model.First.Law)
            )
        );
        var (outlook, error) = models[0].Exact;
        if (!outlook.Means.All(mean => mean < 1e18))
        {
            throw NoAnswerException.Overflow();
        }

        var sample = new PredictiveSample(
            fleet,
            models.Select(model => (model.Estimate, model.Weight, model.Exact.Outlook)),
            options.Level,
            run
        );
        var claims = Workers.Map([.. Enumerable.Range(0, outlook.Reserved)], run, index =>
            sample.Claims(outlook, index)
        );
        var actual = options.Holdout is null ? [] : Calendar.PastClaims(whole, options, options.Holdout);
        var costs =
            options.Cost is { } cost ? new(0, cost, 0)
            : all.Costs is { Claims: > 0 } known ? known
            : null;
        var result = new ForecastResult
        {
            Method =
                (
                    error is null
                        ? "Expected claims are exact for the fitted model. "
                        : Text.Of(
                            $"Expected claims are simulated from each unit's virtual age, with a standard error of {100 * error:G1} % of the total. "
                        )
                )
                + $"Intervals cover chance and the uncertainty of the parameters{(models.Length > 1 ? ", and of the choice of model" : "")}.",
            Data = new(ranking.Seen),
            Level = options.Level,
            Model = ranking.Best.Describe(options.Level),
            PeriodLength = options.PeriodLength,
            Warranty = options.Warranty,
            UnitsAtRisk = fleet.InService,
            Periods = Spans.Tabulate(fleet.Horizon.Shown, i => new ForecastPeriod(claims[i])
            {
                Period = i + 1,
                Actual = i < actual.Length ? actual[i] : null,
            }),
            Total = claims[outlook.Total],
            CostPerClaim = costs?.Mean,
            Reserve = costs is null ? null : sample.Reserve(outlook, costs),
            Holdout = options.Holdout is null
                ? null
                : new(claims[outlook.HeldOut]) { Periods = actual.Length, Actual = actual.Sum() },
            PastClaims = Calendar.PastClaims(data, options),
            Models =
            [
                .. models.Select(model => new ModelForecast(
                    model.Estimate.Name,
                    model.Weight,
                    model.Exact.Outlook.Means[outlook.Total]
                )),
            ],
        };
        return result with
        {
            Warnings =
            [
                .. FitWarnings.Of(ranking, options.Warranty),
                .. ForecastWarnings.Of(result, options, fleet, all),
                .. sample.Warnings,
                .. ForecastWarnings.UnrecordedClaims(whole, options),
            ],
        };
    }
}
