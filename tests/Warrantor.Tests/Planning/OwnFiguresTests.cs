using Warrantor.Buyers;
using Warrantor.Lifetimes;
using Warrantor.Planning;
using Warrantor.Planning.Sales;

namespace Warrantor.Tests.Planning;

/// <summary>Plans from today's sales, today's uptake and the parts that repairs use.</summary>
public class OwnFiguresTests
{
    private const double FailuresAMonth = 0.01;
    private const double RepairCost = 60;
    private const double UnitCost = 300;
    private const int SalesPeriods = 6;

    private static readonly SalesToday Today = new()
    {
        Units = [1000],
        Price = 500,
        BaseWarranty = 12,
        PriceElasticity = 3,
        WarrantyElasticity = 0.1,
    };

    // No money rates, no paid repairs and a steady hazard, so that every figure has a closed form.
    private static readonly PlanScenario Plain = new()
    {
        SalesPeriods = SalesPeriods,
        ServicePeriods = 60,
        UnitCost = UnitCost,
        Lifetime = Lifetime.Exponential(1 / FailuresAMonth),
        Demand = new() { Today = Today },
        Repairs = new()
        {
            Cost = new() { Minimal = RepairCost, Perfect = 100 },
            Price = new() { Minimal = 0, Perfect = 0 },
            OutOfWarrantyShare = 0,
        },
        Spares = new()
        {
            SetupCost = 0,
            UnitCost = 40,
            HoldingCost = 0,
        },
        Decisions = new()
        {
            Price = Bounds.Between(0, 2000),
            BaseWarranty = Bounds.Between(0, 60),
            ExtendedWarranty = 0,
            ExtendedPrice = 0,
            RepairLevel = 1,
            PerfectShare = 0,
            ImperfectShare = 0,
        },
    };

    [Fact]
    public void The_plan_is_the_usual_markup_on_the_best_warranty_and_gains_that_much_over_today()
    {
        static double BestPrice(int months) => 1.5 * CostOf(months);
        static double Profit(double price, int months) =>
            SalesPeriods
            * 1000
            * Math.Pow(price / 500, -3)
            * Math.Pow((months + 12) / 24.0, 0.1)
            * (price - CostOf(months));
        var best = Enumerable.Range(0, 61).MaxBy(months => Profit(BestPrice(months), months));

        var plan = Planner.Plan(Plain);
        Assert.InRange(best, 13, 59);
        Assert.Equal(best, plan.Decisions.BaseWarranty);
        Close.Relative(BestPrice(best), plan.Decisions.Price, 1e-9);
        Close.Relative(Profit(BestPrice(best), best) - Profit(500, 12), plan.Today!.Gain, 1e-9);
        Close.Relative(plan.UnitsSold * best * FailuresAMonth * RepairCost, plan.BaseWarrantyCost, 1e-9);
        Close.Relative(
            ((500 - CostOf(12)) / (500 - CostOf(best))) - 1,
            plan.Today.BreakEven!.ExtraSalesNeeded!.Value,
            1e-6
        );
        Assert.Empty(plan.Warnings);
    }

