using System.Text.Json.Nodes;

namespace Warrantor.Tests.Cli;

public class SweepTests
{
    [Fact]
    public void Each_run_of_a_grid_is_the_study_with_those_values()
    {
        var runs = Runs(
            "sweep price-paper.yaml --vary warranty.length=0.1:0.3:0.1 "
                + "--vary warranty.policy=pro-rata,free-repair --set repair=none"
        );
        Assert.Equal(
            ["0.1", "0.1", "0.2", "0.2", "0.3", "0.3"],
            runs.Select(run => run!["values"]!["warranty.length"]!.ToString())
        );
        var alone = Tool.Run(
            Tool.Examples,
            "price price-paper.yaml --json --set warranty.length=0.3 --set warranty.policy=pro-rata --set repair=none"
        ).Json;
        Assert.True(JsonNode.DeepEquals(alone, runs[4]!["result"]));
    }

    [Fact]
    public void A_run_with_no_answer_or_a_bad_value_stops_no_other()
    {
        var runs = Runs("sweep resale-paper.yaml --vary demand.price_elasticity=0.5,-1,7");
        Assert.Contains("max_margin.sale", (string)runs[0]!["error"]!, StringComparison.Ordinal);
        Assert.Contains("at least 0", (string)runs[1]!["error"]!, StringComparison.Ordinal);
        Assert.Equal([false, false, true], runs.Select(run => run!["result"] is not null));
    }

    [Fact]
    public void A_large_sweep_keeps_every_result_in_order()
    {
        var runs = Runs("sweep sweep-price.yaml --vary repair_cost.mean=1:600:1");
        Assert.Equal(600, runs.Count);
        Assert.All(runs, (run, i) =>
            Close.Relative(
                (i + 1) * runs[0]!.Number("result.expected_cost"),
                run!.Number("result.expected_cost"),
                1e-12
            )
        );
    }

    [Theory]
    [InlineData("", "--vary: is missing")]
    [InlineData("--vary agee=1,2", "did you mean 'age'")]
    [InlineData("--vary age=1:5", "from:to:step")]
    [InlineData("--vary age=5:1:1", "from:to:step")]
    [InlineData("--vary age=1:2:1e-9", "100,000")]
    [InlineData("--vary age=1:400:1 --vary new_price=1:400:1", "100,000")]
    [InlineData("--vary age=1,2 --simulate 5", "not an option of resale")]
    public void A_bad_sweep_is_refused(string options, string cause) =>
        Tool.Run(Tool.Examples, $"sweep resale-paper.yaml {options}").Refuses(2, cause);

    [Fact]
    public void Sensitivity_ranks_inputs_by_their_swing()
    {
        var result = Tool.Run(Tool.Examples, "price price-mileage.yaml --json --sensitivity").Json;
        var effects = result["sensitivity"]!
            .AsArray()
            .ToDictionary(effect => (string)effect!["key"]!, effect => effect!);
        Close.Relative(0.2 * result.Number("expected_cost"), effects["repair_cost.mean"].Number("swing"), 1e-9);
        Close.Relative(
            Math.Pow(0.9, -1.7) * result.Number("expected_cost"),
            effects["lifetime.scale"].Number("lower.answer"),
            1e-9
        );
        Assert.Equal(effects.Values.OrderByDescending(effect => effect.Number("swing")), effects.Values);
    }

    [Fact]
    public void Sensitivity_moves_whole_numbers_by_whole_steps()
    {
        var effects = Tool.Run(Tool.Examples, "plan plan-paper-fixed.yaml --json --sensitivity").Json[
            "sensitivity"
        ]!.AsArray();
        var periods = effects.Single(effect => (string)effect!["key"]! == "sales_periods")!;
        Assert.Equal((32, 40), (periods.Number("lower.value"), periods.Number("higher.value")));
        Assert.NotNull(periods.At("higher.answer"));
    }

    private static JsonArray Runs(string command) => Tool.Run(Tool.Examples, command, "--json").Json["runs"]!.AsArray();
}
