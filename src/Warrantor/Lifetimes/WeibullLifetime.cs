using MathNet.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>H(t) = (t/scale)^shape.</summary>
internal class WeibullLifetime(double scale, double shape) : Lifetime
{
    public double Scale => scale;

    public double Shape => shape;

    public override string Distribution => "weibull";

    public override IReadOnlyDictionary<string, double> Parameters => ScaleAndShape(scale, shape);

    public override double Mean => scale * Math.Exp(SpecialFunctions.GammaLn(1 + (1 / shape)));

    public override Lifetime Scaled(double factor) => Weibull(scale * factor, shape);

    /// <summary>The parameters of a pair, as a scenario names them.</summary>
    public static Dictionary<string, double> Numbered(WeibullLifetime first, WeibullLifetime second) =>
        new()
        {
            ["scale_1"] = first.Scale,
            ["shape_1"] = first.Shape,
            ["scale_2"] = second.Scale,
            ["shape_2"] = second.Shape,
        };

    internal override double LogHazard(double age) =>
        Math.Log(shape / scale) + (shape == 1 ? 0 : (shape - 1) * Math.Log(age / scale));

    private protected override double PositiveCumulativeHazard(double age) => Math.Pow(age / scale, shape);

    private protected override double PositiveAge(double cumulativeHazard) =>
        scale * Math.Pow(cumulativeHazard, 1 / shape);
}

/// <summary>The Weibull of shape 1, which does not age.</summary>
internal sealed class ExponentialLifetime(double scale) : WeibullLifetime(scale, 1)
{
    public override string Distribution => "exponential";

    public override IReadOnlyDictionary<string, double> Parameters =>
        new Dictionary<string, double> { ["scale"] = Scale };

    public override Lifetime Scaled(double factor) => Exponential(Scale * factor);
}
