using MathNet.Numerics.RootFinding;
using Warrantor.Numerics;

namespace Warrantor.Resale;

/// <summary>An upgrade, a warranty known by the repair cost that it covers, and the dealer's reply.</summary>
internal sealed record Deal(
    double Age,
    double Upgrade,
    double UpgradeCost,
    double Covered,
    DealCosts Costs,
    Reply Reply,
    double Loss,
    int Regime
) : ITrial
{
    /// <summary>The warranty's length, once it is known.</summary>
    public double Warranty { get; init; } = double.NaN;

    public double CustomerCost => Costs.Purchase + Costs.Sale + Costs.Repairs + Reply.Total;
}

/// <summary>
/// The game at one age. An upgrade fixes the cost of all repairs to come, and the warranty only splits it between the sale
/// and later bills. So the search for the warranty is pure algebra, in which the customer's cost is linear between changes of reply.
/// </summary>
internal sealed class Game(
    ResaleScenario scenario,
    double age,
    (double Node, double Complement, double Weight)[] effects,
    RunOptions run
)
{
    // A search stays this far on the customer's side of a jump, and given decisions get as much benefit of the doubt.
    private const double Tie = 1e-8;

    private static readonly double[] Splits =
    [
        0,
        1e-8,
        1e-5,
        1e-3,
        0.01,
        .. Spans.Evenly(0.03, 0.97, 28),
        0.99,
        1 - 1e-3,
        1 - 1e-5,
        1 - 1e-8,
        1,
    ];
    private static readonly double[] Levels =
    [
        0,
        1e-30,
        1e-12,
        1e-8,
        1e-6,
        1e-5,
        1e-4,
        3e-4,
        0.001,
        0.002,
        0.004,
        0.008,
        .. Spans.Evenly(1 / 64.0, 1, 64),
    ];

    private readonly Dealer dealer = new(scenario.Demand, scenario.MaxMargin);
    private readonly double left = scenario.UsefulLife - age;

    public Dealer Dealer => dealer;

    public Bounds Upgrades => Within(scenario.Decisions?.Upgrade, age);

    public Bounds Warranties => Within(scenario.Decisions?.Warranty, left);

    public Deal Solve()
    {
        var (upgrades, warranties) = (Upgrades, Warranties);
        RequireBounded(upgrades.Max, warranties);
        if (upgrades.IsFixed && warranties.IsFixed)
        {
            return At(upgrades.Min, warranties.Min);
        }

        var best = PiecewiseSearch.Minimise(
            level => BestWarranty(upgrades.At(level), warranties),
            upgrades.IsFixed ? [0] : Levels,
            1e-9,
            dips: 4
        );
        if (!double.IsNaN(best.Warranty) || !double.IsFinite(best.CustomerCost))
        {
            return best;
        }

        var before = Failures(best.Upgrade, 0);
        double Excess(double warranty) =>
            ((Failures(best.Upgrade, warranty) - before) * scenario.RepairCost / best.Covered) - 1;
        return best with
        {
            Warranty = Brent.TryFindRoot(
                share => Excess(share * left),
                warranties.Min / left,
                warranties.Max / left,
                1e-13,
                200,
                out var root
            )
                ? root * left
                : Bisect(Excess, warranties),
        };
    }

    /// <summary>Given decisions, with a tie going the customer's way.</summary>
    public Deal At(double upgrade, double warranty)
    {
        RequireBounded(upgrade, warranty);
        var before = Failures(upgrade, 0);
        return Trial(
            upgrade,
            UpgradeCost(upgrade),
            Cost(upgrade, warranty, before),
            Cost(upgrade, left, before),
            Tie
        ) with
        {
            Warranty = warranty,
        };
    }

    private static Bounds Within(Bounds? given, double most) =>
        Bounds.Between(Math.Min(given?.Min ?? 0, most), Math.Min(given?.Max ?? most, most));

    private static double Bisect(Func<double, double> rising, Bounds range)
    {
        var (low, high) = (range.Min, range.Max);
        for (var i = 0; i < 80; i++)
        {
            var middle = (low + high) / 2;
            (low, high) = rising(middle) < 0 ? (middle, high) : (low, middle);
        }

        return high;
    }

    private void RequireBounded(double mostUpgrade, Bounds warranties)
    {
        if (
            dealer.Unbounded(
                UpgradeCost(mostUpgrade) > 0 || scenario.RepairCost * warranties.Max > 0,
                scenario.RepairCost > 0 && warranties.Min < left
            ) is
            { } reason
        )
        {
            throw new NoAnswerException(reason);
        }
    }

    private Deal BestWarranty(double upgrade, Bounds warranties)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        var (before, upgradeCost) = (Failures(upgrade, 0), UpgradeCost(upgrade));
        var (covered, all) = (
            Bounds.Between(Cost(upgrade, warranties.Min, before), Cost(upgrade, warranties.Max, before)),
            Cost(upgrade, left, before)
        );
        var best = PiecewiseSearch.Minimise(
            split => Trial(upgrade, upgradeCost, covered.At(split), all, -Tie),
            covered.IsFixed ? [0] : Splits,
            1e-9,
            dips: scenario.Leader == ResaleLeader.Dealer ? 2 : 0
        );
        var end =
            best.Covered == covered.Min ? 1
            : best.Covered == covered.Max ? 2
            : 0;
        return best with
        {
            Warranty =
                end == 1 ? warranties.Min
                : end == 2 ? warranties.Max
                : double.NaN,
            Regime = best.Regime + (9 * end),
        };
    }

    private Deal Trial(double upgrade, double upgradeCost, double covered, double all, double favour)
    {
        var costs = new DealCosts(
            scenario.NewPrice * left / scenario.UsefulLife,
            upgradeCost + covered,
            Math.Max(0, all - covered)
        );
        var dealerLeads = scenario.Leader == ResaleLeader.Dealer;
        var reply =
            run.Published && !dealerLeads
                ? dealer.Cheapest(costs, favour)
                : dealer.Best(costs, dealerLeads ? 0 : favour);
        var loss = dealerLeads ? -reply.LogProfit : costs.Purchase + costs.Sale + costs.Repairs + reply.Total;
        return new(
            age,
            upgrade,
            upgradeCost,
            covered,
            costs,
            reply,
            double.IsFinite(all + upgradeCost) ? Math.Min(loss, double.MaxValue) : double.MaxValue,
            reply.Regime
        );
    }

    private double UpgradeCost(double upgrade) =>
        scenario.Upgrade is var terms && upgrade > 0
            ? terms.SetupCost + (terms.Cost * Math.Pow(upgrade, terms.LevelExponent) * Math.Pow(age, terms.AgeExponent))
        : run.Published ? terms.SetupCost
        : 0;

    private double Cost(double upgrade, double time, double before) =>
        time == 0 ? 0 : scenario.RepairCost * Math.Max(0, Failures(upgrade, Math.Min(time, left)) - before);

    /// <summary>E[H(x + time − γ·u)], with γ the upgrade's effect.</summary>
    private double Failures(double upgrade, double time)
    {
        var sum = 0.0;
        foreach (var (_, lost, weight) in upgrade == 0 ? [(1, 0, 1)] : effects)
        {
            sum += weight * scenario.Lifetime.CumulativeHazard(age - upgrade + (lost * upgrade) + time);
        }

        return sum;
    }
}
