using MathNet.Numerics;
using Warrantor.Fitting;
using Warrantor.Fitting.Models;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Tests.Fitting;

public class LawDrawTests
{
    // With a prior flat in its log, the rate is a gamma variate of shape n and mean n over the total time.
    [Fact]
    public void Weighted_draws_of_a_rate_have_its_skewed_posterior()
    {
        const int Failures = 5;
        var table = new LifeTable([LifeRecord.Failed(10, Failures), LifeRecord.Running(50, 19)]);
        var estimate = Fitter.Fit(table, new() { Model = "exponential" }).Models[0].Estimate;
        var draws = estimate.Draws(4000, key: 1, new RunOptions());
        static double Expected(LawDraw draw) => 1000 * draw.Law.Lifetime.Hazard(1);
        Close.Relative(Failures, Mean(draws, Expected), 0.01);
        Close.Absolute(
            SpecialFunctions.GammaLowerRegularized(Failures, 2),
            Mean(draws, draw => Expected(draw) < 2 ? 1 : 0),
            0.005
        );
    }

    // With 20 successes and 40 failures and a uniform prior, each share is a beta variate of mean 21/62.
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(40)]
    public void Any_number_of_parameters_is_fitted_and_drawn_under_its_prior(int shares)
    {
        var data = new FitData(new(new LifeTable([]).ByAge(), warranty: null), CancellationToken.None);
        var estimate = new Shares(shares).Fit(data);
        Assert.All(estimate.Describe(new FitOptions(), new RunOptions()).StandardErrors.Values, error =>
            Close.Relative(Math.Sqrt(2.0 / 9 / 60), error!.Value, 1e-6)
        );

        var draws = estimate.Draws(4000, key: 1, new RunOptions());
        Close.Absolute(21.0 / 62, Mean(draws, draw => draw.At.Average(Transform.Logit.FromLine)), 0.001);
        var effectiveDraws = Math.Pow(draws.Sum(draw => draw.Odds), 2) / draws.Sum(draw => draw.Odds * draw.Odds);
        Assert.InRange(effectiveDraws, 2000, 4000);
    }

    private static double Mean(IReadOnlyList<LawDraw> draws, Func<LawDraw, double> quantity) =>
        draws.Sum(draw => draw.Odds * quantity(draw)) / draws.Sum(draw => draw.Odds);

    /// <summary>Independent binomial shares, whose posterior is known.</summary>
    private sealed class Shares(int count) : FailureModel, IModelLikelihood
    {
        public override string Name => "shares";

        public override DataKinds Suits => DataKinds.FirstFailures;

        public override IReadOnlyList<Parameter> Parameters { get; } =
            Spans.Tabulate(count, i => Parameter.Share($"share_{i}"));

        public long Cost => count;

        public override IModelLikelihood LikelihoodOf(FitData data) => this;

        public override IEnumerable<double[]> Starts(FitData data) => [new double[count]];

        public override IReadOnlyDictionary<string, double> ValuesOf(FailureLaw law) =>
            Parameters.Zip(law.Lifetime.Modes).ToDictionary(each => each.First.Name, each => each.Second.Mean);

        public double Value(double[] at) => at.Sum(logit => (20 * logit) - (60 * LogSpace.Softplus(logit)));

        public double[] Gradient(double[] at) =>
            Array.ConvertAll(at, logit => 20 - (60 * Transform.Logit.FromLine(logit)));

        // Each share is carried as the mean life of a mode.
        public FailureLaw? LawAt(double[] at) =>
            new(Lifetime.Combined(at.Select(logit => Lifetime.Exponential(Transform.Logit.FromLine(logit)))));
    }
}
