using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// No data can show that some units never fail, only that they fail rarely. So the draws of a model that says never are
/// given a steady hazard besides, as high as could have gone unnoticed.
/// </summary>
internal static class UnseenHazard
{
    // The log of the mean life under that hazard, with a typical failure age as 1.
    private const double ShortestLogLife = -10;
    private const double LongestLogLife = 50;
    private const int Halvings = 16;

    public static IReadOnlyList<LawDraw> AddTo(IReadOnlyList<LawDraw> draws, Lifetime fitted, AgeTerms terms, ulong key)
    {
        var life = terms.Unit * LifeThatCostsOne(fitted.Scaled(1 / terms.Unit), terms);
        var random = new RandomStream(RandomStream.Key(key, -1));
        LawDraw WithHazard(LawDraw draw)
        {
            // After no failures, Jeffreys' prior makes the expected number half a squared normal variate.
            var normal = NormalTail.Quantile((1 + random.NextDouble()) / 2);
            var steady = new ExponentialLifetime(life / (normal * normal / 2));
            return draw with { Law = new FailureLaw(Lifetime.Combined([draw.Law.Lifetime, steady])) };
        }

        return [.. draws.Select(WithHazard)];
    }

    /// <summary>
    /// The mean life of the steady hazard that lowers the log-likelihood by 1, as one missed failure would.
    /// </summary>
    private static double LifeThatCostsOne(Lifetime fitted, AgeTerms terms)
    {
        var target = LogLikelihood.Of(terms, fitted) - 1;
        bool IsTooShort(double logLife)
        {
            var both = Lifetime.Combined([fitted, Lifetime.Exponential(Math.Exp(logLife))]);
            return !(LogLikelihood.Of(terms, both) > target);
        }

        return Math.Exp(Halving.Narrow(IsTooShort, ShortestLogLife, LongestLogLife, Halvings).High);
    }
}
