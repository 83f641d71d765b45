using Warrantor.Numerics;
using Warrantor.Resale;

namespace Warrantor.Tests.Resale;

public class ResaleTests
{
    private const string Case = "resale resale-appliance.yaml --json";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Fact]
    public void The_reference_case_matches_and_sits_on_a_jump()
    {
        var result = Tool.Run(Tool.Reference, Case).Json;
        result.Matches("resale-appliance", 1e-6);
        Assert.True((bool)result["on_jump"]!);
        Assert.Contains(
            "4.609 years of warranty",
            Tool.Run(Tool.Reference, "resale resale-appliance.yaml").Output,
            StringComparison.Ordinal
        );
        var again = Tool.Run(
            Tool.Reference,
            $"{Case} --set decisions.upgrade=4 --set decisions.warranty=4.608182754708348"
        ).Json;
        Close.Relative(result.Number("customer_cost"), again.Number("customer_cost"), 1e-7);
    }

    [Fact]
    public void The_papers_conditions_accept_a_saddle_that_earns_the_dealer_35_percent_less()
    {
        const string Point =
            $"{Case} --set demand.price_elasticity=3 --set decisions.upgrade=2 --set decisions.warranty=3";
        var best = Tool.Run(Tool.Reference, Point).Json;
        var saddle = Tool.Run(Tool.Reference, Point, "--published").Json;
        Assert.True(saddle.Number("sale_margin") > 0 && saddle.Number("repair_margin") > 0);
        Close.Absolute(0.35, 1 - (saddle.Number("dealer_profit") / best.Number("dealer_profit")), 0.005);
        Close.Relative(
            best.Number("dealer_profit") - saddle.Number("dealer_profit"),
            saddle.Number("deviation.gain"),
            1e-9
        );
    }

    [Theory]
    [InlineData("price_elasticity=0.9", "price_elasticity", "max_margin.sale")]
    [InlineData("repair_elasticity=1", "repair_elasticity", "max_margin.repair")]
    public void An_unbounded_market_names_the_elasticity_and_the_cap(string change, string elasticity, string cap)
    {
        Tool.Run(Tool.Reference, $"{Case} --set demand.{change}").Refuses(3, elasticity, cap);
        Assert.True(
            Tool.Run(Tool.Reference, $"{Case} --set demand.{change} --set {cap}=0.5").Json.Number("customer_cost") > 0
        );
    }

    [Fact]
    public void Demand_that_grows_without_bound_has_no_answer() =>
        Tool.Run(Tool.Reference, $"{Case} --set leader=dealer --set demand.repair_offset=0 --set max_margin.sale=0")
            .Refuses(3, "repair_offset");

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_margins_on_a_grid_beat_the_dealers_reply(int seed)
    {
        var market = RandomScenarios.Resale(seed) with
        {
            Decisions = new() { Upgrade = 0.7, Warranty = 1.3 },
        };
        var result = ResaleMarket.Solve(market);
        var demand = market.Demand;
        var a = result.Breakdown.Upgrade + result.Breakdown.WarrantyRepairs;
        var b = result.Breakdown.LaterRepairs;
        double Profit(double sale, double repair) =>
            ((sale * a) + (repair * b))
            * demand.Scale
            * Math.Pow(result.Breakdown.Purchase + ((1 + sale) * a), -demand.PriceElasticity)
            * Math.Pow(((1 + repair) * b) + demand.RepairOffset, -demand.RepairElasticity);
        static double[] Margins(double? cap) =>
            [.. Spans.Evenly(0, 1, 150).Select(share => (cap ?? 300) * share * share * share)];
        Close.Relative(Profit(result.SaleMargin!.Value, result.RepairMargin!.Value), result.DealerProfit, 1e-10);
        Assert.True(
            Margins(market.MaxMargin!.Sale)
                .Max(sale => Margins(market.MaxMargin.Repair).Max(repair => Profit(sale, repair)))
                <= result.DealerProfit * (1 + 1e-7)
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_choice_on_a_grid_beats_the_leaders(int seed)
    {
        var market = RandomScenarios.Resale(seed) with
        {
            Leader = seed % 4 == 3 ? ResaleLeader.Dealer : ResaleLeader.Customer,
        };
        var run = new RunOptions { Published = seed % 4 == 2 };
        var result = ResaleMarket.Solve(market, run);
        var age = market.Age.Min;
        var game = new Game(new Market(market), age, run);
        var found = game.At(result.Upgrade, result.Warranty);
        Close.Relative(result.CustomerCost, found.CustomerCost, 1e-6);

        // In place of a token comes none at all, or at least a twentieth of the range.
        var forgoesToken = result.Warnings.Any(warning => warning.StartsWith("A token", StringComparison.Ordinal));
        var warranties = Spans.Evenly(0, 10 - age, forgoesToken ? 21 : 61);
        var least = Spans
            .Evenly(0, age, forgoesToken ? 21 : 41)
            .Min(upgrade => warranties.Min(warranty => game.At(upgrade, warranty).Loss));
        Assert.True(found.Loss <= least + (1e-7 * Math.Abs(least)), $"{least} beats {found.Loss}");
    }

    [Theory]
    [InlineData(0.02, 0.3)]
    [InlineData(0.5, 0.5)]
    [InlineData(2, 3)]
    [InlineData(0.1, 80)]
    [InlineData(900, 400)]
    public void The_effects_quadrature_has_the_Betas_moments(double alpha, double beta) =>
        Assert.All([0.3, 1, 2.5], power =>
            Close.Relative(
                Math.Exp(
                    MathNet.Numerics.SpecialFunctions.BetaLn(alpha, beta + power)
                        - MathNet.Numerics.SpecialFunctions.BetaLn(alpha, beta)
                ),
                BetaRule.Of(alpha, beta).Sum(point => point.Weight * Math.Pow(point.Complement, power)),
                1e-8
            )
        );

    [Theory]
    [InlineData("cost", "customer_cost")]
    [InlineData("cost-per-year", "cost_per_year")]
    public void No_age_beats_the_best(string objective, string key)
    {
        var best = Tool.Run(
            Tool.Reference,
            $"{Case} --set age_objective={objective} --set",
            "age={min: 1, max: 8}"
        ).Json;
        Assert.All([1, 2, 3, 5, 7, 8], age =>
            Assert.True(
                best.Number(key) <= Tool.Run(Tool.Reference, $"{Case} --set age={age}").Json.Number(key) * (1 + 1e-9)
            )
        );
        Assert.Equal(25, best["curve"]!.AsArray().Count);
    }
}
