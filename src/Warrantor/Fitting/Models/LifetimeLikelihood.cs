using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Models;

/// <summary>The likelihood of a lifetime, on ages that its parameters do not move.</summary>
/// <param name="model">The lifetime's model.</param>
/// <param name="terms">The data.</param>
/// <param name="lawOf">Completes a lifetime with whatever is held fixed, such as a repair level.</param>
internal sealed class LifetimeLikelihood(LifetimeModel model, AgeTerms terms, Func<Lifetime, FailureLaw> lawOf)
    : IModelLikelihood
{
    public long Cost => terms.Size;

    public AgeTerms Terms => terms;

    public Interval? RangeOf(int variable) => model.Parameters[variable].Range;

    public double Value(double[] at) => LogLikelihood.Of(terms, model.HazardAt(at)?.Lifetime);

    public double[] Gradient(double[] at) => LogLikelihood.Gradient(terms, model.HazardAt(at), at.Length);

    public FailureLaw? LawAt(double[] at) =>
        model.HazardAt(at) is { } hazard ? lawOf(hazard.Lifetime.Scaled(terms.Unit)) : null;
}
