using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// A family of lifetimes in the coordinates that are searched: ln H(1), then the log of the shape. Censored data pin
/// down the first whatever the second is, so the likelihood has no curved ridge, as it has in scale and shape.
/// </summary>
internal sealed record Family(string Name, Func<double[], Lifetime?> At)
{
    public static Family Exponential { get; } = new("exponential", at => Through(Lifetime.Exponential(1), at[0]));

    public static Family Weibull { get; } = Shaped("weibull", shape => Lifetime.Weibull(1, shape));

    public static Family Lognormal { get; } = Shaped("lognormal", shape => Lifetime.Lognormal(0, 1 / shape));

    public static Family Gamma { get; } = Shaped("gamma", shape => Lifetime.Gamma(1, shape), highest: 1e5);

    public static Family Loglogistic { get; } = Shaped("loglogistic", shape => Lifetime.Loglogistic(1, shape));

    /// <summary>The third coordinate is the logit of the share of the survivors at age 1 that can still fail. Past 9 that is the plain Weibull.</summary>
    public static Family Defective { get; } = new("weibull-defective", at =>
        {
            var failed = -LogSpace.ExpM1(-Math.Exp(at[0]));
            var weak = (1 - failed) * Logistic(at[2]);
            return at[2] is > -25 and < 9 && Weibull.At([Math.Log(LogSpace.Log1P(failed / weak)), at[1]]) is { } law
                ? new DefectiveLifetime(law, failed + weak)
                : null;
        });

    public static double Logistic(double logit) => 1 / (1 + Math.Exp(-logit));

    public static double Logit(double share) => Math.Log(share / (1 - share));

    private static Family Shaped(
        string name,
        Func<double, Lifetime> standard,
        double highest = Likelihood.HighestShape
    ) =>
        new(name, at =>
            Math.Exp(at[1]) is > Likelihood.LowestShape and var shape && shape < highest
                ? Through(standard(shape), at[0])
                : null
        );

    private static Lifetime? Through(Lifetime standard, double logHazard) =>
        logHazard is > -200 and < 20
        && standard.AgeAtCumulativeHazard(Math.Exp(logHazard)) is > 1e-180 and < 1e180 and var age
            ? standard.Scaled(1 / age)
            : null;
}
