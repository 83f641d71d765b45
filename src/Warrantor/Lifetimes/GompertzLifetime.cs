using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>H(t) = shape·(exp(t/scale) − 1): the hazard grows by a factor of e in each span of one scale.</summary>
internal sealed class GompertzLifetime(double scale, double shape) : Lifetime
{
    private readonly double logShape = Math.Log(shape);

    public override string Distribution => "gompertz";

    public override IReadOnlyDictionary<string, double> Parameters => ScaleAndShape(scale, shape);

    public override double Mean => MeanLife.Of(this);

    public override Lifetime Scaled(double factor) => Gompertz(scale * factor, shape);

    internal override double LogHazard(double age) => logShape - Math.Log(scale) + (age / scale);

    // In this form a tiny shape does not meet an exponential that has overflowed.
    private protected override double PositiveCumulativeHazard(double age) =>
        Math.Exp(logShape + (age / scale)) * -LogSpace.ExpM1(-age / scale);

    private protected override double PositiveAge(double cumulativeHazard) =>
        scale * LogSpace.Softplus(Math.Log(cumulativeHazard) - logShape);
}
