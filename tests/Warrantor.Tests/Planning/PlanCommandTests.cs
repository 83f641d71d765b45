namespace Warrantor.Tests.Planning;

public class PlanCommandTests
{
    [Fact]
    public void A_fixed_plan_matches_the_reference_line_by_line() => Fixed("").Json.Matches("plan-vacuum-fixed", 2e-4);

    [Fact]
    public void The_search_finds_the_best_known_plan() =>
        Tool.Run(Tool.Reference, "plan plan-vacuum.yaml --json").Json.Matches("plan-vacuum", 1e-4);

    [Fact]
    public void A_real_repair_log_is_fitted_and_planned() =>
        Tool.Run(
                Tool.Reference,
                "plan plan-engines.yaml --json --set",
                $"lifetime.fit='{Folders.FieldData("valve_seats.csv")}'"
            )
            .Json.Matches("plan-engines", 1e-4);

    [Fact]
    public void Periods_add_up_to_the_totals()
    {
        var plan = Fixed("").Json;
        double Sum(string key) => plan["periods"]!.AsArray().Sum(period => period!.Number(key));
        Close.Relative(plan.Number("profit"), Sum("present_value"), 1e-10);
        Close.Relative(0.3 * (plan.Number("covered_repairs") + plan.Number("paid_repairs")), Sum("spares_made"), 1e-10);
        Assert.Equal(0, plan.Number("periods.93.stock"));
    }

    [Fact]
    public void The_published_rule_says_so_and_fails_more()
    {
        var published = Fixed("--published").Json;
        Assert.Contains("Published", published.Warnings(), StringComparison.Ordinal);
        Assert.True(published.Number("paid_repairs") > 1.05 * Fixed("").Json.Number("paid_repairs"));
    }

    [Fact]
    public void Earning_from_failures_is_warned_of_only_when_it_is_so()
    {
        Assert.Contains(
            "breaks",
            Fixed("--set repairs.goodwill_cost=0 --set repairs.price.minimal=90").Json.Warnings(),
            StringComparison.Ordinal
        );
        Assert.Empty(Fixed("").Json.Warnings());
    }

    [Fact]
    public void No_lot_comes_after_production_ends()
    {
        var plan = Fixed("--set spares.last_production_period=40").Json;
        Assert.Equal(40, plan.Number("last_time_buy_period"));
        Assert.All(plan["periods"]!.AsArray().Skip(40), period => Assert.Equal(0, period!.Number("spares_made")));
    }

    [Fact]
    public void Simulation_agrees_with_the_exact_profit_when_shortages_cost_no_extra()
    {
        var plan = Fixed(
            "--simulate 400 --set spares.refurbished_share=0.3 --set spares.unit_cost=0 --set spares.holding_cost=0"
        ).Json;
        var rounding = 36 * 0.5 * 50;
        Close.Absolute(
            plan.Number("profit"),
            plan.Number("simulation.profit.mean"),
            (4 * plan.Number("simulation.profit.standard_error")) + rounding
        );
        Close.Relative(
            400 * plan["periods"]!.AsArray().Sum(period => period!.Number("failures")),
            plan.Number("simulation.failures"),
            1e-3
        );
    }

    // With a single lot, running out is one event, whose chance is the service level's complement.
    [Theory]
    [InlineData(3.0)]
    [InlineData(0.5)]
    public void A_service_level_is_met_and_not_overshot(double shape)
    {
        var plan = Fixed(
            "--simulate 2500 --set spares.service_level=0.8 --set spares.last_production_period=1 "
                + $"--set lifetime.shape={shape} --set lifetime.scale=25 "
                + "--set decisions.perfect_share=0.8 --set decisions.imperfect_share=0.1 "
                + "--set sales_periods=6 --set repairs.out_of_warranty_share=0.85"
        ).Json;
        Close.Absolute(0.2, plan.Number("simulation.stockout_probability"), 0.03);
    }

    [Theory]
    [InlineData("plan-vacuum-fixed.yaml --simulate 20")]
    [InlineData("plan-vacuum.yaml --method monte-carlo --evaluations 60 --population 10 --runs 2")]
    public void A_seed_gives_one_result_on_any_number_of_threads(string arguments)
    {
        string Run(string more) => Tool.Run(Tool.Reference, $"plan {arguments} --json {more}").Json.ToString();
        Assert.Equal(Run("--threads 1"), Run("--threads 3"));
        Assert.NotEqual(Run("--seed 2"), Run("--seed 3"));
    }

    [Theory]
    [InlineData("oio", 0.9)]
    [InlineData("pso", 0.98)]
    public void The_papers_pipeline_comes_close_and_does_not_claim_the_optimum(string optimizer, double share)
    {
        var plan = Tool.Run(
            Tool.Reference,
            $"plan plan-vacuum.yaml --json --method monte-carlo --runs 2 --optimizer {optimizer}"
        ).Json;
        Assert.InRange(plan.Number("profit") / 1573895.417, share, 1.0001);
        Assert.Contains("heuristic", plan.Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_comparison_gives_both_results_and_their_difference()
    {
        var plan = Fixed("--set decisions.price=270 --compare plan-vacuum-fixed.yaml").Json;
        plan.At("comparison.result")!.Matches("plan-vacuum-fixed", 2e-4);
        var profit = plan.At("comparison.differences")!.AsArray().Single(row => (string)row!["figure"]! == "Profit")!;
        Close.Absolute(plan.Number("profit") - 1204768.58, profit.Number("change"), 1);
    }

    private static Outcome Fixed(string options) =>
        Tool.Run(Tool.Reference, $"plan plan-vacuum-fixed.yaml --json {options}");
}
