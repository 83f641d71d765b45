using System.Runtime.CompilerServices;

namespace Warrantor.Resale;

/// <summary>
/// The dealer maximises (m₀ + m₁ + m₂)·min(stock, K·(P + m₁)^−ω·(Q + m₂)^−ν).
/// Here m₀ is the margin on the unit, P the cost of the sale plus m₀, and Q the repairs plus the offset.
/// For a given total the log of demand is convex in the split, so the best reply is on an edge of the box of margins,
/// and the one interior stationary point is a saddle.
/// </summary>
/// <param name="scenario">The scenario.</param>
/// <param name="logMarket">ln K.</param>
internal sealed class Dealer(ResaleScenario scenario, double logMarket)
{
    public const int Regimes = Places * Places;

    private const int Places = 4;
    private const double Tiny = 1e-300;

    private readonly double omega = scenario.Demand.PriceElasticity;
    private readonly double nu = scenario.Demand.RepairElasticity;
    private readonly double offset = scenario.Demand.RepairOffset;
    private readonly double logStock = Math.Log(scenario.Stock ?? double.PositiveInfinity);
    private readonly MarginRange sales = new(scenario.Decisions?.SaleMargin, scenario.MaxMargin?.Sale);
    private readonly MarginRange repairs = new(scenario.Decisions?.RepairMargin, scenario.MaxMargin?.Repair);

    private enum Place
    {
        Least,

        /// <summary>Where profit is level in this margin.</summary>
        Level,
        Most,

        /// <summary>Where demand just takes the stock.</summary>
        SoldOut,
    }

    private (Place Sale, Place Repair)[] Edges => field ??= [.. PlacesOnEdges()];

    /// <summary>The log of the units that sell.</summary>
    public double LogSales(double price, double repairBills) =>
        Math.Min(logStock, logMarket - Weighted(omega, price) - Weighted(nu, repairBills + offset));

