using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Models;

/// <summary>
/// A model whose hazard depends on age alone. It gives that hazard, and gets the likelihood and its gradient for exact
/// ages, intervals, counts and late entry.
/// </summary>
internal abstract class LifetimeModel : FailureModel
{
    // Within these bounds on ln H(1) and on an age, a scale stays finite in any unit of time.
    private const double LowestLogHazard = -200;
    private const double HighestLogHazard = 20;
    private const double LargestStretch = 1e180;

    public override DataKinds Suits => DataKinds.FirstFailures;

    /// <summary>The hazard at some coordinates, with a typical failure age as 1. Null outside the model.</summary>
    public abstract IHazard? HazardAt(ReadOnlySpan<double> at);

    public override IModelLikelihood LikelihoodOf(FitData data) =>
        new LifetimeLikelihood(this, data.Terms, lifetime => new FailureLaw(lifetime));

    /// <summary>The age at which a law's ln H has this value, or null if that is out of all reason.</summary>
    protected static double? AgeAtLogHazard(Lifetime law, double logHazard)
    {
        if (logHazard is not (> LowestLogHazard and < HighestLogHazard))
        {
            return null;
        }

        var age = law.AgeAtCumulativeHazard(Math.Exp(logHazard));
        return age is > 1 / LargestStretch and < LargestStretch ? age : null;
    }
}
