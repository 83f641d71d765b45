using Warrantor.Fitting.Models;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>A model at its peak, with what is needed to say how sure it is.</summary>
/// <param name="Model">The model.</param>
/// <param name="Likelihood">Its likelihood, in the coordinates of the parameters that are free.</param>
/// <param name="Peak">The maximum, in those coordinates.</param>
internal sealed record Estimate(FailureModel Model, IModelLikelihood Likelihood, Peak Peak)
{
    public string Name => Model.Name;

    public FailureLaw Law => Likelihood.LawAt(Peak.At)!;

    /// <summary>The normal law about the peak. <see cref="Draws"/> corrects it to the likelihood's own shape.</summary>
    public Posterior Posterior => new(Peak.At, Peak.Curvature);

    /// <summary>The parameter that sits on a bound, and so is not among the coordinates.</summary>
    public string? OnBound { get; init; }

    public string? Note { get; init; }

    /// <summary>The number of observations, for AICc.</summary>
    public long SampleSize { get; init; }

    /// <summary>One for each coordinate.</summary>
    public IEnumerable<Parameter> FreeParameters => Model.Parameters.Where(parameter => parameter.Name != OnBound);

    public int ParameterCount => Model.Parameters.Count;

    /// <summary>
    /// 2k − 2 ln L + 2k(k + 1)/(n − k − 1), for k parameters and n observations (Hurvich and Tsai, 1989).
    /// </summary>
    public double? Aicc =>
        SampleSize > ParameterCount + 1
            ? (2.0 * ParameterCount * SampleSize / (SampleSize - ParameterCount - 1)) - (2 * Peak.Value)
            : null;

    public FittedModel Describe(double level) => new EstimateIntervals(this, level).Describe();

    /// <summary>The interval for a new unit's cumulative hazard at an age.</summary>
    public Interval? HazardBand(double age, double level) =>
        new EstimateIntervals(this, level).OfPositive(law => law.Lifetime.CumulativeHazard(age));

    /// <summary>Plausible laws with their odds. A few of the draws may be left out as out of the question.</summary>
    public IReadOnlyList<LawDraw> Draws(int count, ulong key, RunOptions run) => LawDraws.Of(this, count, key, run);
}
