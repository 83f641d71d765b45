using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>H(t) = −ln Q(shape, t/scale), with Q the regularised upper incomplete gamma function.</summary>
internal sealed class GammaLifetime(double scale, double shape) : Lifetime
{
    private readonly GammaTail tail = new(shape);

    public override string Distribution => "gamma";

    public override IReadOnlyDictionary<string, double> Parameters => ScaleAndShape(scale, shape);

    public override double Mean => scale * shape;

    public override Lifetime Scaled(double factor) => Gamma(scale * factor, shape);

    internal override double LogHazard(double age) => tail.LogHazard(age / scale) - Math.Log(scale);

    private protected override double PositiveCumulativeHazard(double age) => -tail.LogSurvival(age / scale);

    private protected override double PositiveAge(double cumulativeHazard) =>
        scale * tail.AtCumulativeHazard(cumulativeHazard);
}
