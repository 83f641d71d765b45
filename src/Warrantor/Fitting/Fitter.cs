using Warrantor.Claims;
using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>From field data to a model of how the product fails.</summary>
public static class Fitter
{
    /// <summary>Fits every model that suits the data, and ranks them.</summary>
    /// <exception cref="InvalidInputException">An option is out of range, or the model does not suit the data.</exception>
    /// <exception cref="NoAnswerException">There are no failures, or no model has a peak.</exception>
    public static FitResult Fit(FieldData data, FitOptions? options = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        InputCheck.Require(options ??= new());
        InputCheck.Require(run ??= new());
        var seen = new Observations(data.ByAge(), options.Warranty);
        var (ranking, nonparametric) = Workers.Both(
            () => ModelRanking.Of(seen, options, run),
            () =>
                seen.Tallies.Recurring
                    ? MeanCumulative.Of(seen, options.Level)
                    : ProductLimit.Of(seen.Tallies, options.Level, run.Cancellation),
            run
        );
        var groups = Workers.Map(data.Groups, run, group => FitGroup(group, options, run with { Threads = 1 }));
        var comparedAt = groups
            .Where(group => group.Error is null)
            .Min(group => (double?)(options.Warranty ?? group.Data.OldestAge));
        return new()
        {
            Method =
                "Maximum likelihood, ranked by AICc. Intervals are from the curvature at the peak, on the log scale for positive quantities.",
            Data = new(seen),
            Level = options.Level,
            Models = [.. ranking.Estimates.Select(estimate => estimate.Describe(options.Level))],
            FailedModels = ranking.Failed,
            Nonparametric = nonparametric,
            Trend = seen.Log is { } log ? MeanCumulative.Trend(log, seen.OldestAge) : null,
            GroupsComparedAt = comparedAt,
            Groups =
            [
                .. groups
                    .Select(group =>
                        group with
                        {
                            FailureProbability = group.Models is [var best, ..]
                                ? best.Estimate.Law.Lifetime.FailureProbability(comparedAt!.Value)
                                : null,
                        }
                    )
                    .OrderByDescending(group => group.FailureProbability),
            ],
            Warnings =
            [
                .. FitWarnings.Of(ranking, options.Warranty),
                .. FitWarnings.OfModels(ranking),
                .. nonparametric.Converged
                    ? []
                    : new[]
                    {
                        "Turnbull's estimate had not quite settled when it was stopped. The models do not depend on it.",
                    },
                .. GroupWarnings([.. groups.Select(group => (group.Name, group.Error, group.Data.Failures))]),
            ],
        };
    }

    internal static IEnumerable<string> GroupWarnings(IReadOnlyList<(string Name, string? Error, long Failures)> groups)
    {
        var (failed, thin) = (
            groups.Where(group => group.Error is not null).ToList(),
            groups.Count(group => group.Error is null && group.Failures < FitWarnings.FewFailures)
        );
        if (failed.Count > 0)
        {
            yield return Text.Of(
                $"No answer for {failed.Count:N0} of {groups.Count:N0} groups, such as '{failed[0].Name}'. {failed[0].Error}"
            );
        }

        if (thin > 0)
        {
            yield return Text.Of(
                $"The rank of a group with fewer than {FitWarnings.FewFailures} failures is mostly chance; that is {thin:N0} of {groups.Count:N0}."
            );
        }
    }

    private static FitGroup FitGroup(DataGroup group, FitOptions options, RunOptions run)
    {
        var seen = new Observations(group.Data.ByAge(), options.Warranty);
        try
        {
            var ranking = ModelRanking.Of(seen, options, run);
            return new(group.Name)
            {
                Data = new(seen),
                Models = [.. ranking.Estimates.Select(estimate => estimate.Describe(options.Level))],
                Warnings = [.. FitWarnings.Of(ranking, options.Warranty), .. FitWarnings.OfModels(ranking)],
            };
        }
        catch (Exception failure) when (failure is NoAnswerException or InvalidInputException)
        {
            return new(group.Name) { Data = new(seen), Error = failure.Message };
        }
    }
}
