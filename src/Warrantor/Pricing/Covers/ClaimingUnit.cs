using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>
/// Simulates the present value of the payments for a unit's repairs, given that it claims at least once.
/// </summary>
internal sealed class ClaimingUnit(Cover cover, Payment payment)
{
    private readonly double probability = cover.ClaimProbability;

    // Where repairs change nothing, the cover's lifetime may be one that no repair could be applied to.
    private readonly RepairMix mix = cover is PoissonCover { Lifetime: CoveredLifetime }
        ? RepairMix.Minimal
        : cover.Scenario.Repair;

    public double Cost(RandomStream random, CancellationToken cancellation)
    {
        if (cover is LaterCover later)
        {
            return later.DrawClaims(random).Sum(age => payment.Draw(cover.At(age), random));
        }

        var unit = new RepairedUnit(cover.Lifetime, mix, random, cancellation);
        var cost = 0.0;
        var age = 0.0;
        var coverStart = 0.0;
        for (var gap = unit.FirstGap(probability, cover.End); age + gap <= cover.End; gap = unit.NextGap())
        {
            age += gap;
            cost += payment.Draw(cover.At(age), random) * cover.At(coverStart).Worth;
            unit.Repair(gap);
            if (cover.Scenario.Warranty.Renewing)
            {
                coverStart += age;
                age = 0;
            }
        }

        return cost;
    }
}
