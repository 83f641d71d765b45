using System.Text.Json.Nodes;

namespace Warrantor.Tests.Maintenance;

public class MaintainCommandTests
{
    private const string Memory = "maintain maintain-memory.yaml --json";

    // The parts, times and penalty that the paper's payoffs imply.
    private const string PapersContract = """
        version: 1
        kind: maintain
        time_unit: hour
        mission: {duration: 15}
        break: {allowed_time: 5.4, overrun: 0.2, delay_penalty: 100, setup_cost: 50}
        goal: {reliability: 0.9055}
        structure: unit
        components:
          - name: unit
            state: 1
            lifetime: {distribution: exponential, scale: 200}
            actions: [{from: 1, to: 2, cost: 1534, time: 6.4, age_factor: 0}]
        contract: {revenue_rate: 72000, market_scale: 0.09634, market_shape: 3.24872, elasticity: 1.0001,
          price_factor: 1000, reliability_cost: 0.3, development_cost: 90, labour_factor: 132577.1662}
        """;

    [Theory]
    [InlineData("maintain-memory", 1e-8)]
    [InlineData("maintain-plant", 1e-10)]
    [InlineData("maintain-fault-tree", 1e-6)]
    public void The_reference_cases_match_and_are_proven(string name, double tolerance)
    {
        var result = Tool.Run(Tool.Reference, $"maintain {name}.yaml --json").Json;
        result.Matches(name, tolerance);
        Assert.True((bool)result.At("plan.proven_optimal")!);
    }

    [Fact]
    public void The_papers_five_steps_give_its_figures()
    {
        var result = Tool.Run(Tool.Reference, Memory, "--published").Json;
        Assert.Equal(2780, result.Number("plan.cost"));
        Close.Absolute(0.907684, result.Number("plan.reliability"), 5e-7);
        var restored = Tool.Run(Tool.Reference, $"{Memory} --published --set components.0.state=0").Json;
        Close.Absolute(0.925407, restored.Number("plan.reliability"), 5e-7);
    }

    [Fact]
    public void The_papers_contract_figures_hold()
    {
        using var scratch = new Scratch();
        var contract = scratch.Run($"maintain {scratch.Write("paper.yaml", PapersContract)} --json --published").Json[
            "contract"
        ]!;
        Close.Absolute(0.10756, contract.Number("contract_parameter"), 5e-6);
        Assert.All(
            [
                ("labour_rate", 14_260),
                ("with_contract.customer", 987_090),
                ("with_contract.shop", 91_326.6),
                ("per_repair.customer", 987_052),
                ("per_repair.shop", 89_680.0),
            ],
            figure => Close.Absolute(figure.Item2, contract.Number(figure.Item1), 1, figure.Item1)
        );
        var corrected = scratch.Run("maintain paper.yaml --json").Json["contract"]!;
        Close.Relative(6.4 * corrected.Number("labour_rate"), corrected.Number("per_repair.shop"), 1e-12);
        Close.Absolute(corrected.Number("per_repair.shop") + 1684, corrected.Number("fee_range.lower"), 1e-6);
        Close.Absolute(corrected.Number("per_repair.shop") + 1784, corrected.Number("fee_range.upper"), 1e-6);
        Assert.True((bool)corrected["both_prefer_contract"]!);
    }

    [Fact]
    public void Each_leader_takes_its_best_from_the_menu()
    {
        var game = Tool.Run(Tool.Examples, "maintain maintain.yaml --json").Json["contract"]!;
        var menu = game["menu"]!
            .AsArray()
            .Select(offer => new[] { offer!["with_contract"], offer["per_repair"] }.OfType<JsonNode>().ToList())
            .ToList();
        Assert.Equal(
            menu.SelectMany(options => options)
                .Where(option => option.Number("shop") >= 0)
                .Max(option => option.Number("customer")),
            game.Number("customer_leads.customer")
        );
        Assert.Equal(
            menu.Max(options => options.MaxBy(option => option.Number("customer"))!.Number("shop")),
            game.Number("shop_leads.shop")
        );
    }

    [Fact]
    public void Paying_per_repair_is_free_of_the_time_limit()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "paper.yaml",
            PapersContract.Replace(
                "age_factor: 0}]",
                "age_factor: 0}, {from: 1, to: 2, cost: 10, time: 9, age_factor: 0}]",
                StringComparison.Ordinal
            )
        );
        var contract = scratch.Run("maintain paper.yaml --json").Json["contract"]!;
        Close.Relative(9 * contract.Number("labour_rate"), contract.Number("per_repair.shop"), 1e-12);
        Close.Absolute(contract.Number("fee") - 1684, contract.Number("with_contract.shop"), 1e-6);
    }

    [Fact]
    public void An_unreachable_goal_gives_the_best_that_can_be_had() =>
        Tool.Run(Tool.Reference, $"{Memory} --set goal.reliability=0.99").Refuses(3, "0.932298726", "2,470");

    [Theory]
    [InlineData("of: [M1, M2, M3]}", "of: [M1, M2, M33]}", "bad.yaml:8:", "did you mean 'M3'")]
    [InlineData(
        "of: [M1, M2, M3]}",
        "of: [M1, M2, a]}\nblocks:\n  a: {series: [M3, b]}\n  b: {parallel: [M1, a]}",
        "bad.yaml:11:",
        "'a' → 'b' → 'a'"
    )]
    [InlineData("propagated: 0.09", "propagated: 0.9", "bad.yaml:16:", "at most 1")]
    [InlineData("depends_on: [MIU1]", "depends_on: [M2]", "bad.yaml:14:", "must depend on nothing")]
    public void A_bad_system_is_refused_at_its_line(string good, string bad, string line, string cause)
    {
        using var scratch = new Scratch();
        scratch.Write(
            "bad.yaml",
            File.ReadAllText(Path.Combine(Tool.Reference, "maintain-memory.yaml"))
                .Replace(good, bad, StringComparison.Ordinal)
        );
        scratch.Run("maintain bad.yaml").Refuses(2, line, cause);
    }
}
