using Warrantor.Numerics;

namespace Warrantor.Lifetimes;

/// <summary>S = fraction·S₁ + (1 − fraction)·S₂: each new unit belongs to one of two Weibull populations.</summary>
internal sealed class MixtureLifetime(double fraction, WeibullLifetime first, WeibullLifetime second)
    : CompositeLifetime([first, second])
{
    private readonly double logFirst = Math.Log(fraction);
    private readonly double logSecond = LogSpace.Log1P(-fraction);

    public override string Distribution => "weibull-mixture";

    public override IReadOnlyDictionary<string, double> Parameters =>
        WeibullLifetime.Numbered(first, second).Prepend(new("fraction", fraction)).ToDictionary();

    public override double Mean => (fraction * first.Mean) + ((1 - fraction) * second.Mean);

    internal override bool HasWeakUnits => true;

    public override Lifetime Scaled(double factor) =>
        WeibullMixture(fraction, first.Scale * factor, first.Shape, second.Scale * factor, second.Shape);

    /// <summary>H of all units, given that of each population.</summary>
    public double Among(double ofFirst, double ofSecond)
    {
        var failed = -(fraction * LogSpace.ExpM1(-ofFirst)) - ((1 - fraction) * LogSpace.ExpM1(-ofSecond));
        return failed < 0.5 ? -LogSpace.Log1P(-failed) : -LogSpace.LogSum(logFirst - ofFirst, logSecond - ofSecond);
    }

    internal override double LogHazard(double age)
    {
        var logOdds = LogOddsOfFirst(age);
        return LogSpace.LogSum(LogHazardOf(first, logOdds, age), LogHazardOf(second, -logOdds, age));
    }

    private protected override double LogHazardOf(int part, double age) =>
        part == 0 ? LogHazardOf(first, LogOddsOfFirst(age), age) : LogHazardOf(second, -LogOddsOfFirst(age), age);

    private protected override double PositiveCumulativeHazard(double age) =>
        Among(first.CumulativeHazard(age), second.CumulativeHazard(age));

    private protected override (double Low, double High) Bracket(double cumulativeHazard)
    {
        var ofFirst = first.AgeAtCumulativeHazard(cumulativeHazard);
        var ofSecond = second.AgeAtCumulativeHazard(cumulativeHazard);
        return (Math.Min(ofFirst, ofSecond), Math.Max(ofFirst, ofSecond));
    }

    // A population's own hazard, times its share of the survivors.
    private static double LogHazardOf(Lifetime population, double logOdds, double age) =>
        population.LogHazard(age) - LogSpace.Softplus(-logOdds);

    // Among the survivors. Where both hazards have overflowed there are none, and any odds will do.
    private double LogOddsOfFirst(double age)
    {
        var lead = second.CumulativeHazard(age) - first.CumulativeHazard(age);
        return logFirst - logSecond + (double.IsNaN(lead) ? 0 : lead);
    }
}
