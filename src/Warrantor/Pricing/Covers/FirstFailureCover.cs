using Warrantor.Lifetimes;

namespace Warrantor.Pricing;

/// <summary>Only the first failure is paid for.</summary>
internal sealed class FirstFailureCover(PriceScenario scenario, Lifetime lifetime, double end)
    : Cover(scenario, lifetime, end)
{
    public override double ExpectedClaims => ClaimProbability;

    public override (double[] Values, double Error) MeansBy(Payment payment, double[] times) =>
        Accumulate(payment, times, firstOnly: true);

    public override Approximation Variance(Payment payment)
    {
        var meanSquare = Sum(Nodes(0, End, firstOnly: true), age => payment.MeanSquare(At(age)));
        return new(Math.Max(0, meanSquare - Math.Pow(Mean(payment).Value, 2)));
    }

    public override Approximation CertaintyEquivalent(Payment payment, double riskAversion)
    {
        var nodes = Nodes(0, End, firstOnly: true);
        var excess = Sum(nodes, age => payment.Burden(riskAversion, At(age)));
        if (riskAversion * excess > -0.5)
        {
            return new(LogOver(riskAversion, excess));
        }

        // For a risk seeker 1 + r·excess may be too near 0 to keep its digits, so it is summed from its positive parts.
        var ofFailures = Sum(nodes, age => payment.Generating(riskAversion, At(age)));
        return new(Math.Log(Lifetime.Survival(End) + ofFailures) / riskAversion);
    }
}