    [Fact]
    public void No_price_on_a_fine_grid_beats_the_best_of_a_declining_one()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 100; trial++)
        {
            var units = Enumerable.Range(0, SalesPeriods).Select(_ => random.Between(0, 2000)).ToArray();
            var today = Today with { Units = units, PriceElasticity = random.Between(0.5, 8) };
            var scenario = Plain with
            {
                Demand = new() { Today = today },
                PriceDecline = random.Between(-10, 30),
                Decisions = Plain.Decisions with { Price = Bounds.Between(200, 2000) },
            };
            var discount = units.Select((_, period) => Math.Pow(0.99, period)).ToArray();
            var margins = discount
                .Select((worth, period) => worth * (scenario.PriceIn(period, 0) - random.Between(50, 400)))
                .ToArray();
            var curve = SalesCurve.Of(scenario, discount);
            double Profit(double price) =>
                curve.Sold(price, 12).Select((sold, t) => sold * ((discount[t] * price) + margins[t])).Sum();
            var onGrid = Enumerable.Range(200, 1801).Max(price => Profit(price));
            Assert.True(Profit(curve.BestPrice(margins, 12)) >= onGrid - (1e-9 * Math.Abs(onGrid)), $"Trial {trial}");
        }
    }

    [Fact]
    public void Uptake_follows_the_price_per_month_of_cover()
    {
        var scenario = Plain with
        {
            ExtendedUptake = new()
            {
                Today = new()
                {
                    Length = 12,
                    Price = 20,
                    Share = 0.1,
                    Elasticity = 2,
                },
            },
            Decisions = Plain.Decisions with
            {
                BaseWarranty = 12,
                ExtendedWarranty = 24,
                ExtendedPrice = Bounds.Between(0, 500),
            },
        };
        var plan = Planner.Plan(scenario);
        var markedUp = 2 * 24 * FailuresAMonth * RepairCost;
        Close.Relative(markedUp, plan.Decisions.ExtendedPrice, 1e-9);
        Close.Relative(0.1 * Math.Pow(markedUp / 40, -2), plan.ExtendedUptake, 1e-9);
        Close.Relative(
            SalesPeriods * 1000 * (500 - CostOf(12) + (0.1 * (20 - (12 * FailuresAMonth * RepairCost)))),
            plan.Today!.Profit,
            1e-9
        );
    }

    [Fact]
    public void No_extended_price_on_a_fine_grid_beats_the_best()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 300; trial++)
        {
            var uptake = new ElasticUptake(random.NextDouble(), knownPrice: 50, elasticity: random.Between(0, 4));
            var cost = random.Between(-40, 150);
            double Profit(double price) => uptake.Share(price) * (price - cost);
            var onGrid = Enumerable.Range(0, 801).Max(step => Profit(step / 4.0));
            Assert.True(Profit(uptake.BestPrice(cost, Bounds.Between(0, 200))) >= onGrid - 1e-12, $"Trial {trial}");
        }
    }

    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(null, 0.7)]
    public void Each_kind_of_repair_uses_its_parts_and_the_simulation_agrees(double? count, double ofImperfect)
    {
        var parts = new RepairParts
        {
            Minimal = 0.2,
            Imperfect = count is { } number ? number : ImperfectParts.Proportional,
        };
        var scenario = Plain with
        {
            Lifetime = Lifetime.Weibull(60, 2),
            Repairs = Plain.Repairs with { Parts = parts },
            Spares = Plain.Spares with { ServiceLevel = 0.8, LastProductionPeriod = 1 },
            Decisions = Plain.Decisions with
            {
                Price = 500,
                BaseWarranty = 24,
                RepairLevel = 0.3,
                PerfectShare = 0.1,
                ImperfectShare = 0.5,
            },
        };
        var plan = Planner.Plan(scenario, new() { Simulate = 2000 });
        Close.Relative(
            plan.CoveredRepairs * (0.1 + (0.5 * ofImperfect) + (0.4 * 0.2)),
            plan.Periods.Sum(period => period.SparesUsed),
            1e-9
        );
        Close.Absolute(0.2, plan.Simulation!.StockoutProbability, 4 * plan.Simulation.StockoutStandardError);
    }

    [Fact]
    public void A_repair_that_renews_for_no_part_is_warned_of_and_the_advice_works()
    {
        const string Thorough = "plan plan-paper-fixed.yaml --json --set decisions.repair_level=0";
        Assert.Contains(
            "use no spare part",
            Tool.Run(Tool.Examples, Thorough).Json.Warnings(),
            StringComparison.Ordinal
        );
        var mended = Tool.Run(Tool.Examples, $"{Thorough} --set", "repairs.parts={imperfect: proportional}").Json;
        Assert.DoesNotContain("no spare part", mended.Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_does_not_rename_minimal_repairs_to_go_without_their_parts()
    {
        var plan = Tool.Run(
            Tool.Examples,
            "plan plan.yaml --json --set lifetime.shape=1 --set repairs.parts.minimal=0.2"
        ).Json;
        var spares = plan["periods"]!.AsArray().Sum(period => period!.Number("spares_used"));
        Close.Relative(0.2 * (plan.Number("covered_repairs") + plan.Number("paid_repairs")), spares, 1e-9);
    }

    [Theory]
    [InlineData(0.8, "simply its bound")]
    [InlineData(1.2, "times today's")]
    public void A_price_that_the_elasticity_cannot_vouch_for_is_warned_of(double elasticity, string words)
    {
        var plan = Planner.Plan(Plain with { Demand = new() { Today = Today with { PriceElasticity = elasticity } } });
        Assert.Contains(plan.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(
        "demand.today={units: 9, price: 260, base_warranty: 18, price_elasticity: 3}",
        "plan-paper-fixed.yaml:14",
        "demand.market has no place"
    )]
    [InlineData("demand={today: {units: [9, 9], price: 260, base_warranty: 18, price_elasticity: 3}}", "has 2 numbers")]
    [InlineData(
        "demand={today: {units: -1, price: 260, base_warranty: 18, price_elasticity: 3}}",
        "demand.today.units is -1"
    )]
    [InlineData(
        "demand={today: {units: 9, price: 20, base_warranty: 18, price_elasticity: 3}}",
        "price_decline leaves a price of 0"
    )]
    [InlineData("demand={today: {units: 9, price: 260, base_warranty: 99, price_elasticity: 3}}", "raise it to 99")]
    [InlineData(
        "extended_uptake.today={length: 12, price: 35, share: 0.2, elasticity: 2}",
        "takes the place of max_share"
    )]
    [InlineData("repairs.parts={imperfect: some}", "must be a number, or proportional")]
    [InlineData("repairs.parts={imperfect: -1}", "repairs.parts.imperfect is -1")]
    public void Keys_that_contradict_each_other_are_refused(string setting, params string[] words) =>
        Tool.Run(Tool.Examples, "plan plan-paper-fixed.yaml --set", setting).Refuses(2, words);

    private static double CostOf(int months) => UnitCost + (months * FailuresAMonth * RepairCost);
}
