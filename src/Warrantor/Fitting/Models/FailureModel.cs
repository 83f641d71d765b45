using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// A way in which units may fail, with all that is needed to fit it. It is searched in coordinates, one for each
/// parameter and in their order, which range over the real line and are of order 1. A coordinate is its parameter
/// transformed, unless the model knows one that the data settle better.
/// </summary>
internal abstract class FailureModel
{
    /// <summary>The name that chooses it, and that results give.</summary>
    public abstract string Name { get; }

    public abstract DataKinds Suits { get; }

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Whether a repair may leave a unit younger than it was.</summary>
    public virtual bool RepairsTakeOffAge => false;

    /// <summary>Whether a search from the starts is enough, as it must be if a parameter is to be fixed.</summary>
    public virtual bool HasOnePeak => true;

    /// <summary>
    /// Whether it joins the default ranking only by clearly beating the others. See <see cref="Challengers"/>.
    /// </summary>
    public virtual bool IsChallenger => false;

    /// <summary>Added to its AICc where a model is chosen to reach past the data.</summary>
    public virtual double DoubtPastData => 0;

    /// <summary>The parameter that was given and not fitted, if any.</summary>
    public virtual string? Fixed => null;

    public static NoAnswerException NoPeak() =>
        new(
            "its likelihood has no peak, because the failures are too few or too alike in age to settle its parameters"
        );

    public abstract IModelLikelihood LikelihoodOf(FitData data);

    /// <summary>Coordinates from which to search, the most promising first.</summary>
    public abstract IEnumerable<double[]> Starts(FitData data);

    /// <summary>Each parameter's value by name, under one of its laws.</summary>
    public virtual IReadOnlyDictionary<string, double> ValuesOf(FailureLaw law) => law.Lifetime.Parameters;

    /// <summary>The first peak that a start leads to. A model with bounds or several peaks overrides this.</summary>
    /// <exception cref="NoAnswerException">There is no peak; the message says why.</exception>
    public virtual Estimate Fit(FitData data)
    {
        var likelihood = LikelihoodOf(data);
        return new(this, likelihood, Climb(likelihood, data).FirstOrDefault() ?? throw NoPeak());
    }

    /// <summary>Whether a quick look shows that a full search might reach this log-likelihood.</summary>
    public virtual bool MayReach(double logLikelihood, FitData data) => true;

    /// <summary>Plausible laws with their odds. A few of the draws may be left out as out of the question.</summary>
    public virtual IReadOnlyList<LawDraw> Draws(Estimate estimate, int count, ulong key, RunOptions run) =>
        LawDraws.Of(estimate, count, key, run);

    /// <summary>What a reader must know of this model's row in a ranking that another leads, if anything.</summary>
    public virtual string? WarningAsRival(Estimate estimate, Observations seen) => null;

    /// <summary>The peaks that the starts lead to, each found only when it is asked for.</summary>
    protected IEnumerable<Peak> Climb(IModelLikelihood likelihood, FitData data) =>
        Starts(data).Select(start => Newton.Maximise(likelihood, start, data.Cancellation)).OfType<Peak>();
}
