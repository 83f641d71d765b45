using Warrantor.Buyers;
using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>Simulates the present value of the payments on a unit, given that it claims at least once.</summary>
internal sealed class ClaimingUnit(Cover cover, Payment payment)
{
    private const int MostClaims = 10_000_000;

    private readonly double probability = cover.ClaimProbability,
        growth = cover.Scenario.Rates.NetGrowth;

    public double Cost(RandomStream random, CancellationToken cancellation)
    {
        var (scenario, lifetime, mix) = (cover.Scenario, cover.Lifetime, cover.Scenario.Repair);
        var (cost, age, virtualAge, coverStart) = (0.0, 0.0, 0.0, 0.0);
        var gap = Math.Min(
            cover.End,
            lifetime.AgeAtCumulativeHazard(-LogSpace.Log1P(-probability * random.NextDouble()))
        );
        for (var claims = 0; age + gap <= cover.End; claims++)
        {
            cancellation.ThrowIfCancellationRequested();
            age += gap;
            cost +=
                cover.PresentValue(payment, age)
                * Math.Exp(growth * coverStart)
                * (scenario.RepairCost.Distribution == CostDistribution.Fixed ? 1 : random.NextExponential());
            var kind = random.NextDouble();
            virtualAge =
                kind < mix.PerfectShare ? 0
                : kind < mix.PerfectShare + mix.ImperfectShare ? mix.AgeAfterImperfect(virtualAge, gap)
                : virtualAge + gap;
            (age, coverStart) = scenario.Warranty.Renewing ? (0.0, coverStart + age) : (age, 0.0);
            gap = mix.EndsAtFirstFailure
                ? double.PositiveInfinity
                : Math.Max(
                    0,
                    lifetime.AgeAtCumulativeHazard(lifetime.CumulativeHazard(virtualAge) + random.NextExponential())
                        - virtualAge
                );
            if (claims > MostClaims)
            {
                throw new NoAnswerException(
                    "A unit would claim over ten million times. Check that the lifetime and the warranty are in the same time unit."
                );
            }
        }

        return cost;
    }
}