    /// <summary>
    /// The true best reply. Near-ties go to the smaller margin for a favour above 0, and to the larger for one below.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Reply Best(in DealCosts costs, double favour)
    {
        var best = new Reply(0, 0, 0, double.NegativeInfinity, 0);
        var bestScore = double.NegativeInfinity;
        foreach (var (sale, repair) in Edges)
        {
            if (ReplyAt(costs, sale, repair) is not { } reply)
            {
                continue;
            }

            var score = reply.LogProfit - (favour * Math.Log(reply.Total));
            if (score > bestScore)
            {
                best = reply;
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>
    /// Of all the points that meet the Karush-Kuhn-Tucker conditions, the one that the customer likes best, as in the
    /// paper. Its conditions know no stock, so a point that sells out is taken only if it is the true best.
    /// </summary>
    public Reply Cheapest(in DealCosts costs, double slack)
    {
        var best = Best(costs, 0);
        foreach (var (sale, repair) in Edges.Append((Place.Level, Place.Level)))
        {
            if (ReplyAt(costs, sale, repair) is not { } reply || reply.Total >= best.Total)
            {
                continue;
            }

            var price = costs.Purchase + costs.Sale + reply.Unit + reply.Sale;
            var bills = costs.Repairs + reply.Repair;
            var holds =
                Holds(sale, sales.HasRoom(costs.Sale), 1 - (omega * reply.Total / price), slack)
                && Holds(repair, repairs.HasRoom(costs.Repairs), 1 - (nu * reply.Total / (bills + offset)), slack);
            if (holds && (scenario.Stock is null || LogSales(price, bills) < logStock))
            {
                best = reply;
            }
        }

        return best;
    }

    /// <summary>Why the dealer would raise a margin without end, or null.</summary>
    public string? Unbounded(bool marksUpSale, bool marksUpRepairs)
    {
        if (marksUpSale && omega <= 1 && sales.IsOpen)
        {
            return Text.Of(
                $"demand.price_elasticity is {omega}, so a higher price always earns the dealer more and it has no "
                    + $"best margin. Raise the elasticity above 1, or set max_margin.sale."
            );
        }

        return marksUpRepairs && nu <= 1 && repairs.IsOpen
            ? Text.Of(
                $"demand.repair_elasticity is {nu}, so dearer repairs always earn the dealer more and it has no "
                    + $"best margin. Raise the elasticity above 1, or set max_margin.repair."
            )
            : null;
    }

    private static double Weighted(double elasticity, double sum) => elasticity == 0 ? 0 : elasticity * Math.Log(sum);

    private static bool IsEnd(Place place) => place is Place.Least or Place.Most;

    private static bool Holds(Place place, bool hasRoom, double slope, double slack) =>
        place switch
        {
            Place.Least => !hasRoom || slope <= slack,
            Place.Most => slope >= -slack,
            _ => place == Place.Level,
        };

    private IEnumerable<(Place, Place)> PlacesOnEdges()
    {
        var places = Enum.GetValues<Place>().Where(place => place != Place.SoldOut || scenario.Stock is not null);
        return from sale in places from repair in places where IsEnd(sale) || IsEnd(repair) select (sale, repair);
    }

    // Null if the point is outside the box, or earns nothing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Reply? ReplyAt(in DealCosts costs, Place salePlace, Place repairPlace)
    {
        var unit = scenario.UnitMargin * costs.Purchase;
        var p = costs.Purchase + costs.Sale + unit;
        var q = costs.Repairs + offset;
        var sale = sales.End(costs.Sale, isTop: salePlace == Place.Most);
        var repair = repairs.End(costs.Repairs, isTop: repairPlace == Place.Most);
        if (!IsEnd(salePlace) && !IsEnd(repairPlace))
        {
            var total = (p + q - unit) / (omega + nu - 1);
            sale = (omega * total) - p;
            repair = (nu * total) - q;
        }
        else if (!IsEnd(salePlace))
        {
            sale = Inside(salePlace, p, omega, unit + repair, nu, q + repair);
        }
        else if (!IsEnd(repairPlace))
        {
            repair = Inside(repairPlace, q, nu, unit + sale, omega, p + sale);
        }

        var isInBox =
            (salePlace == Place.Least || sales.IsAboveLeast(sale, costs.Sale))
            && (repairPlace == Place.Least || repairs.IsAboveLeast(repair, costs.Repairs));
        var earned = unit + sale + repair;
        if (!isInBox || !double.IsFinite(earned) || earned <= 0)
        {
            return null;
        }

        var logDemand = logMarket - (omega * Math.Log(p + sale)) - (nu * Math.Log(Math.Max(q + repair, Tiny)));
        var regime = (Places * (int)salePlace) + (int)repairPlace;
        return new Reply(unit, sale, repair, Math.Log(earned) + Math.Min(logStock, logDemand), regime);
    }

    /// <summary>The one margin that is free, on a sum that demand answers with some elasticity.</summary>
    private double Inside(
        Place place,
        double sum,
        double elasticity,
        double otherMargins,
        double otherElasticity,
        double otherSum
    ) =>
        place == Place.Level
            ? (sum - (elasticity * otherMargins)) / (elasticity - 1)
            : Math.Exp((logMarket - logStock - Weighted(otherElasticity, otherSum)) / elasticity) - sum;

    /// <summary>The margins allowed on a cost, as fractions of it.</summary>
    private readonly record struct MarginRange(double? Fixed, double? Cap)
    {
        public bool IsOpen => Fixed is null && Cap is null;

        public double End(double cost, bool isTop)
        {
            var fraction = Fixed ?? (isTop ? Cap ?? double.PositiveInfinity : 0);
            return cost > 0 ? fraction * cost : 0;
        }

        public bool HasRoom(double cost) => End(cost, isTop: true) > End(cost, isTop: false);

        public bool IsAboveLeast(double margin, double cost) =>
            margin > End(cost, isTop: false) && margin <= End(cost, isTop: true);
    }
}
