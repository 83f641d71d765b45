using Warrantor.Buyers;
using Warrantor.Lifetimes;

namespace Warrantor.Pricing;

/// <summary>Only the first failure is paid for.</summary>
internal sealed class FirstFailureCover(PriceScenario scenario, Lifetime lifetime, double end)
    : Cover(scenario, lifetime, end)
{
    public override double ExpectedClaims => ClaimProbability;

    public override (double[] Values, double Error) MeansBy(Payment payment, double[] times) =>
        Accumulate(payment, times, firstOnly: true);

    public override Approximation Variance(Payment payment) =>
        new(
            Math.Max(
                0,
                (
                    Costs.SecondMoment()
                    * Sum(Nodes(0, End, firstOnly: true), age => Math.Pow(PresentValue(payment, age), 2))
                ) - Math.Pow(Mean(payment).Value, 2)
            )
        );

    public override Approximation CertaintyEquivalent(Payment payment, double riskAversion)
    {
        var nodes = Nodes(0, End, firstOnly: true);
        var excess = Sum(nodes, age => Costs.Burden(riskAversion, PresentValue(payment, age)));

        // For a risk seeker 1 + r·excess may be too near 0 to keep its digits, so it is summed from its positive parts.
        return new(
            riskAversion * excess > -0.5
                ? LogOver(riskAversion, excess)
                : Math.Log(
                    Lifetime.Survival(End)
                        + Sum(nodes, age => Costs.Generating(riskAversion * PresentValue(payment, age)))
                ) / riskAversion
        );
    }
}
