using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>H(t) = ln(1 + (t/scale)^shape).</summary>
internal sealed class LoglogisticLifetime(double scale, double shape) : Lifetime
{
    public override string Distribution => "loglogistic";

    public override IReadOnlyDictionary<string, double> Parameters => ScaleAndShape(scale, shape);

    public override double Mean =>
        shape > 1 ? scale * (Math.PI / shape) / Math.Sin(Math.PI / shape) : double.PositiveInfinity;

    public override Lifetime Scaled(double factor) => Loglogistic(scale * factor, shape);

    internal override double LogHazard(double age) => Math.Log(shape / age) - LogSpace.Softplus(-LogOdds(age));

    private protected override double PositiveCumulativeHazard(double age) => LogSpace.Softplus(LogOdds(age));

    private protected override double PositiveAge(double cumulativeHazard) =>
        scale * Math.Exp((cumulativeHazard + LogSpace.LogComplement(-cumulativeHazard)) / shape);

    private double LogOdds(double age) => shape * Math.Log(age / scale);
}
