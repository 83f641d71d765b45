using Warrantor.Claims;
using Warrantor.Fitting.Models;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Every model that suits the data, best first, and those that could not be fitted.</summary>
internal sealed record ModelRanking(
    Observations Seen,
    IReadOnlyList<Estimate> Estimates,
    IReadOnlyList<FailedModel> Failed
)
{
    public Estimate Best => Estimates[0];

    public static ModelRanking Of(Observations seen, FitOptions options, RunOptions run)
    {
        var models = Candidates(seen.View, options.Model);
        if (seen.Failures == 0)
        {
            throw FitRefusals.NoFailures(seen);
        }

        var data = new FitData(seen, run.Cancellation);
        var attempts = Workers.Map(models, run, model => Attempt.Of(model, data));
        var sampleSize = seen.Units + (seen.Tallies.Recurring ? seen.Failures : 0);
        var estimates = attempts
            .Select(attempt => attempt.Estimate)
            .OfType<Estimate>()
            .Select(estimate => estimate with { SampleSize = sampleSize })
            .OrderBy(estimate => estimate.Aicc ?? double.PositiveInfinity)
            .ThenBy(estimate => estimate.ParameterCount)
            .ToList();
        FailedModel[] failed = [.. attempts.Select(attempt => attempt.Failure).OfType<FailedModel>()];
        return estimates.Count > 0
            ? new(seen, estimates, failed)
            : throw FitRefusals.NoModelFits(failed[0], wasChosen: options.Model is not null);
    }

    /// <summary>Each model's share of the evidence: exp(−AICc/2), scaled to sum to 1 (Akaike, 1978).</summary>
    public double[] Weights()
    {
        double[] odds = [1, .. Estimates.Skip(1).Select(OddsAgainstBest)];
        var total = odds.Sum();
        return Array.ConvertAll(odds, each => each / total);
    }

    private static IReadOnlyList<FailureModel> Candidates(AgeView view, string? chosen)
    {
        var suited = ModelRegistry.Suiting(view);
        return chosen is null
            ? suited
            : [suited.FirstOrDefault(model => model.Name == chosen) ?? throw FitRefusals.Unsuited(chosen, view)];
    }

    // A model on a bound is a simpler one over again, and has no share of its own.
    private double OddsAgainstBest(Estimate rival) =>
        rival.OnBound is null && Best.Aicc - rival.Aicc is { } difference ? Math.Exp(difference / 2) : 0;

    /// <summary>One of the two is null.</summary>
    private sealed record Attempt(Estimate? Estimate, FailedModel? Failure)
    {
        public static Attempt Of(FailureModel model, FitData data)
        {
            try
            {
                return new(data.EstimateOf(model), null);
            }
            catch (NoAnswerException failure)
            {
                return new(null, new FailedModel(model.Name, failure.Message));
            }
        }
    }
}
