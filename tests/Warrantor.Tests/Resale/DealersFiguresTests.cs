using System.Text.Json.Nodes;
using Warrantor.Numerics;
using Warrantor.Resale;

namespace Warrantor.Tests.Resale;

/// <summary>A dealer's own prices, sales, stock and margins, and offers that one could sell.</summary>
public class DealersFiguresTests
{
    private const string Case = "resale resale-appliance.yaml --json";
    private const string NoScale = "demand.scale=null";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [InlineData("1300", 1300)]
    [InlineData("{2: 1800, 6: 600}", 1200)]
    [InlineData("[[6, 600], [2, 1800]]", 1200)]
    [InlineData("[{age: 2, price: 1800}]", 1350)]
    public void The_purchase_price_is_read_off_its_table(string table, double paid)
    {
        var result = Run($"purchase_price={table}");
        Close.Relative(paid, result.Number("breakdown.purchase"), 1e-12);
        Assert.Equal(paid == 1350, result.Warnings().Contains("outside the table", StringComparison.Ordinal));
    }

    [Fact]
    public void Todays_terms_sell_todays_units()
    {
        var scaled = Run();
        var bill = scaled.Number("customer_cost") - scaled.Number("price");
        var anchored = Run(
            NoScale,
            $"demand.today={{units: 80, price: {scaled.Number("price")}, repair_bill: {bill}}}"
        );
        Close.Relative(80, anchored.Number("demand"), 1e-6);
        Close.Relative(scaled.Number("customer_cost"), anchored.Number("customer_cost"), 1e-7);
    }

    [Fact]
    public void Todays_sales_beside_a_scale_are_refused_at_its_line() =>
        Tool.Run(Tool.Reference, $"{Case} --set", "demand.today={units: 80, price: 2570, repair_bill: 270}")
            .Refuses(2, "resale-appliance.yaml:", "demand.scale has no place");

