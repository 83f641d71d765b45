using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>The distribution of a new unit's age at its first failure, defined by its hazard.</summary>
public abstract class Lifetime
{
    internal static readonly AllowedAttribute ScaleRange = new(1e-300, 1e300);
    internal static readonly AllowedAttribute ShapeRange = new(1e-3, 1e6);
    internal static readonly AllowedAttribute MuRange = new(-690, 690);
    internal static readonly AllowedAttribute SigmaRange = new(1e-6, 1e3);

    private protected Lifetime() { }

    /// <summary>The distribution's name in a scenario, such as <c>weibull</c>.</summary>
    public abstract string Distribution { get; }

    /// <summary>The parameters, named as in a scenario.</summary>
    public abstract IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The mean life, which is infinite for a log-logistic of shape 1 or less.</summary>
    public abstract double Mean { get; }

    /// <summary>Survival exp(−(t/scale)^shape).</summary>
    public static Lifetime Weibull(double scale, double shape) =>
        new WeibullLifetime(ScaleRange.Require(scale, nameof(scale)), ShapeRange.Require(shape, nameof(shape)));

    /// <summary>Survival exp(−t/scale).</summary>
    public static Lifetime Exponential(double scale) =>
        new ExponentialLifetime(ScaleRange.Require(scale, nameof(scale)));

    /// <summary>ln t is normal, with mean mu and standard deviation sigma.</summary>
    public static Lifetime Lognormal(double mu, double sigma) =>
        new LognormalLifetime(MuRange.Require(mu, nameof(mu)), SigmaRange.Require(sigma, nameof(sigma)));

    /// <summary>The gamma distribution whose mean is scale·shape.</summary>
    public static Lifetime Gamma(double scale, double shape) =>
        new GammaLifetime(ScaleRange.Require(scale, nameof(scale)), ShapeRange.Require(shape, nameof(shape)));

    /// <summary>Survival 1 / (1 + (t/scale)^shape).</summary>
    public static Lifetime Loglogistic(double scale, double shape) =>
        new LoglogisticLifetime(ScaleRange.Require(scale, nameof(scale)), ShapeRange.Require(shape, nameof(shape)));

    /// <summary>
    /// H = −ln S, which is also the expected number of failures under minimal repair. It is 0 up to age 0.
    /// </summary>
    public double CumulativeHazard(double age) => age <= 0 ? 0 : PositiveCumulativeHazard(age);

    /// <summary>The inverse of <see cref="CumulativeHazard"/>.</summary>
    public double AgeAtCumulativeHazard(double cumulativeHazard) =>
        cumulativeHazard <= 0 ? 0
        : double.IsPositiveInfinity(cumulativeHazard) ? cumulativeHazard
        : PositiveAge(cumulativeHazard);

    /// <summary>The failure rate of a survivor of this age, which must be above 0.</summary>
    public double Hazard(double age) => Math.Exp(LogHazard(age));

    /// <summary>The chance of no failure by this age.</summary>
    public double Survival(double age) => Math.Exp(-CumulativeHazard(age));

    /// <summary>The chance of a failure by this age, to full precision however small.</summary>
    public double FailureProbability(double age) => -LogSpace.ExpM1(-CumulativeHazard(age));

    /// <summary>The age by which this share of units has failed: 0.1 gives the B10 life.</summary>
    public double Quantile(double probability) =>
        AgeAtCumulativeHazard(-LogSpace.Log1P(-new AllowedAttribute(0, 1).Require(probability, nameof(probability))));

    /// <summary>
    /// The same law with every age multiplied by <paramref name="factor"/>, as for a change of time unit.
    /// </summary>
    public abstract Lifetime Scaled(double factor);

    /// <summary>The lifetime as a scenario writes it.</summary>
    public override string ToString()
    {
        var parameters = Parameters.Select(parameter => Text.Of($"{parameter.Key}: {parameter.Value:G6}"));
        return $"{{distribution: {Distribution}, {string.Join(", ", parameters)}}}";
    }

    internal abstract double LogHazard(double age);

    private protected abstract double PositiveCumulativeHazard(double age);

    private protected abstract double PositiveAge(double cumulativeHazard);

    private protected static Dictionary<string, double> ScaleAndShape(double scale, double shape) =>
        new() { ["scale"] = scale, ["shape"] = shape };
}
