using Warrantor.Lifetimes;

namespace Warrantor.Pricing;

/// <summary>Minimal repair: the cost is compound Poisson, so each cumulant is an integral over the hazard.</summary>
internal sealed class PoissonCover(PriceScenario scenario, Lifetime lifetime, double end)
    : Cover(scenario, lifetime, end)
{
    public override double ExpectedClaims => Lifetime.CumulativeHazard(End);

    public override (double[] Values, double Error) MeansBy(Payment payment, double[] times) =>
        Accumulate(payment, times, firstOnly: false);

    public override Approximation Variance(Payment payment) =>
        new(Sum(Nodes(0, End, firstOnly: false), age => payment.MeanSquare(At(age))));

    public override Approximation CertaintyEquivalent(Payment payment, double riskAversion) =>
        new(Sum(Nodes(0, End, firstOnly: false), age => payment.Burden(riskAversion, At(age))));
}
