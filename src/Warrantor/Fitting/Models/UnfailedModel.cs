using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// A Weibull of known shape B, where nothing has failed. The chance of that is exp(−Σ (t/scale)^B), so the scale is at
/// least (Σ t^B / −ln(1 − level))^(1/B) (Nelson, 1985). The coordinate is the number of failures expected so far.
/// </summary>
internal sealed class UnfailedModel(FailureModel named, double shape, double level) : FailureModel
{
    public override string Name => named.Name;

    public override DataKinds Suits => named.Suits;

    public override IReadOnlyList<Parameter> Parameters => named.Parameters;

    public override string Fixed => "shape";

    public override IModelLikelihood LikelihoodOf(FitData data)
    {
        var oldest = data.Tallies.OldestAge;
        var exposure = oldest > 0 ? Exposure.Of(data.Tallies, Lifetime.Weibull(oldest, shape)) : 0;
        return new Likelihood(oldest, exposure, shape);
    }

    public override IEnumerable<double[]> Starts(FitData data) =>
        [
            [ExpectedAt(level)],
        ];

    /// <summary>The likelihood has no peak. The estimate is the shortest life that the data allow.</summary>
    public override Estimate Fit(FitData data)
    {
        var likelihood = LikelihoodOf(data);
        var bound = Starts(data).Single();
        if (likelihood.LawAt(bound) is null)
        {
            throw new NoAnswerException("the units' ages put no bound on its scale");
        }

        var peak = new Peak(
            bound,
            likelihood.Value(bound),
            Cholesky.Of([
                [1],
            ])!
        );
        return new Estimate(this, likelihood, peak) { OnBound = "scale", IsBound = true };
    }

    // Under a flat prior the expected number is exponential, whose quantiles are the bounds at every level.
    public override IReadOnlyList<LawDraw> Draws(Estimate estimate, int count, ulong key, RunOptions run) =>
        [
            .. from draw in Enumerable.Range(0, count)
            let at = new[] { ExpectedAt((draw + 0.5) / count) }
            let law = estimate.Likelihood.LawAt(at)
            where law is not null
            select new LawDraw(law, at, Odds: 1),
        ];

    private static double ExpectedAt(double confidence) => -LogSpace.Log1P(-confidence);

    /// <param name="oldest">The oldest age.</param>
    /// <param name="exposure">Σ (t/oldest)^shape, less that of any ages of entry.</param>
    /// <param name="shape">The known shape.</param>
    private sealed class Likelihood(double oldest, double exposure, double shape) : IModelLikelihood
    {
        public long Cost => 1;

        public double Value(double[] at) => -at[0];

        public double[] Gradient(double[] at) => [-1];

        public FailureLaw? LawAt(double[] at)
        {
            var scale = oldest * Math.Pow(exposure / at[0], 1 / shape);
            return Lifetime.ScaleRange.Reject(scale) is null ? new FailureLaw(Lifetime.Weibull(scale, shape)) : null;
        }
    }
}
