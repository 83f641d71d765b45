using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Spares;

/// <summary>What lots cost, at present value, and leave in stock and short, in each period.</summary>
internal sealed record SpareAccount(double[] Made, double[] Stock, double[] Cost, double Shortfall);

/// <summary>
/// Plans and costs spares under one set of terms, given each period's factors for plain and inflating amounts.
/// </summary>
internal sealed class SpareSupply(SpareTerms terms, double[] discount, double[] inflated)
{
    // A stock or a shortage below this share of the parts made is only rounding.
    private const double Rounding = 1e-12;

    private readonly double shortageCost = terms.ShortageCost ?? (2 * terms.UnitCost);

    /// <summary>
    /// The cheapest lots. With a service level they cover its quantile of cumulative demand, whose variance is given.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Lots(double[] demand, double[]? cumulativeVariance)
    {
        var periods = new LotPeriod[demand.Length];
        var expected = 0.0;
        var covered = 0.0;
        for (var t = 0; t < demand.Length; t++)
        {
            var needed = demand[t];
            if (terms.ServiceLevel is { } level && cumulativeVariance is not null)
            {
                expected += demand[t];
                var target = Math.Max(Math.Ceiling(expected), CountQuantile.Of(expected, cumulativeVariance[t], level));
                needed = Math.Max(0, target - covered);
                covered += needed;
            }

            periods[t] = new(
                needed,
                terms.SetupCost * discount[t],
                terms.UnitCost * inflated[t],
                terms.HoldingCost * inflated[t]
            );
        }

        return LotSizing.Cheapest(periods, terms.LastProductionPeriod ?? demand.Length).Made;
    }

    /// <summary>Runs the lots against a demand. A part that is short is bought when it is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SpareAccount Run(double[] lots, double[] demand)
    {
        var stock = new double[lots.Length];
        var cost = new double[lots.Length];
        var level = 0.0;
        var made = 0.0;
        var shortfall = 0.0;
        for (var t = 0; t < lots.Length; t++)
        {
            made += lots[t];
            level += lots[t] - demand[t];
            level = Math.Abs(level) < Rounding * made ? 0 : level;
            var bought = Math.Max(0, -level);
            shortfall += bought;
            level += bought;
            stock[t] = level;

            var ofSetup = lots[t] > 0 ? terms.SetupCost * discount[t] : 0;
            var ofParts = (terms.UnitCost * lots[t]) + (terms.HoldingCost * level) + (shortageCost * bought);
            cost[t] = ofSetup + (inflated[t] * ofParts);
        }

        return new(lots, stock, cost, shortfall);
    }

    /// <summary>The present cost of one more part in each period, if the lots keep their dates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] MarginalCosts(double[]? lots)
    {
        var costs = new double[discount.Length];
        var started = false;
        for (var t = 0; t < costs.Length; t++)
        {
            // Before the first lot, a part could be made in any period. After it, one comes from the latest lot.
            var canMake = t < (terms.LastProductionPeriod ?? costs.Length);
            var fresh = t == 0 || (canMake && (!started || lots?[t] > 0));
            costs[t] = fresh ? terms.UnitCost * inflated[t] : costs[t - 1] + (terms.HoldingCost * inflated[t - 1]);
            started |= lots?[t] > 0;
        }

        return costs;
    }
}
