using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>
/// The 95th percentile of a fleet's cost: simulated where few units claim, and otherwise from its cumulants.
/// </summary>
internal static class FleetCost
{
    private const double Level = 0.95;
    private const double FewClaimers = 60;
    private const int Fleets = 20_000;

    // The pool of simulated units that claim: the work that it may take, and the size below which it is no use.
    private const double MostClaimsSimulated = 1e5;
    private const int SmallestPool = 200;

    // With more claimers than this in a fleet, the pool's own error would be multiplied.
    private const double SeveralClaimers = 3;

    public static FleetReserve Of(
        Coverage coverage,
        Payment payment,
        long units,
        double mean,
        double? sd,
        RunOptions run
    )
    {
        var ofService = coverage.ServiceCost(payment);
        var reserve = OfRepairs(coverage, payment, units, Math.Max(0, mean - ofService), sd, run);
        return reserve with { Expected = units * mean, P95 = reserve.P95 + (units * ofService) };
    }

    private static FleetReserve OfRepairs(
        Coverage coverage,
        Payment payment,
        long units,
        double mean,
        double? sd,
        RunOptions run
    )
    {
        var chance = coverage.Average(cover => cover.ClaimProbability);
        var random = new RandomStream(RandomStream.Key(run.Seed, 0));
        var reserve = new FleetReserve
        {
            Units = units,
            Expected = units * mean,
            Sd = sd * Math.Sqrt(units),
        };
        if (mean == 0 || units * LogSpace.Log1P(-Math.Min(1, chance)) >= Math.Log(Level))
        {
            return reserve with { P95 = 0, P95Method = "exact: no unit claims at all with a chance of 95 % or more" };
        }

        var isSmall = units * chance <= FewClaimers;
        var size = (int)
            Math.Min(
                isSmall ? Fleets : Fleets / 5,
                MostClaimsSimulated * chance / coverage.Average(cover => cover.ExpectedClaims)
            );
        var pool = size >= SmallestPool ? Pool(coverage, payment, chance, size, random, run.Cancellation) : [];
        var scale = pool.Sum() > 0 ? mean / chance / pool.Average() : 1;
        if (isSmall && pool.Length > 0)
        {
            double Fleet(int _)
            {
                var cost = 0.0;
                for (var claimers = Sampling.Binomial(random, units, chance); claimers > 0; claimers--)
                {
                    cost += pool[random.Next(pool.Length)];
                }

                return cost;
            }

            // Scaling to the exact mean takes out the pool's own error, which a fleet would multiply.
            return reserve with
            {
                P95 = new Spread(Spans.Tabulate(Fleets, Fleet)).P95 * (units * chance > SeveralClaimers ? scale : 1),
                P95Method = Text.Of($"simulated on {Fleets:N0} fleets"),
            };
        }

        // Cornish and Fisher's first correction to the normal quantile.
        var third =
            pool.Length == 0 || !(sd > 0)
                ? 0
                : (chance * pool.Average(cost => Math.Pow(((scale * cost) - mean) / sd.Value, 3)))
                    - ((1 - chance) * Math.Pow(mean / sd.Value, 3));
        var z = NormalTail.Quantile(Level);
        return reserve with
        {
            P95 = reserve.Expected + (reserve.Sd * (z + (((z * z) - 1) * third / Math.Sqrt(units) / 6))),
            P95Method = "from the exact mean and spread, corrected for skewness",
        };
    }

    private static double[] Pool(
        Coverage coverage,
        Payment payment,
        double chance,
        int size,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        var pool = new List<double>(size);
        var reached = 0.0;
        foreach (var (cover, weight) in coverage.Covers)
        {
            var unit = new ClaimingUnit(cover, payment);
            reached += size * weight * cover.ClaimProbability / chance;
            while (pool.Count + 0.5 < reached)
            {
                pool.Add(unit.Cost(random, cancellation));
            }
        }

        return [.. pool];
    }
}
