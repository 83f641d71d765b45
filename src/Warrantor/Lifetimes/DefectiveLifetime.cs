using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>F(t) = fraction · F₀(t): only some units can fail, so H never passes −ln(1 − fraction).</summary>
internal sealed class DefectiveLifetime(Lifetime weak, double fraction) : Lifetime
{
    public override string Distribution => weak.Distribution + "-defective";

    public override IReadOnlyDictionary<string, double> Parameters =>
        new Dictionary<string, double>(weak.Parameters) { ["fraction"] = fraction };

    public override double Mean => fraction < 1 ? double.PositiveInfinity : weak.Mean;

    internal override bool HasWeakUnits => fraction < 1;

    internal override IEnumerable<Lifetime> Ingredients => weak.Ingredients;

    public override Lifetime Scaled(double factor) => new DefectiveLifetime(weak.Scaled(factor), fraction);

    internal override double LogHazard(double age) =>
        fraction < 1
            ? Math.Log(fraction) + weak.LogHazard(age) - weak.CumulativeHazard(age) + CumulativeHazard(age)
            : weak.LogHazard(age);

    private protected override double PositiveCumulativeHazard(double age) =>
        fraction < 1 ? -LogSpace.Log1P(-fraction * weak.FailureProbability(age)) : weak.CumulativeHazard(age);

    private protected override double PositiveAge(double cumulativeHazard)
    {
        if (fraction == 1)
        {
            return weak.AgeAtCumulativeHazard(cumulativeHazard);
        }

        var weakFailed = -LogSpace.ExpM1(-cumulativeHazard) / fraction;
        return weakFailed < 1 ? weak.AgeAtCumulativeHazard(-LogSpace.Log1P(-weakFailed)) : double.PositiveInfinity;
    }
}
