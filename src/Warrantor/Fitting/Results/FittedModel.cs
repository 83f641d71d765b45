using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>The age by which some share of new units has failed.</summary>
/// <param name="Age">The estimate.</param>
/// <param name="Interval">Its interval, or null if that has no finite end.</param>
public sealed record LifeQuantile(double Age, Interval? Interval);

/// <summary>A model that could not be fitted.</summary>
/// <param name="Name">The model.</param>
/// <param name="Reason">Why not.</param>
public sealed record FailedModel(string Name, string Reason);

/// <summary>The chance that a new unit has failed by some age.</summary>
public sealed record FailureChance
{
    /// <param name="age">The age.</param>
    /// <param name="hazard">The cumulative hazard there.</param>
    /// <param name="bounds">Those of that hazard.</param>
    internal FailureChance(double age, double hazard, Interval bounds)
    {
        Age = age;
        Hazard = hazard;
        HazardBounds = bounds;
    }

    /// <summary>The age.</summary>
    public double Age { get; }

    /// <summary>The estimate.</summary>
    public double FailureProbability => -LogSpace.ExpM1(-Hazard);

    /// <summary>The lower end of its likelihood-ratio interval.</summary>
    public double Lower => -LogSpace.ExpM1(-HazardBounds.Lower);

    /// <summary>The upper end.</summary>
    public double Upper => -LogSpace.ExpM1(-HazardBounds.Upper);

    internal double Hazard { get; }

    internal Interval HazardBounds { get; }
}

/// <summary>How far a covariate shifts the log of a unit's life.</summary>
public sealed record Coefficient
{
    internal Coefficient() { }

    /// <summary>The shift for a level, or for a rise of 1 in a number. Null for a level that has no failures.</summary>
    public double? Value { get; internal init; }

    /// <summary>Its standard error.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>Its interval.</summary>
    public Interval? Interval { get; internal init; }

    /// <summary>For a level that has no failures, the least shift that the data allow, one-sided.</summary>
    public double? LowerBound { get; internal init; }

    /// <summary>The ratio of lives, in a sentence.</summary>
    public string Words { get; internal init; } = "";

    internal static Coefficient Around(double value, double error, double z) =>
        new()
        {
            Value = value,
            StandardError = error,
            Interval = new(value - (z * error), value + (z * error)),
        };
}

/// <summary>One model, fitted by maximum likelihood.</summary>
public sealed record FittedModel
{
    internal FittedModel(Estimate estimate) => Estimate = estimate;

    /// <summary>The model's name, such as <c>weibull</c>.</summary>
    public string Name => Estimate.Name;

    /// <summary>The parameters, named as in a scenario.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; internal init; } = null!;

    /// <summary>
    /// Each parameter's standard error, from the observed information; null for one that is fixed or on a bound.
    /// </summary>
    public IReadOnlyDictionary<string, double?> StandardErrors { get; internal init; } = null!;

    /// <summary>Each parameter's interval; null for one that is fixed or on a bound.</summary>
    public IReadOnlyDictionary<string, Interval?> Intervals { get; internal init; } = null!;

    /// <summary>The log-likelihood at the peak.</summary>
    public double LogLikelihood => Estimate.Peak.Value;

    /// <summary>
    /// Akaike's criterion corrected for small samples: lower is better. Null if the sample is too small to have one.
    /// </summary>
    public double? Aicc => Estimate.Aicc;

    /// <summary>The age by which a tenth of new units has failed, or null if so many never do.</summary>
    public LifeQuantile? B10 { get; internal init; }

    /// <summary>The age by which half has failed, or null if so many never do.</summary>
    public LifeQuantile? Median { get; internal init; }

    /// <summary>The chance of a first failure by each age that was asked for.</summary>
    public IReadOnlyList<FailureChance> At { get; internal init; } = [];

    /// <summary>The covariates' coefficients, keyed by column, or by column=level.</summary>
    public IReadOnlyDictionary<string, Coefficient> Coefficients { get; internal init; } = null!;

    /// <summary>
    /// A new unit's lifetime, for a scenario. With covariates, it is that under the given conditions.
    /// </summary>
    public Lifetime? Lifetime => Estimate.Law.Lifetime;

    /// <summary>The name of a parameter that was given and not fitted, if one was.</summary>
    public string? Fixed => Estimate.Model.Fixed;

    /// <summary>The name of a parameter that sits on a bound, if one does.</summary>
    public string? OnBound => Estimate.OnBound;

    /// <summary>Anything else to know about this model's peak.</summary>
    public string? Note => Estimate.Note;

    internal Estimate Estimate { get; }
}
