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

    /// <summary>
    /// Whether nothing has failed, so that this is the shortest life that the data allow, and no peak.
    /// </summary>
    public bool IsBound { get; init; }

    /// <summary>
    /// Whether its life is only a lower bound: nothing has failed at all, or under the given conditions.
    /// </summary>
    public bool IsShortestLife => IsBound || Effects is { GivenIsBound: true };

    public double? ScaleLowerBound => IsBound ? Law.Lifetime.Parameters["scale"] : null;

    /// <summary>Whether some part of it rests on too little to lead a ranking.</summary>
    public bool IsFragile { get; init; }

    /// <summary>Other peaks that are nearly as high.</summary>
    public IReadOnlyList<Estimate> Rivals { get; init; } = [];

    /// <summary>What the covariates do, if there are any. Their coordinates come last.</summary>
    public Effects? Effects { get; init; }

    /// <summary>The number of observations, for AICc.</summary>
    public long SampleSize { get; init; }

    /// <summary>One for each of the model's own coordinates.</summary>
    public IEnumerable<Parameter> FreeParameters => Model.Parameters.Where(IsFree);

    /// <summary>Those that were fitted, even to a bound.</summary>
    public int ParameterCount => Model.Parameters.Count - (Model.Fixed is null ? 0 : 1) + (Effects?.Count ?? 0);

    /// <summary>
    /// 2k − 2 ln L + 2k(k + 1)/(n − k − 1), for k parameters and n observations (Hurvich and Tsai, 1989).
    /// </summary>
    public double? Aicc =>
        SampleSize > ParameterCount + 1
            ? (2.0 * ParameterCount * SampleSize / (SampleSize - ParameterCount - 1)) - (2 * Peak.Value)
            : null;

    public bool IsFree(Parameter parameter) => parameter.Name != OnBound && parameter.Name != Model.Fixed;

    public FittedModel Describe(FitOptions options, RunOptions run) =>
        new EstimateIntervals(this, options.Level).Describe() with
        {
            At = [.. options.At.Select(age => ChanceBy(age, options.Level, run.Cancellation))],
            Coefficients = Effects?.Describe(Posterior, options.Level) ?? [],
        };

    /// <summary>The interval for a new unit's cumulative hazard at an age.</summary>
    public Interval? HazardBand(double age, double level) =>
        new EstimateIntervals(this, level).OfPositive(law => law.Lifetime.CumulativeHazard(age));

    public IReadOnlyList<LawDraw> Draws(int count, ulong key, RunOptions run) => Model.Draws(this, count, key, run);

    public FailureChance ChanceBy(double age, double level, CancellationToken cancellation)
    {
        var hazard = Law.Lifetime.CumulativeHazard(age);
        var bounds = IsBound ? new Interval(0, hazard) : new HazardProfile(this, age, level, cancellation).Bounds();
        return new FailureChance(age, hazard, IsShortestLife ? bounds with { Lower = 0 } : bounds);
    }
}
