using System.Text.Json.Nodes;
using static Warrantor.Tests.Support.MonthlyExports;

namespace Warrantor.Tests.Workbench;

/// <summary>From data, an example or nothing to a decision, in a real browser.</summary>
public sealed class DecisionTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Rows = """
        intake||working|700|2200|2.2|clean|600|0.5|0.6
        pump 1|Pumps|failed|470|900|2.4|overhaul|2400|1|0.2
        pump 2|Pumps|working|540|900|2.4|overhaul|2400|1|0.2
        pump 3|Pumps|working|610|900|2.4|overhaul|2400|1|0.2
        valve 1|Valves|working|900|1800|1.5|replace|800|0.5|0
        valve 2|Valves|working|900|1800|1.5|replace|800|0.5|0
        panel||working|300|6000|1.1
        """;

    [Fact]
    public async Task Data_carried_into_a_price_cost_what_the_review_says_and_borrow_nothing()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Open("price", "price");
        var files = Clean(visit.Files, December);
        var review = visit.Files.Run("review --json --discount-rate 5%/year", files).Json;
        await visit.Drop(files);
        await visit.Type("#option-discount_rate", "5%/year");
        await visit.Answer("review");
        await visit.Click("#carry-price");

        var price = await Result(visit, "price");
        Close.Relative(
            review.Number("forecast.cover_today.cost_per_unit.expected"),
            price.Number("expected_cost"),
            1e-5
        );
        Close.Relative(Fleet.Sales.Count(sale => sale.Sold.Year == 2025), price.Number("reserve.units"), 0.005);
        Assert.Empty(price["buyers"]!.AsArray());
        Assert.Empty(await visit.Texts(".borrowed"));

        await visit.Type("#field-warranty-length", "60");
        Assert.Contains("end at age 24", await visit.Answer("price"));
        await visit.Audit();
    }

    [Fact]
    public async Task A_plan_asks_for_what_is_missing_and_marks_what_it_borrows_until_that_is_changed()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Drop(Clean(visit.Files, December));
        await visit.Click("#carry-plan");
        await visit.Type("#ask-price", "2,000");
        await visit.Type("#ask-unit_cost", "1250");
        await visit.Click("dialog button.primary");
        await visit.Type("#ask-price[aria-invalid]", "2000");
        await visit.Click("dialog button.primary");

        Assert.Contains("This rests on 3 figures from an example", await visit.Answer("plan"));
        Assert.Equal(3, (await visit.Texts(".form .borrowed")).Length);
        Assert.Equal(3, (await visit.Texts("#report .borrowed")).Length);
        Assert.True(
            await visit.Page.EvaluateExpressionAsync<bool>(
                "document.querySelector('#field-decisions-price').getBoundingClientRect().top < innerHeight"
            )
        );

        await visit.Type("#field-demand-today-price_elasticity", "3");
        await visit.Click("#field-sales_periods--box .loan button");
        await visit.Answer("plan");
        await visit.Download("#download-scenario", "plan.yaml");
        Assert.StartsWith("One figure is still an example's", visit.Files.Run("plan plan.yaml --json").Json.Warnings());
        Assert.Single(await visit.Texts(".form .borrowed"));
        await visit.Audit();
    }

    [Fact]
    public async Task Another_time_unit_gives_the_same_answer_and_sweeps_and_ranges_run_in_the_page()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Open("price", "price");
        var cost = (await Result(visit, "price")).Number("expected_cost");
        await visit.Choose("#field-time_unit", "month");
        await visit.Text("#notice ::-p-text(converted to months)");
        Close.Relative(cost, (await Result(visit, "price")).Number("expected_cost"), 1e-9);
        Assert.Equal("36", await visit.Text("#field-warranty-length"));

        // The cost is a straight line in that of a repair.
        await visit.Click("#uncertain summary");
        await visit.Choose("#uncertain-add", "repair_cost.mean");
        Close.Relative(cost, (await Result(visit, "price")).Number("uncertainty.outcome.mean"), 1e-9);

        await visit.Click("#sweep summary");
        await visit.Choose("#sweep-add", "warranty.length");
        await visit.Type("#sweep-0-from", "12");
        await visit.Type("#sweep-0-to", "36");
        await visit.Type("#sweep-0-step", "12");
        Close.Relative(cost, (await Result(visit, "price")).Number("runs.2.result.expected_cost"), 1e-9);
        await visit.Audit();
    }

    [Fact]
    public async Task A_system_of_eight_is_entered_from_blank_and_survives_a_renaming()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Click("#blank");
        await visit.Type("#field-mission-duration", "90");
        await visit.Type("#field-goal-reliability", "0.92");
        await visit.Paste("#cell-0-name", Rows.Replace('|', '\t'));
        await visit.Choose("#needs-0", "2");
        await visit.Click("#add-component");
        string[] cells = ["name", "age", "lifetime-scale", "lifetime-shape", "actions-0-name", "actions-0-cost"];
        foreach (var (cell, text) in cells.Zip(["motor", "1500", "3000", "1.8", "rewire", "1300"]))
        {
            await visit.Type($"#cell-7-{cell}", text);
        }

        // On the way, the name is another component's.
        await visit.Type("#cell-1-name", "pump 2");
        await visit.Page.Keyboard.SendCharacterAsync("b");

        var plan = (await Result(visit, "maintain"))["plan"]!;
        Close.Relative(ReliabilityOf(plan["actions"]!.AsArray()), plan.Number("reliability"), 1e-9);
        Assert.Equal(8, (await visit.Texts(".diagram .box")).Length);
        Assert.Equal(
            plan["actions"]!.AsArray().Select(job => $"{job!["component"]}{job["action"]}").Order(),
            (await visit.Texts(".diagram .worked-on")).Order()
        );
        await visit.Audit();
    }

    [Fact]
    public async Task Work_that_the_first_release_saved_opens_whole()
    {
        const string Restore = """
            async (state, id, text) => {
              const { keepBlob } = await import('/blobs.js');
              await keepBlob(id, new Blob([text]));
              localStorage.setItem('warrantor-1', state);
            }
            """;
        var folder = Compatibility.VersionOneTests.Folder;
        var state = File.ReadAllText(Path.Combine(folder, "workbench.json"));
        var saved = JsonNode.Parse(state)!;
        await using var visit = await Visit.Begin(chromium);
        await visit.Page.EvaluateFunctionAsync(
            Restore,
            state,
            (string)saved.At("inputs.data.files")!["returns.csv"]!,
            File.ReadAllText(Path.Combine(folder, "returns.csv"))
        );
        await visit.RestartServer();

        await visit.Click("a[href='#forecast']");
        var expected = Tool.Run(
            folder,
            "forecast returns.csv --json --model weibull --warranty 6 --cost 40 --future-sales 100,200"
        );
        Assert.Equal(expected.Json.ToJsonString(), (await Result(visit, "forecast")).ToJsonString());

        await visit.Click("a[href='#price']");
        await visit.Answer("price");
        Assert.Equal((string)saved.At("inputs.price.text")!, await visit.Text("#yaml"));
        Assert.Contains("Warranty: length from 2 to 3", await visit.Text("#pinned"));
    }

    private static double ReliabilityOf(JsonArray jobs)
    {
        double Survives(string name, double age, double scale, double shape)
        {
            var start = jobs.FirstOrDefault(job => (string)job!["component"]! == name)?.Number("age_after") ?? age;
            return Math.Exp(Math.Pow(start / scale, shape) - Math.Pow((start + 90) / scale, shape));
        }

        var a = jobs.Any(job => (string)job!["component"]! == "pump 2b") ? Survives("pump 2b", 470, 900, 2.4) : 0;
        var b = Survives("pump 2", 540, 900, 2.4);
        var c = Survives("pump 3", 610, 900, 2.4);
        var pumps = (a * b) + (a * c) + (b * c) - (2 * a * b * c);
        var valves = 1 - ((1 - Survives("valve 1", 900, 1800, 1.5)) * (1 - Survives("valve 2", 900, 1800, 1.5)));
        var others = Survives("intake", 700, 2200, 2.2) * Survives("panel", 300, 6000, 1.1);
        return pumps * valves * others * Survives("motor", 1500, 3000, 1.8);
    }

    private static async Task<JsonNode> Result(Visit visit, string study)
    {
        await visit.Answer(study);
        return JsonNode.Parse(File.ReadAllText(await visit.Download("#download-json", $"{study}-report.json")))!;
    }
}
