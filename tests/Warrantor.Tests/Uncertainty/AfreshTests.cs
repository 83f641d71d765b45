using System.Text.Json.Nodes;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Maintenance;
using Warrantor.Maintenance.Reliability;
using Warrantor.Numerics;
using Warrantor.Tests.Maintenance;

namespace Warrantor.Tests.Uncertainty;

/// <summary>
/// With one input the draws are the middles of its slices, so each can be run as a scenario of its own.
/// </summary>
public class AfreshTests
{
    private const int Draws = 10;

    // Across this range the best plan goes from perfect repairs to minimal ones.
    [Fact]
    public void A_plan_agrees_with_a_whole_search_of_each_draw()
    {
        var draws = new Drawn("plan plan.yaml", "lifetime.scale", 50, 110);
        var afresh = draws.Each("");
        var held = draws.Each(Fixed(draws.Result["decisions"]!)).Average(each => each.Number("profit"));
        var robust = draws.Each(Fixed(draws.Found.At("robust.decisions")!)).Average(each => each.Number("profit"));
        Close.Relative(held, draws.Found.Number("outcome.mean"), 1e-9);
        Close.Relative(robust, draws.Found.Number("robust.outcome.mean"), 1e-9);
        Assert.True(robust > held);

        Close.Relative(
            afresh.Average(each => each.Number("profit")) - robust,
            draws.Found.Number("worth_knowing.0.value"),
            0.02
        );
        Close.Absolute(
            afresh.Max(each => each.Number("decisions.base_warranty")),
            draws.Found.Number("decisions.base_warranty.max"),
            1
        );
        Close.Absolute(
            afresh.Average(each => each.Number("decisions.perfect_share")),
            draws.Found.Number("decisions.perfect_share.mean"),
            0.03
        );
        Close.Relative(
            afresh.Min(each => each.Number("decisions.price")),
            draws.Found.Number("decisions.price.min"),
            0.01
        );
    }

    [Theory]
    [InlineData("customer", "customer_cost", -1)]
    [InlineData("dealer", "dealer_profit", 1)]
    public void A_resale_agrees_with_each_draw_and_beats_a_grid(string leader, string figure, int sign)
    {
        var draws = new Drawn($"resale resale.yaml --set leader={leader}", "repair_cost", 300, 1200);
        double Mean(string decisions) => draws.Each(decisions).Average(each => each.Number(figure));
        var robust = Mean(Fixed(draws.Found.At("robust.decisions")!));
        Close.Relative(robust, draws.Found.Number("robust.outcome.mean"), 1e-9);
        Close.Relative(sign * (Mean("") - robust), draws.Found.Number("worth_knowing.0.value"), 1e-5);

        var margins = leader == "dealer" ? Fixed(draws.Result, "sale_margin", "repair_margin") : "";
        Close.Relative(
            Mean($"{Fixed(draws.Result, "upgrade", "warranty")} {margins}"),
            draws.Found.Number("outcome.mean"),
            1e-9
        );
        var grid =
            from upgrade in Spans.Evenly(0, 5, 4)
            from warranty in Spans.Evenly(1, 7, 4)
            select Mean($"--set decisions.upgrade={upgrade} --set decisions.warranty={warranty} {margins}");
        Assert.All(grid, rival => Assert.True(sign * rival <= sign * robust));
    }

    [Theory]
    [InlineData("budget", 6000)]
    [InlineData("failure_cost", 90000)]
    [InlineData("reliability", 0.92)]
    public void A_maintenance_plan_is_the_best_of_all_over_the_draws(string goal, double amount)
    {
        var command = $"maintain maintain.yaml --set goal.reliability=null --set goal.{goal}={amount}";
        var draws = new Drawn(command, "components.intake.lifetime.scale", 700, 3000);
        var byDraw = Array.ConvertAll(draws.Values, PlansWithIntake);
        var means = Spans.Tabulate(byDraw[0].Count, plan =>
            byDraw[0][plan] with
            {
                Reliability = byDraw.Average(plans => plans[plan].Reliability),
            }
        );
        double Payoff(ListedPlan plan) =>
            goal == "failure_cost" ? -plan.Cost - (amount * (1 - plan.Reliability))
            : plan.Cost <= amount ? plan.Reliability
            : 0;

        var needed = Math.Max(amount, draws.Found.Number("outcome.mean") - 1e-12);
        var best =
            goal == "reliability"
                ? means
                    .Where(plan => plan.Reliability >= needed)
                    .OrderBy(plan => plan.Cost)
                    .ThenByDescending(plan => plan.Reliability)
                    .First()
                : means.MaxBy(Payoff)!;
        Close.Relative(best.Reliability, draws.Found.Number("robust.outcome.mean"), 1e-9);
        if (goal != "reliability")
        {
            var knowing = byDraw.Average(plans => plans.Max(Payoff));
            Close.Relative(knowing - Payoff(best), draws.Found.Number("worth_knowing.0.value"), 1e-6);
        }
    }

    private static List<ListedPlan> PlansWithIntake(double scale)
    {
        var change = Override.Parse($"components.intake.lifetime.scale={scale}");
        var file = ScenarioFile.Load(new DiskFiles(Tool.Examples), "maintain.yaml", default, change);
        var scenario = (MaintainScenario)file.Bind("maintain", typeof(MaintainScenario)).Scenario;
        return EveryPlan.Of(new SystemModel(scenario, new()));
    }

    private static string Fixed(JsonNode values, params string[] only) =>
        string.Join(
            ' ',
            from each in values.AsObject()
            where only.Length == 0 || only.Contains(each.Key)
            select $"--set decisions.{each.Key}={each.Value?.ToJsonString() ?? "0"}"
        );

    private sealed class Drawn(string command, string key, double low, double high)
    {
        public JsonNode Result { get; } =
            Tool.Run(Tool.Examples, $"{command} --json --uncertain {key}={low}:{high} --draws {Draws}").Json;

        public JsonNode Found => Result["uncertainty"]!;

        public double[] Values => Spans.Tabulate(Draws, draw => low + ((high - low) * (draw + 0.5) / Draws));

        public JsonNode[] Each(string options) =>
            Array.ConvertAll(Values, value =>
                Tool.Run(Tool.Examples, $"{command} --json --set {key}={value} {options}").Json
            );
    }
}
