using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>H(t) = −ln P(Z > (ln t − mu) / sigma), with Z standard normal.</summary>
internal sealed class LognormalLifetime(double mu, double sigma) : Lifetime
{
    public override string Distribution => "lognormal";

    public override IReadOnlyDictionary<string, double> Parameters =>
        new Dictionary<string, double> { ["mu"] = mu, ["sigma"] = sigma };

    public override double Mean => Math.Exp(mu + (sigma * sigma / 2));

    public override Lifetime Scaled(double factor) => Lognormal(mu + Math.Log(factor), sigma);

    internal override double LogHazard(double age) => NormalTail.LogHazard(Score(age)) - Math.Log(sigma * age);

    private protected override double PositiveCumulativeHazard(double age) => -NormalTail.LogSurvival(Score(age));

    private protected override double PositiveAge(double cumulativeHazard) =>
        Math.Exp(mu + (sigma * NormalTail.AtCumulativeHazard(cumulativeHazard)));

    private double Score(double age) => (Math.Log(age) - mu) / sigma;
}
