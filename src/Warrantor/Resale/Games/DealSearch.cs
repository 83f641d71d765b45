using MathNet.Numerics.RootFinding;
using Warrantor.Numerics;

namespace Warrantor.Resale;

/// <summary>
/// The leader's best choice within bounds. An upgrade fixes the cost of all repairs to come, and the warranty only
/// splits it between the sale and later bills. So the search for the warranty is pure algebra.
/// </summary>
internal sealed class DealSearch(Game game)
{
    private const double Tolerance = 1e-9;
    private const double RootAccuracy = 1e-13;
    private const int RootIterations = 200;
    private const int Halvings = 80;
    private const int UpgradeDips = 4;
    private const int WarrantyDips = 2;

    // Both grids crowd at the ends, where a vanishing cost changes the dealer's reply.
    private static readonly double[] NearEnd = [0, 1e-8, 1e-5, 1e-3, 0.01];
    private static readonly double[] Splits =
    [
        .. NearEnd,
        .. Spans.Evenly(0.03, 0.97, 28),
        .. NearEnd.Select(gap => 1 - gap).Order(),
    ];
    private static readonly double[] NearNone = [0, 1e-30, 1e-12, 1e-8, 1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 2e-3, 4e-3, 8e-3];
    private static readonly double[] Levels = [.. NearNone, .. Spans.Evenly(1 / 64.0, 1, 64)];

    // The customer's cost is linear between changes of reply, unless the dealer prices to sell out.
    private bool IsLinear => game.Scenario is { Leader: ResaleLeader.Customer, Stock: null };

    public Deal Best(Bounds upgrades, Bounds warranties)
    {
        game.RequireBounded(upgrades.Max, warranties);
        if (upgrades.IsFixed && warranties.IsFixed)
        {
            return game.At(upgrades.Min, warranties.Min);
        }

        var best = PiecewiseSearch.Minimise(
            level => BestWarranty(upgrades.At(level), warranties),
            upgrades.IsFixed ? [0] : Levels,
            Tolerance,
            UpgradeDips
        );
        var needsLength = double.IsNaN(best.Warranty) && double.IsFinite(best.CustomerCost);
        return needsLength ? best with { Warranty = LengthOf(best, warranties) } : best;
    }

    private double LengthOf(Deal deal, Bounds warranties)
    {
        var unit = game.After(deal.Upgrade);
        var left = game.LifeLeft;
        double Excess(double warranty) => (game.RepairsWithin(unit, warranty) / deal.Covered) - 1;
        var isFound = Brent.TryFindRoot(
            share => Excess(share * left),
            warranties.Min / left,
            warranties.Max / left,
            RootAccuracy,
            RootIterations,
            out var root
        );
        return isFound
            ? root * left
            : Halving.Narrow(length => Excess(length) < 0, warranties.Min, warranties.Max, Halvings).High;
    }

    private Deal BestWarranty(double upgrade, Bounds warranties)
    {
        game.Run.Cancellation.ThrowIfCancellationRequested();
        var unit = game.After(upgrade);
        var covered = Bounds.Between(
            game.RepairsWithin(unit, warranties.Min),
            game.RepairsWithin(unit, warranties.Max)
        );
        var best = PiecewiseSearch.Minimise(
            split => game.Trial(unit, covered.At(split), -Game.Tie),
            covered.IsFixed ? [0] : Splits,
            Tolerance,
            IsLinear ? 0 : WarrantyDips
        );

        // A warranty on a bound is a regime of its own to the search across upgrades.
        if (best.Covered == covered.Min)
        {
            return best with { Warranty = warranties.Min, Regime = best.Regime + Dealer.Regimes };
        }

        return best.Covered == covered.Max
            ? best with
            {
                Warranty = warranties.Max,
                Regime = best.Regime + (2 * Dealer.Regimes),
            }
            : best;
    }
}
