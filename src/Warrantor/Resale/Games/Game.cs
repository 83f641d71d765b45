namespace Warrantor.Resale;

/// <summary>An upgrade, what it costs, and what all the repairs after it do.</summary>
internal readonly record struct Upgraded(double Upgrade, double Cost, double HazardAtSale, double AllRepairs);

/// <summary>The game at one age: what each choice of the leader costs, and how the dealer answers it.</summary>
internal sealed class Game(Market market, double age, RunOptions run)
{
    /// <summary>
    /// A search stays this far on the customer's side of a jump, and given decisions get as much benefit of the doubt.
    /// </summary>
    public const double Tie = 1e-8;

    // Repair bills below this share of those under warranty are none.
    private const double NoBills = 1e-7;

    private readonly ResaleScenario scenario = market.Scenario;
    private readonly double purchase = market.Purchase(age);

    public ResaleScenario Scenario => scenario;

    public RunOptions Run => run;

    public double Age => age;

    public double LifeLeft => scenario.UsefulLife - age;

    /// <summary>Margins that take the place of the scenario's.</summary>
    public ResaleDecisions? HeldMargins { get; init; }

    public Dealer Dealer =>
        field ??= new(HeldMargins is null ? scenario : scenario with { Decisions = HeldMargins }, market.LogScale(age));

    public Bounds Upgrades => Within(scenario.Decisions?.Upgrade, age);

    public Bounds Warranties => Within(scenario.Decisions?.Warranty, LifeLeft);

    /// <summary>The leader's best deal.</summary>
    public Deal Solve()
    {
        var tokens = new TokenRule(this);
        if (scenario.Steps?.Warranty is not { } step)
        {
            return tokens.Best(Upgrades, Warranties);
        }

        var lengths = OfferSteps.Multiples(step, Warranties);
        return lengths.Select(length => tokens.Best(Upgrades, length)).MinBy(deal => deal.Loss)!;
    }

    /// <summary>Given decisions, with a tie going the customer's way.</summary>
    public Deal At(double upgrade, double warranty)
    {
        RequireBounded(upgrade, warranty);
        var unit = After(upgrade);
        return Trial(unit, RepairsWithin(unit, warranty), Tie) with { Warranty = warranty };
    }

    /// <exception cref="NoAnswerException">The dealer has no best margin.</exception>
    public void RequireBounded(double mostUpgrade, Bounds warranties)
    {
        var marksUpSale = UpgradeCost(mostUpgrade) > 0 || scenario.RepairCost * warranties.Max > 0;
        var marksUpRepairs = scenario.RepairCost > 0 && warranties.Min < LifeLeft;
        if (Dealer.Unbounded(marksUpSale, marksUpRepairs) is { } reason)
        {
            throw new NoAnswerException(reason);
        }
    }

    /// <summary>With no offset, demand grows without bound as the repair bills vanish.</summary>
    public bool HasEndlessDemand(Deal deal) =>
        scenario is { Stock: null, Demand: { RepairOffset: 0, RepairElasticity: > 0 } }
        && deal.Costs.Repairs <= NoBills * deal.Covered;

    public Upgraded After(double upgrade)
    {
        var unit = new Upgraded(upgrade, UpgradeCost(upgrade), Hazard(upgrade, 0), AllRepairs: 0);
        return unit with { AllRepairs = RepairsWithin(unit, LifeLeft) };
    }

    public double RepairsWithin(in Upgraded unit, double time)
    {
        if (time == 0)
        {
            return 0;
        }

        var failures = Hazard(unit.Upgrade, Math.Min(time, LifeLeft)) - unit.HazardAtSale;
        return scenario.RepairCost * Math.Max(0, failures);
    }

    /// <summary>The deal whose warranty covers repairs of this cost.</summary>
    public Deal Trial(in Upgraded unit, double covered, double favour)
    {
        var costs = new DealCosts(purchase, unit.Cost + covered, Math.Max(0, unit.AllRepairs - covered));
        var dealerLeads = scenario.Leader == ResaleLeader.Dealer;
        var reply =
            dealerLeads ? Dealer.Best(costs, 0)
            : run.Published ? Dealer.Cheapest(costs, favour)
            : Dealer.Best(costs, favour);
        var loss = dealerLeads ? -reply.LogProfit : costs.Purchase + costs.Sale + costs.Repairs + reply.Total;
        return new Deal
        {
            Age = age,
            Upgrade = unit.Upgrade,
            UpgradeCost = unit.Cost,
            Covered = covered,
            Costs = costs,
            Reply = reply,
            Loss = double.IsFinite(unit.AllRepairs + unit.Cost) ? Math.Min(loss, double.MaxValue) : double.MaxValue,
            Regime = reply.Regime,
        };
    }

    /// <summary>Null if the customer's cost overflows.</summary>
    public ResaleOutcome? Describe(Deal deal)
    {
        if (!double.IsFinite(deal.CustomerCost))
        {
            return null;
        }

        var sold = Math.Min(
            Math.Exp(Dealer.LogSales(deal.Price, deal.RepairBills)),
            scenario.Stock ?? double.PositiveInfinity
        );
        var yearsLeft = LifeLeft * scenario.TimeUnit.Days() / TimeUnit.Year.Days();
        return new ResaleOutcome
        {
            Age = age,
            Upgrade = deal.Upgrade,
            Warranty = deal.Warranty,
            SaleMargin = Finite(deal.Reply.Sale / deal.Costs.Sale),
            RepairMargin = Finite(deal.Reply.Repair / deal.Costs.Repairs),
            Price = deal.Price,
            CustomerCost = deal.CustomerCost,
            CostPerYear = Finite(deal.CustomerCost / yearsLeft),
            Demand = Finite(sold),
            DealerProfit = Finite(sold * deal.Reply.Total),
        };
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static Bounds Within(Bounds? given, double most) =>
        Bounds.Between(Math.Min(given?.Min ?? 0, most), Math.Min(given?.Max ?? most, most));

    // The paper charges the set-up even with no upgrade.
    private double UpgradeCost(double upgrade)
    {
        var terms = scenario.Upgrade;
        if (upgrade > 0)
        {
            var work = terms.Cost * Math.Pow(upgrade, terms.LevelExponent) * Math.Pow(age, terms.AgeExponent);
            return terms.SetupCost + work;
        }

        return run.Published ? terms.SetupCost : 0;
    }

    /// <summary>E[H(x + time − γ·u)], with γ the upgrade's effect.</summary>
    private double Hazard(double upgrade, double time)
    {
        var sum = 0.0;
        foreach (var (_, lost, weight) in upgrade == 0 ? [(1, 0, 1)] : market.Effects)
        {
            sum += weight * scenario.Lifetime.CumulativeHazard(age - upgrade + (lost * upgrade) + time);
        }

        return sum;
    }
}
