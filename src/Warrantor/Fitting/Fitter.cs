using Warrantor.Claims;
using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>From field data to a model of how the product fails.</summary>
public static class Fitter
{
    private const string Method =
        "Maximum likelihood, ranked by AICc. "
        + "Intervals are from the curvature at the peak, on the log scale for positive quantities.";

    private const string LateReports = "A unit's recent life counts only as far as its claims would be on file.";

    /// <summary>Fits every model that suits the data, and ranks them.</summary>
    /// <exception cref="InvalidInputException">
    /// An option is out of range, or the model does not suit the data.
    /// </exception>
    /// <exception cref="NoAnswerException">There are no failures, or no model has a peak.</exception>
    public static FitResult Fit(FieldData data, FitOptions? options = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        InputCheck.Require(options ??= new());
        InputCheck.Require(run ??= new());
        options = ShownTerms.Complete(options, data);
        var seen = new Observations(data.ByAge(), options.Warranty, options.Delays.Today);
        var (ranking, nonparametric) = Workers.Both(
            () => ModelRanking.Of(seen, options, run),
            () => WithNoModel(seen, options.Level, run.Cancellation),
            run
        );
        var alone = run with { Threads = 1 };
        var beside = Workers.Map(data.Groups, run, group => FitBesideWhole(group, ranking.Best, options, alone));
        var groups = Array.ConvertAll(beside, group => group.Fit);
        var comparedAt = groups
            .Where(group => group.Error is null)
            .Min(group => (double?)(options.Warranty ?? group.Data.OldestAge));
        return new()
        {
            Method = seen.Lags.AreNone ? Method : $"{Method} {LateReports}",
            Data = new(seen),
            Level = options.Level,
            Warranty = options.Warranty,
            Models = Describe(ranking, options.Level),
            FailedModels = ranking.Failed,
            Nonparametric = nonparametric,
            Trend = seen.Log is { } log ? MeanCumulative.Trend(log, seen.OldestAge) : null,
            GroupsComparedAt = comparedAt,
            Groups = GroupRanking.Rank(
                Array.ConvertAll(beside, group => group with { Fit = Compared(group.Fit, comparedAt) }),
                areModes: data.Grouping is { OfClaims: true },
                options.Level
            ),
            Warnings =
            [
                .. ShownTerms.Warnings(options),
                .. WarningsOf(ranking, options),
                .. nonparametric.Converged ? [] : new[] { FitMessages.TurnbullUnsettled },
                .. GroupWarnings([.. groups.Select(group => (group.Name, group.Error, group.Data.Failures))]),
            ],
        };
    }

    internal static IEnumerable<string> GroupWarnings(IReadOnlyList<(string Name, string? Error, long Failures)> groups)
    {
        var failed = groups.Where(group => group.Error is not null).ToList();
        if (failed is [var first, ..])
        {
            yield return FitMessages.GroupsFailed(failed.Count, groups.Count, first.Name, first.Error);
        }

        var thin = groups.Count(group => group.Error is null && group.Failures < FitWarnings.FewFailures);
        if (thin > 0)
        {
            yield return FitMessages.ThinGroups(thin, groups.Count, FitWarnings.FewFailures);
        }
    }

    private static NonparametricEstimate WithNoModel(Observations seen, double level, CancellationToken cancellation) =>
        seen.Tallies.Recurring ? MeanCumulative.Of(seen, level) : ProductLimit.Of(seen.Tallies, level, cancellation);

    private static FittedModel[] Describe(ModelRanking ranking, double level) =>
        [.. ranking.Estimates.Select(estimate => estimate.Describe(level))];

    private static IEnumerable<string> WarningsOf(ModelRanking ranking, FitOptions options) =>
        FitWarnings.Of(ranking, options.Warranty).Concat(FitWarnings.OfModels(ranking));

    private static FitGroup Compared(FitGroup group, double? age) =>
        group.Models is [var best, ..]
            ? group with
            {
                FailureProbability = best.Estimate.Law.Lifetime.FailureProbability(age!.Value),
            }
            : group;

    private static GroupBesideWhole FitBesideWhole(DataGroup group, Estimate whole, FitOptions options, RunOptions run)
    {
        var seen = new Observations(group.Data.ByAge(), options.Warranty, options.Delays.Today);
        return new(
            FitGroup(group, seen, options, run),
            GroupRanking.ExpectedFailures(seen.Tallies, whole.Law.Lifetime)
        );
    }

    private static FitGroup FitGroup(DataGroup group, Observations seen, FitOptions options, RunOptions run)
    {
        try
        {
            var ranking = ModelRanking.Of(seen, options, run);
            return new(group.Name)
            {
                Data = new(seen),
                Models = Describe(ranking, options.Level),
                Warnings = [.. WarningsOf(ranking, options)],
            };
        }
        catch (Exception failure) when (failure is NoAnswerException or InvalidInputException)
        {
            return new(group.Name) { Data = new(seen), Error = failure.Message };
        }
    }
}
