using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>From field data to a model of how the product fails.</summary>
public static class Fitter
{
    private const string Ranked =
        "Maximum likelihood, ranked by AICc. "
        + "Intervals are from the curvature at the peak, on the log scale for positive quantities.";

    private const string Bounded = "The least scale under which no failures would have had a chance of 1 − level.";
    private const string Profiled = "Those of the chances of failure are likelihood-ratio bounds.";
    private const string Shifted = "Covariates shift the log of a unit's life.";
    private const string LateReports = "A unit's recent life counts only as far as its claims would be on file.";

    /// <summary>Fits every model that suits the data, and ranks them.</summary>
    /// <exception cref="InvalidInputException">
    /// An option is out of range, or the model or a covariate does not suit the data.
    /// </exception>
    /// <exception cref="NoAnswerException">There are no failures and no known shape, or no model has a
    /// peak.</exception>
    public static FitResult Fit(FieldData data, FitOptions? options = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        InputCheck.Require(options ??= new());
        InputCheck.Require(run ??= new());
        var covariates = CovariateColumn.Of(options, data);
        data = CovariateColumn.KeepApart(data, covariates);
        options = ShownTerms.Complete(options, data) with { Covariates = covariates };

        var seen = data.Observe(options.Warranty, options.Delays.Today);
        var (ranking, nonparametric) = Workers.Both(
            () => ModelRanking.Of(seen, options, run),
            () => ObservedCurves.Of(seen.Tallies, seen.Log, options.Level, run.Cancellation),
            run
        );
        var observed = new ObservedCurves(ranking, nonparametric, options.Level);
        var groups = new GroupFits(data, ranking.Best, options, run);
        return new()
        {
            Method = MethodOf(ranking, options),
            Data = new(seen),
            Level = options.Level,
            ScaleLowerBound = ranking.Best.ScaleLowerBound,
            Warranty = options.Warranty,
            Models = ranking.Describe(options, run),
            FailedModels = ranking.Failed,
            Nonparametric = nonparametric,
            GoodnessOfFit = ranking.Goodness?.Verdict,
            Given = ranking.Best.Effects?.Given ?? [],
            Trend = seen.Log is { } log ? MeanCumulative.Trend(log, seen.OldestAge) : null,
            GroupsComparedAt = groups.ComparedAt,
            Groups = groups.Ranked,
            Combined = groups.Combined,
            Observed = observed,
            Warnings =
            [
                .. ShownTerms.Warnings(options),
                .. FitWarnings.Of(ranking, options, observed),
                .. FitWarnings.OfModels(ranking),
                .. nonparametric.Converged ? [] : new[] { FitMessages.TurnbullUnsettled },
                .. groups.Warnings,
            ],
        };
    }

    private static string MethodOf(ModelRanking ranking, FitOptions options)
    {
        string?[] sentences =
        [
            ranking.Best.IsBound ? Bounded : Ranked,
            options.At.Count > 0 && !ranking.Best.IsBound ? Profiled : null,
            options.Covariates.Count > 0 ? Shifted : null,
            ranking.Seen.Lags.AreNone ? null : LateReports,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