    [Theory]
    [InlineData("", "times today's")]
    [InlineData("--set max_margin.repair=0.2", "above that of a new unit")]
    public void A_cost_that_a_small_stock_drives_up_is_warned_of(string cap, string words)
    {
        var result = Tool.Run(Tool.Examples, $"resale resale.yaml --json --set leader=dealer --set stock=1 {cap}");
        Assert.Contains(words, result.Json.Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void Demand_stays_believable_across_ages_with_todays_sales_and_is_warned_of_without()
    {
        const string Ages = "age={min: 1, max: 8}";
        var anchored = Run(Ages, NoScale, "demand.today={units: 117, price: 2570, repair_bill: 270, age: 4}");
        Assert.All(anchored["curve"]!.AsArray(), point => Assert.InRange(point!.Number("demand"), 11.7, 1170));
        Assert.Contains("Give demand.today", Run(Ages).Warnings(), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_margins_on_a_grid_beat_the_reply_of_a_dealer_with_a_stock_and_a_margin_on_the_unit(int seed)
    {
        var market = RandomScenarios.Resale(seed) with
        {
            UnitMargin = 0.05 * (seed % 3),
            Decisions = new()
            {
                Upgrade = 0.7,
                Warranty = 1.3,
                RepairMargin = seed % 5 == 0 ? 0.1 : null,
            },
        };
        var stock = ResaleMarket.Solve(market).Demand * (0.3 + (0.025 * seed));
        var result = ResaleMarket.Solve(market with { Stock = stock });
        var lines = result.Breakdown;
        var onSale = lines.Upgrade + lines.WarrantyRepairs;
        double Profit(double sale, double repair)
        {
            var price = ((1 + market.UnitMargin) * lines.Purchase) + ((1 + sale) * onSale);
            var bills = ((1 + repair) * lines.LaterRepairs) + market.Demand.RepairOffset;
            var demand =
                market.Demand.Scale
                * Math.Pow(price, -market.Demand.PriceElasticity)
                * Math.Pow(bills, -market.Demand.RepairElasticity);
            var earned = (market.UnitMargin * lines.Purchase) + (sale * onSale) + (repair * lines.LaterRepairs);
            return earned * Math.Min(stock, demand);
        }

        static double[] Margins(double? cap) =>
            [.. Spans.Evenly(0, 1, 150).Select(share => (cap ?? 300) * Math.Pow(share, 3))];
        var repairs = market.Decisions.RepairMargin is { } given ? [given] : Margins(market.MaxMargin!.Repair);
        var onGrid = Margins(market.MaxMargin!.Sale).Max(sale => repairs.Max(repair => Profit(sale, repair)));
        Close.Relative(Profit(result.SaleMargin!.Value, result.RepairMargin!.Value), result.DealerProfit, 1e-10);
        Assert.InRange(onGrid, 0, result.DealerProfit * (1 + 1e-7));
        Assert.InRange(result.Demand, 0, stock);
    }

    [Fact]
    public void Fixed_margins_are_charged_and_need_no_cap()
    {
        var result = Run(
            "decisions={sale_margin: 0.2, repair_margin: 0.3, warranty: 2}",
            "demand.price_elasticity=0.5"
        );
        Close.Relative(0.2, result.Number("sale_margin"), 1e-12);
        Close.Relative(0.3, result.Number("repair_margin"), 1e-12);
    }

    [Fact]
    public void A_warranty_in_steps_is_the_best_of_those_lengths()
    {
        var stepped = Run("steps.warranty=0.5");
        var least = Enumerable
            .Range(0, 13)
            .Min(half => Run($"decisions.warranty={half / 2.0}").Number("customer_cost"));
        Assert.Equal(0, stepped.Number("warranty") % 0.5);
        Close.Relative(least, stepped.Number("customer_cost"), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_answer_holds_a_token_decision(int seed)
    {
        var leader = seed % 2 == 0 ? ResaleLeader.Dealer : ResaleLeader.Customer;
        var result = ResaleMarket.Solve(RandomScenarios.Resale(seed) with { Leader = leader });
        var covered = result.Warranty / (10 - result.Age);
        Assert.All([result.Upgrade / result.Age, covered, 1 - covered], share => Assert.True(share is 0 or > 0.01));
    }

    [Fact]
    public void A_dealer_is_not_told_to_bill_a_set_up_for_no_work()
    {
        var result = Run(
            "leader=dealer",
            "age=5",
            "useful_life=15",
            "new_price=30000",
            "repair_cost=600",
            "lifetime={distribution: weibull, scale: 3.5, shape: 1.8}",
            "upgrade={setup_cost: 200, cost: 500, level_exponent: 1.2, age_exponent: 0.2, effect: {alpha: 2, beta: 3}}",
            "demand={scale: 1e16, price_elasticity: 3, repair_elasticity: 0.3, repair_offset: 1000}",
            "max_margin={sale: 0.5, repair: 0.3}"
        );
        Assert.Equal(0, result.Number("breakdown.upgrade"));
        Assert.Contains("A token", result.Warnings(), StringComparison.Ordinal);
        Assert.Contains("all or nothing, and here nothing", result.Warnings(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("purchase_price=1300", "age={min: 1, max: 8}", "give a table")]
    [InlineData("purchase_price=[[2, 900], [2, 800]]", "age=4", "two prices for age 2")]
    [InlineData("purchase_price={two: 900}", "age=4", "purchase_price.0.age")]
    [InlineData("steps.warranty=0.5", "decisions.warranty=0.7", "whole number of steps.warranty")]
    [InlineData("steps.warranty=0.001", "age=4", "over 240 lengths")]
    [InlineData("decisions.sale_margin=0.7", "max_margin.sale=0.5", "at most max_margin.sale")]
    public void Keys_that_disagree_are_refused(string one, string other, string cause) =>
        Tool.Run(Tool.Reference, Case, "--set", one, "--set", other).Refuses(2, cause);

    private static JsonNode Run(params string[] changes) =>
        Tool.Run(Tool.Reference, Case, [.. changes.SelectMany(change => new[] { "--set", change })]).Json;
}
