using System.Runtime.CompilerServices;

namespace Warrantor.Resale;

/// <summary>What a deal costs the dealer: the unit, A (the upgrade and the warranty's repairs) and B (the repairs after it).</summary>
internal readonly record struct DealCosts(double Purchase, double Sale, double Repairs);

/// <summary>The dealer's two margins in money, the log of its profit per unit of market, and which bounds the margins sit on.</summary>
internal readonly record struct Reply(double Sale, double Repair, double LogProfit, int Regime)
{
    public double Total => Sale + Repair;
}

/// <summary>
/// The dealer maximises (m₁ + m₂)·(P + m₁)^−ω·(Q + m₂)^−ν, with P the cost of the sale and Q the repairs plus the offset.
/// For a given total, the log of that is convex in the split, so the best reply is on an edge of the box of margins and the
/// one interior stationary point is a saddle.
/// </summary>
internal sealed class Dealer(ResaleDemand demand, MarginCaps? caps)
{
    private const int Zero = 0,
        Inside = 1,
        Cap = 2;

    private readonly double omega = demand.PriceElasticity,
        nu = demand.RepairElasticity;

    /// <summary>The log of demand per unit of market.</summary>
    public double LogDemand(double price, double repairBills) =>
        (omega == 0 ? 0 : -omega * Math.Log(price)) - (nu == 0 ? 0 : nu * Math.Log(repairBills + demand.RepairOffset));

    /// <summary>The true best reply. Near-ties go to the smaller margin for a favour above 0, and to the larger for one below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Reply Best(in DealCosts costs, double favour)
    {
        var (best, bestScore) = (new Reply(0, 0, double.NegativeInfinity, 0), double.NegativeInfinity);
        for (var regime = 1; regime < 9; regime++)
        {
            if (regime != (3 * Inside) + Inside && Stationary(costs, regime) is { Total: > 0 } reply)
            {
                var score = reply.LogProfit - (favour * Math.Log(reply.Total));
                (best, bestScore) = score > bestScore ? (reply, score) : (best, bestScore);
            }
        }

        return best;
    }

    /// <summary>Of all the points that meet the Karush-Kuhn-Tucker conditions, the one that the customer likes best, as in the paper.</summary>
    public Reply Cheapest(in DealCosts costs, double slack)
    {
        var best = Best(costs, 0);
        for (var regime = 1; regime < 9; regime++)
        {
            if (
                Stationary(costs, regime) is { Total: > 0 } reply
                && reply.Total < best.Total
                && Holds(
                    regime / 3,
                    Most(caps?.Sale, costs.Sale),
                    1 - (omega * reply.Total / (costs.Purchase + costs.Sale + reply.Sale)),
                    slack
                )
                && Holds(
                    regime % 3,
                    Most(caps?.Repair, costs.Repairs),
                    1 - (nu * reply.Total / (costs.Repairs + demand.RepairOffset + reply.Repair)),
                    slack
                )
            )
            {
                best = reply;
            }
        }

        return best;
    }

    /// <summary>Why the dealer would raise a margin without end, or null.</summary>
    public string? Unbounded(bool sells, bool repairs) =>
        sells && omega <= 1 && caps?.Sale is null
            ? Text.Of(
                $"demand.price_elasticity is {omega}, so a higher price always earns the dealer more and it has no best margin. Raise the elasticity above 1, or set max_margin.sale."
            )
        : repairs && nu <= 1 && caps?.Repair is null
            ? Text.Of(
                $"demand.repair_elasticity is {nu}, so dearer repairs always earn the dealer more and it has no best margin. Raise the elasticity above 1, or set max_margin.repair."
            )
        : null;

    private static double Most(double? cap, double cost) => cost > 0 ? cap * cost ?? double.PositiveInfinity : 0;

    private static bool Holds(int state, double most, double slope, double slack) =>
        most == 0 || state == Inside || (state == Zero ? slope <= slack : slope >= -slack);

    // The point with each margin at 0, at its cap, or where profit is level in it; null if that is outside the box.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Reply? Stationary(in DealCosts costs, int regime)
    {
        var (saleState, repairState) = Math.DivRem(regime, 3);
        double p = costs.Purchase + costs.Sale,
            q = costs.Repairs + demand.RepairOffset,
            mostSale = Most(caps?.Sale, costs.Sale),
            mostRepair = Most(caps?.Repair, costs.Repairs);
        double sale = saleState == Cap ? mostSale : 0,
            repair = repairState == Cap ? mostRepair : 0,
            both = (p + q) / (omega + nu - 1);
        (sale, repair) = (saleState, repairState) switch
        {
            (Inside, Inside) => ((omega * both) - p, (nu * both) - q),
            (Inside, _) => ((p - (omega * repair)) / (omega - 1), repair),
            (_, Inside) => (sale, (q - (nu * sale)) / (nu - 1)),
            _ => (sale, repair),
        };
        if (
            !(
                (saleState == Zero || (sale > 0 && sale <= mostSale))
                && (repairState == Zero || (repair > 0 && repair <= mostRepair))
                && double.IsFinite(sale + repair)
            )
        )
        {
            return null;
        }

        return new(
            sale,
            repair,
            Math.Log(sale + repair) - (omega * Math.Log(p + sale)) - (nu * Math.Log(Math.Max(q + repair, 1e-300))),
            regime
        );
    }
}
