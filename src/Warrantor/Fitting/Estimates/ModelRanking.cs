using Warrantor.Claims;
using Warrantor.Fitting.Models;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Every model that suits the data, best first, and those that could not be fitted.</summary>
internal sealed class ModelRanking
{
    private readonly FitData data;
    private readonly Lazy<FitData> asBestSeesThem;
    private readonly Lazy<GoodnessOfFit?> goodness;

    private ModelRanking(FitData data, IEnumerable<Estimate> estimates, IReadOnlyList<FailedModel> failed)
    {
        this.data = data;
        Estimates = [.. estimates];
        Failed = failed;
        asBestSeesThem = new(() =>
            Best.Effects is { } effects ? new(Seen, data.Cancellation, effects.Adjust(Seen)) : data
        );
        goodness = new(() => Best.IsBound ? null : new GoodnessOfFit(Best, asBestSeesThem.Value));
    }

    public Observations Seen => data.Seen;

    public IReadOnlyList<Estimate> Estimates { get; }

    public IReadOnlyList<FailedModel> Failed { get; }

    public Estimate Best => Estimates[0];

    /// <summary>The data, with each age moved to the given conditions if there are covariates.</summary>
    public Tallies Adjusted => asBestSeesThem.Value.Tallies;

    /// <summary>How well the best model follows the data. Null if nothing has failed.</summary>
    public GoodnessOfFit? Goodness => goodness.Value;

    public static ModelRanking Of(Observations seen, FitOptions options, RunOptions run)
    {
        var models = Candidates.For(seen, options);
        var data = new FitData(seen, run.Cancellation);
        var regression =
            options.Covariates.Count > 0 ? new Regression(data, options.Covariates, options.Level, run) : null;
        Estimate Fit(FailureModel model) =>
            (regression?.Fit(model) ?? data.EstimateOf(model)) with
            {
                SampleSize = SampleSize(seen),
            };

        var attempts = Workers.Map(models.Always, run, model => Attempt.Of(model, Fit));
        var estimates = attempts.Select(attempt => attempt.Estimate).OfType<Estimate>().ToList();
        FailedModel[] failed = [.. attempts.Select(attempt => attempt.Failure).OfType<FailedModel>()];
        if (estimates.Count == 0)
        {
            throw FitRefusals.NoModelFits(failed[0], wasChosen: options.Model is not null);
        }

        var ranking = new ModelRanking(data, InOrder(estimates, estimate => estimate.Aicc), failed);
        var winners = Challengers.ThatWin(models.Challengers, ranking, data, model => Attempt.Of(model, Fit).Estimate);
        return winners.Count == 0 ? ranking : new(data, InOrder([.. estimates, .. winners], each => each.Aicc), failed);
    }

    /// <summary>
    /// The ranking of one model that is made of others, each already fitted to a part of the failures.
    /// </summary>
    public static ModelRanking OfModes(Observations seen, IReadOnlyList<Estimate> modes, RunOptions run)
    {
        var data = new FitData(seen, run.Cancellation);
        return new ModelRanking(data, [new CombinedModel(modes).Fit(data)], []);
    }

    public FittedModel[] Describe(FitOptions options, RunOptions run) =>
        Workers.Map(Estimates, run, estimate => estimate.Describe(options, run));

    /// <summary>For reaching past the data, where a model that promises much must have won by more.</summary>
    public ModelRanking PastData()
    {
        var wary = InOrder(Estimates, WaryScore).ToList();
        return wary.SequenceEqual(Estimates, ReferenceEqualityComparer.Instance) ? this : new(data, wary, Failed);
    }

    /// <summary>
    /// Each model's share of the evidence: exp(−AICc/2), scaled to sum to 1 (Akaike, 1978). Each AICc is raised by the
    /// model's doubt past the data.
    /// </summary>
    public double[] Weights()
    {
        double[] odds = [1, .. Estimates.Skip(1).Select(OddsAgainstBest)];
        var total = odds.Sum();
        return Array.ConvertAll(odds, each => each / total);
    }

    private static long SampleSize(Observations seen) => seen.Units + (seen.Tallies.Recurring ? seen.Failures : 0);

    private static double? WaryScore(Estimate estimate) =>
        estimate.Aicc + (estimate.OnBound is null ? estimate.Model.DoubtPastData : 0);

    private static IEnumerable<Estimate> InOrder(IEnumerable<Estimate> estimates, Func<Estimate, double?> score) =>
        estimates.OrderBy(estimate => score(estimate) ?? double.PositiveInfinity).ThenBy(each => each.ParameterCount);

    // A model on a bound is a simpler one over again, and has no share of its own.
    private double OddsAgainstBest(Estimate rival) =>
        rival.OnBound is null && WaryScore(Best) - WaryScore(rival) is { } difference ? Math.Exp(difference / 2) : 0;

    /// <summary>One of the two is null.</summary>
    private sealed record Attempt(Estimate? Estimate, FailedModel? Failure)
    {
        public static Attempt Of(FailureModel model, Func<FailureModel, Estimate> fit)
        {
            try
            {
                return new(fit(model), null);
            }
            catch (NoAnswerException failure)
            {
                return new(null, new FailedModel(model.Name, failure.Message));
            }
        }
    }
}
