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

    public static NoAnswerException NoPeak() =>
        new(
            "its likelihood has no peak, because the failures are too few or too alike in age to settle its parameters"
        );

    public abstract IModelLikelihood LikelihoodOf(FitData data);

    /// <summary>Coordinates from which to search, the most promising first.</summary>
    public abstract IEnumerable<double[]> Starts(FitData data);

    /// <summary>Each parameter's value by name, given some coordinates and the law that they stand for.</summary>
    public virtual IReadOnlyDictionary<string, double> ValuesOf(FailureLaw law, double[] at) => law.Lifetime.Parameters;

    /// <summary>The first peak that a start leads to. A model with bounds or several peaks overrides this.</summary>
    /// <exception cref="NoAnswerException">There is no peak; the message says why.</exception>
    public virtual Estimate Fit(FitData data)
    {
        var likelihood = LikelihoodOf(data);
        return new(this, likelihood, Climb(likelihood, data).FirstOrDefault() ?? throw NoPeak());
    }

    /// <summary>What a reader must know of this model's row in a ranking that another leads, if anything.</summary>
    public virtual string? WarningAsRival(Estimate estimate, Observations seen) => null;

    /// <summary>The peaks that the starts lead to, each found only when it is asked for.</summary>
    protected IEnumerable<Peak> Climb(IModelLikelihood likelihood, FitData data) =>
        Starts(data).Select(start => Newton.Maximise(likelihood, start, data.Cancellation)).OfType<Peak>();
}
