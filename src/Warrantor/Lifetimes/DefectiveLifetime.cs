using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>
/// F(t) = fraction · F₀(t): only some units can fail. It is for fits and forecasts; no repair model accepts it.
/// </summary>
internal sealed class DefectiveLifetime(Lifetime weak, double fraction) : Lifetime
{
    public override string Distribution => weak.Distribution + "-defective";

    public override IReadOnlyDictionary<string, double> Parameters =>
        new Dictionary<string, double>(weak.Parameters) { ["fraction"] = fraction };

    public override double Mean => fraction < 1 ? double.PositiveInfinity : weak.Mean;

    public override Lifetime Scaled(double factor) => new DefectiveLifetime(weak.Scaled(factor), fraction);

    internal override double LogHazard(double age) =>
        Math.Log(fraction) + weak.LogHazard(age) - weak.CumulativeHazard(age) + CumulativeHazard(age);

    private protected override double PositiveCumulativeHazard(double age) =>
        fraction < 1 ? -LogSpace.Log1P(-fraction * weak.FailureProbability(age)) : weak.CumulativeHazard(age);

    private protected override double PositiveAge(double cumulativeHazard) =>
        -LogSpace.ExpM1(-cumulativeHazard) / fraction is < 1 and var share
            ? weak.Quantile(share)
            : double.PositiveInfinity;
}
