using System.Globalization;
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
    internal static readonly AllowedAttribute FractionRange = new(0, 1) { AboveMin = true };
    internal static readonly AllowedAttribute MixingRange = new(0, 1) { AboveMin = true, BelowMax = true };

    private protected Lifetime() { }

    /// <summary>The distribution's name in a scenario, such as <c>weibull</c>.</summary>
    public abstract string Distribution { get; }

    /// <summary>The parameters, named as in a scenario.</summary>
    public abstract IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The modes of a <see cref="Combined"/> lifetime, which has no parameters. None for any other.</summary>
    public virtual IReadOnlyList<Lifetime> Modes => [];

    /// <summary>
    /// The mean life. It is infinite if some units never fail, or for a log-logistic of shape 1 or less.
    /// </summary>
    public abstract double Mean { get; }

    /// <summary>Whether the hazard falls because weak units drop out, and not because any one unit improves.</summary>
    internal virtual bool HasWeakUnits => false;

    /// <summary>The plain lifetimes of which it is made. A plain one is its own.</summary>
    internal virtual IEnumerable<Lifetime> Ingredients => [this];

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

    /// <summary>Survival exp(−shape·(exp(t/scale) − 1)).</summary>
    public static Lifetime Gompertz(double scale, double shape) =>
        new GompertzLifetime(ScaleRange.Require(scale, nameof(scale)), ScaleRange.Require(shape, nameof(shape)));

    /// <summary>Only a fraction of the units can fail, and those follow a Weibull.</summary>
    public static Lifetime WeibullDefective(double scale, double shape, double fraction) =>
        new DefectiveLifetime(Weibull(scale, shape), FractionRange.Require(fraction, nameof(fraction)));

    /// <summary>Two populations: a fraction of new units follows the first Weibull, and the rest the second.</summary>
    public static Lifetime WeibullMixture(
        double fraction,
        double scale1,
        double shape1,
        double scale2,
        double shape2
    ) =>
        new MixtureLifetime(
            MixingRange.Require(fraction, nameof(fraction)),
            NumberedWeibull(1, scale1, shape1),
            NumberedWeibull(2, scale2, shape2)
        );

    /// <summary>Two Weibull causes in every unit, whose hazards add.</summary>
    public static Lifetime WeibullBathtub(double scale1, double shape1, double scale2, double shape2) =>
        new BathtubLifetime(NumberedWeibull(1, scale1, shape1), NumberedWeibull(2, scale2, shape2));

    /// <summary>Independent modes of failure in every unit, whose hazards add.</summary>
    public static Lifetime Combined(IEnumerable<Lifetime> modes)
    {
        ArgumentNullException.ThrowIfNull(modes);
        Lifetime[] all = [.. modes];
        return all.Length > 0 && Array.TrueForAll(all, mode => mode is not null)
            ? new CombinedLifetime(all)
            : throw new InvalidInputException(nameof(modes), "needs one lifetime or more");
    }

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
    public override string ToString() => Written("G6");

    /// <summary>As a scenario writes it, with its numbers in this format.</summary>
    internal string Written(string format)
    {
        var keys = Parameters.Select(each =>
            $"{each.Key}: {each.Value.ToString(format, CultureInfo.InvariantCulture)}"
        );
        if (Modes.Count > 0)
        {
            keys = [$"modes: [{string.Join(", ", Modes.Select(mode => mode.Written(format)))}]"];
        }

        return $"{{distribution: {Distribution}, {string.Join(", ", keys)}}}";
    }

    /// <summary>
    /// The ages below a horizon, in ascending order, at which H turns so sharply that a quadrature must be cut there.
    /// </summary>
    internal virtual double[] Bends(double horizon) => [];

    internal abstract double LogHazard(double age);

    private protected abstract double PositiveCumulativeHazard(double age);

    private protected abstract double PositiveAge(double cumulativeHazard);

    private protected static Dictionary<string, double> ScaleAndShape(double scale, double shape) =>
        new() { ["scale"] = scale, ["shape"] = shape };

    private static WeibullLifetime NumberedWeibull(int number, double scale, double shape) =>
        new(
            ScaleRange.Require(scale, Text.Of($"scale_{number}")),
            ShapeRange.Require(shape, Text.Of($"shape_{number}"))
        );
}
