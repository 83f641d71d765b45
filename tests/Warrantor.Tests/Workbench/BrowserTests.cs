using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Warrantor.Tests.Workbench;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly string[] SalesAndClaims =
    [
        Path.Combine(Tool.Examples, "sales.csv"),
        Path.Combine(Tool.Examples, "claims.csv"),
    ];

    [Fact]
    public async Task Dropped_files_lead_to_a_fit_a_forecast_a_plan_and_a_report()
    {
        await using var visit = await Visit.Begin(chromium);
        var scale = Tool.Run(Tool.Examples, "fit sales.csv claims.csv --warranty 24 --json")
            .Json.Number("models.0.parameters.scale");

        await visit.DropInto("fit", SalesAndClaims);
        await visit.Type("#option-warranty", "24");
        Assert.Contains("The best model is weibull", await visit.Answer("fit"));
        Assert.Contains("4,000 units and 433 failures", await visit.Text("#reading"));

        await visit.Click("a[href='#forecast']");
        await visit.Answer("forecast");
        Assert.Equal(
            Tool.Run(Tool.Examples, "forecast sales.csv claims.csv --warranty 24 --json").Output,
            File.ReadAllText(await visit.Download("#download-json", "forecast-report.json"))
        );

        await visit.Click("a[href='#fit']");
        await visit.Answer("fit");
        await CarryIntoPlan(visit);
        await visit.Answer("plan");
        Close.Relative(scale, await Scale(visit), 1e-6);
        await visit.Download("#download-scenario", "plan.yaml");
        visit.Files.Run("plan plan.yaml --out expected.html");
        Assert.Equal(
            File.ReadAllText(visit.Files.PathOf("expected.html")),
            File.ReadAllText(await visit.Download("#download-html", "plan-report.html"))
        );
        using var workbook = ZipFile.OpenRead(await visit.Download("#download-xlsx", "plan-report.xlsx"));
        Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));

        // This resale is in years.
        await visit.Drop(Path.Combine(Tool.Examples, "resale.yaml"));
        await visit.Answer("resale");
        await visit.Click("a[href='#fit']");
        await visit.Answer("fit");
        await visit.Click("#carry-resale");
        await visit.Problems("resale");
        Close.Relative(scale / 12, await Scale(visit), 1e-6);
    }

    [Fact]
    public async Task Competing_modes_are_carried_into_a_scenario_and_can_be_edited_there()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.DropInto("fit", SalesAndClaims);
        await visit.Type("#option-warranty", "24");
        await visit.Type("#option-at", "12, 24");
        await visit.Click("summary::-p-text(Reading the files)");
        await visit.Type("#option-by", "part");
        await visit.Page.WaitForSelectorAsync("#carry-model option[value=combined]");
        await visit.Choose("#carry-model", "combined");
        await CarryIntoPlan(visit);
        var before = await visit.Answer("plan");

        await visit.Click("#field-lifetime-modes-0--box > summary");
        await visit.Choose("#field-lifetime-modes-0-distribution", "exponential");
        await visit.Type("#field-lifetime-modes-0-scale", "55");
        Assert.NotEqual(before, await visit.Answer("plan"));
        Assert.Contains("scale: 55", await visit.Text("#yaml"));
    }

    [Fact]
    public async Task The_forecast_form_takes_yearly_rates_other_cover_and_a_model_of_its_own()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.DropInto("fit", SalesAndClaims);
        await visit.Type("#option-warranty", "24");
        await visit.Answer("fit");
        await visit.Click("a[href='#forecast']");
        await visit.Answer("forecast");

        Assert.Equal("Today's cover", await visit.Text("label[for=option-warranty]"));
        Assert.Equal("Cover to try", await visit.Text("label[for=option-cover]"));
        await visit.Type("#option-since", "03/04/2025");
        await visit.Problems("forecast");
        Assert.Contains("could be 2025-04-03", await visit.Text("#option-since--error"));

        await visit.Type("#option-since", "2024");
        await visit.Type("#option-opening", "1250000");
        await visit.Type("#option-cover", "36, 48");
        await visit.Type("#option-discount_rate", "5% per year");
        Assert.Matches(@"0\.407\s% a month, which is 5\s% a year", await visit.Answer("forecast"));

        await visit.Click("summary::-p-text(More options)");
        await visit.Choose("#option-model", "claim-rates");
        await visit.Click("a[href='#fit']");
        await visit.Answer("fit");
        Assert.Equal("", await visit.Text("#option-model"));
        Assert.Null(await visit.Page.QuerySelectorAsync("#option-model [value=claim-rates]"));
        await visit.Click("a[href='#forecast']");
        await visit.Problems("forecast");
        Assert.Equal("claim-rates", await visit.Text("#option-model"));
    }

    [Fact]
    public async Task The_fleet_example_leads_to_another_cover_and_a_roll_forward_beside_a_pin()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Open("forecast", "fleet");
        Assert.Equal("20000", await visit.Text("#option-usage_limit"));
        Assert.Equal("", await visit.Text("#option-report_lag"));
        Assert.Contains("Track record", await visit.Answer("forecast"));
        await visit.Click("#pin");

        await visit.Type("#option-cover", "36");
        await visit.Click("summary::-p-text(More options)");
        await visit.Type("#option-margin", "400");
        await visit.Type("#option-since", "2024-12-31");
        var report = await visit.Answer("forecast");

        Assert.Contains("pays if sales rise by", report);
        Assert.Contains("Movement of the reserve", report);
        Assert.Contains("Key figures against the pinned", report);
    }

    [Fact]
    public async Task A_yearly_rate_typed_in_a_scenarios_form_reaches_its_text_and_survives_a_restart()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Open("price", "price");

        await visit.Type("#field-discount_rate", "1%/quarter");
        await visit.Answer("price");
        await visit.RestartServer();

        Assert.Matches(@"Discounted at 4\.06\s% a year", await visit.Answer("price"));
        Assert.Contains("discount_rate: 1%/quarter", await visit.Text("#yaml"));
    }

    [Fact]
    public async Task Any_number_of_files_in_any_format_can_be_chosen_and_read_with_options()
    {
        await using var visit = await Visit.Begin(chromium);
        var files = visit.Files;
        files.Write("north.csv", "month,shipped,1,2,3\n2024-01,2000,1,3,6\n2024-02,3000,2,4,\n2024-03,1000,3,,");
        files.Write("south.tsv", "month\tshipped\t1\t2\n2024-02\t5000\t1\t2\n2024-03\t4000\t2\t");
        using (var packed = new GZipStream(File.Create(files.PathOf("west.csv.gz")), CompressionMode.Compress))
        {
            packed.Write("month,shipped,age 1,age 2\n2024-02,7000,1,5\n2024-03,8000,1,"u8);
        }

        var picker = await visit.Page.QuerySelectorAsync("#picker:not([accept])");
        await picker.UploadFileAsync(files.PathOf("north.csv"), files.PathOf("south.tsv"), files.PathOf("west.csv.gz"));
        await visit.Problems("review");
        await visit.Click("a[href='#fit']");
        await visit.Problems("fit");
        await visit.Page.EvaluateExpressionAsync(
            "document.querySelector('#option-per').closest('details').open = true"
        );
        await visit.Type("#option-per", "1000");
        await visit.Click("#option-cumulative");
        await visit.Type("#option-where", "shipped!=8000\nshipped!=4000");
        await visit.Type("#option-exchange", "USD=0.9");
        await visit.Choose("#option-hidden", "exclude");

        // The last running total of each cohort that is left, times its thousands: 12 + 12 + 3 + 10 + 35.
        Assert.Contains("“Exchange rates” was not used", await visit.Answer("fit"));
        Assert.Contains("18,000 units and 72 failures", await visit.Text("#reading"));
        var report = File.ReadAllText(await visit.Download("#download-html", "fit-report.html"));
        Assert.Contains("Hidden rows", report);
    }

    [Fact]
    public async Task Each_other_study_answers_with_labelled_fields_on_a_narrow_screen()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Page.SetViewportAsync(new() { Width = 390, Height = 800 });
        foreach (var study in new[] { "price", "resale", "maintain" })
        {
            await visit.Drop(Path.Combine(Tool.Examples, $"{study}.yaml"));
            await visit.Answer(study);

            Assert.Equal(
                Tool.Run(Tool.Examples, $"{study} {study}.yaml --json").Output,
                File.ReadAllText(await visit.Download("#download-json", $"{study}-report.json"))
            );
            Assert.Equal(390, await visit.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
            Assert.Empty(
                await visit.Page.EvaluateExpressionAsync<string[]>(
                    "[...document.querySelectorAll('input, select, textarea')].filter(each => !each.labels.length && "
                        + "!each.ariaLabel).map(each => each.outerHTML)"
                )
            );
        }
    }

    [Fact]
    public async Task An_error_shows_at_its_field_and_line_and_the_old_answer_is_marked()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Drop(Path.Combine(Tool.Examples, "price.yaml"));
        await visit.Answer("price");

        await visit.Type("#field-warranty-length", "three");
        await visit.Problems("price");
        Assert.Contains("must be a plain number", await visit.Text("#field-warranty-length--error"));
        Assert.NotNull(await visit.Page.QuerySelectorAsync("#field-warranty-length[aria-invalid]:focus"));
        Assert.StartsWith("Out of date", await visit.Text("#status"));
        Assert.NotNull(await visit.Page.QuerySelectorAsync("#download-html:disabled"));
        Assert.Equal(Client.Example("price.yaml").Replace("length: 3", "length: three"), await visit.Text("#yaml"));

        await visit.Click("#show-yaml");
        await visit.Type("#yaml", "kind: price\nwarranty: [\n");
        await visit.Problems("price");
        Assert.StartsWith("Line 2:", await visit.Text("#yaml-errors"));

        await visit.Type("#yaml", Client.Example("price.yaml").Replace("length: 3", "length: 2"));
        await visit.Answer("price");
        Assert.Equal(
            ("2", ""),
            (await visit.Text("#field-warranty-length"), await visit.Text("#field-warranty-length--error"))
        );
    }

    [Fact]
    public async Task Lists_ranges_and_lifetimes_change_shape_in_the_form()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Open("price", "price-paper");

        await visit.Choose("#field-lifetime-distribution", "exponential");
        Assert.Null(await visit.Page.QuerySelectorAsync("#field-lifetime-shape"));
        await visit.Click("#field-buyers-0--box > summary");
        await visit.Click("#field-buyers-0--remove");
        await visit.Click("#field-buyers--add");
        await visit.Type("#field-buyers-2-name", "<img src=x>");
        await visit.Type("#field-buyers-2-share", "0.5");
        Assert.Contains("<img src=x>", await visit.Answer("price"));
        Assert.Null(await visit.Page.QuerySelectorAsync("main img"));
        var yaml = await visit.Text("#yaml");
        Assert.Contains("lifetime: {distribution: exponential, scale: 3.077}\n", yaml);
        Assert.DoesNotContain("name: neutral", yaml);

        await visit.Open("resale", "resale-paper");
        await visit.Choose("#field-age--mode", "range");
        await visit.Type("#field-age-max", "4.5");
        await visit.Answer("resale");
        Assert.Contains("age: {min: 4, max: 4.5}   ", await visit.Text("#yaml"));
    }

    [Fact]
    public async Task Edits_and_files_outlast_a_reload_and_a_restart()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.DropInto(
            "fit",
            visit.Files.PathOf(
                visit.Files.Write("a&amp;b.csv", "time,event,<i>x\n1,failed,\n2,failed,\n4,failed,\n5,censored,\n")
            )
        );
        await visit.Answer("fit");
        await visit.Choose("#option-model", "exponential");
        var fit = await visit.Answer("fit");
        Assert.Contains("a&amp;b.csv", await visit.Text(".files li span"));
        Assert.Contains("<i>x", await visit.Text("#reading"));

        // These ages have no unit, so nothing is carried until the user names one.
        await visit.Click("#carry-price");
        await visit.Type("#ask-cost", "80");
        await visit.Type("#ask-cover", "24");
        await visit.Click("dialog button.primary");
        Assert.NotNull(await visit.Page.QuerySelectorAsync("#ask-unit:invalid:focus"));
        await visit.Choose("#ask-unit", "year");
        await visit.Click("dialog button.primary");
        await visit.Type("#field-units", "777");
        await visit.RestartServer();

        await visit.Answer("price");
        Assert.Contains("warranty: {length: 2}\nunits: 777\n", await visit.Text("#yaml"));
        Close.Relative((1 + 2 + 4 + 5) / 3.0, await Scale(visit), 1e-6);
        await visit.Click("a[href='#fit']");
        Assert.Equal(fit, await visit.Answer("fit"));
    }

    [Fact]
    public async Task Files_dropped_one_at_a_time_pair_with_each_other_and_not_with_an_example()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Open("fit", "sales-claims");

        await visit.Drop(SalesAndClaims[0]);
        await visit.Text("#problems li");
        Assert.Equal("", await visit.Text("#option-warranty"));
        await visit.Drop(SalesAndClaims[1]);
        Assert.Contains("433 failures", await visit.Text("#reading p"));

        await visit.Click("#undo");
        await visit.Text("#problems li");
        Assert.Single(await visit.Page.QuerySelectorAllAsync(".files li"));
    }

    [Fact]
    public async Task A_dropped_scenario_that_cannot_be_read_opens_as_yaml_to_be_mended()
    {
        await using var visit = await Visit.Begin(chromium);

        await visit.Drop(
            visit.Files.PathOf(visit.Files.Write("mine.yaml", Client.Example("price.yaml") + "units: 5\n"))
        );

        Assert.Contains("duplicate", await visit.Problems("price"));
        Assert.NotNull(await visit.Page.QuerySelectorAsync(".yaml:not([hidden]) mark"));
    }

    [Fact]
    public async Task The_keyboard_alone_opens_edits_and_pins()
    {
        await using var visit = await Visit.Begin(chromium);
        async Task Press(string id, string key, bool backwards = false)
        {
            await (backwards ? visit.Page.Keyboard.DownAsync("Shift") : Task.CompletedTask);
            for (
                var presses = 0;
                await visit.Page.EvaluateExpressionAsync<string>("document.activeElement.id") != id;
                presses++
            )
            {
                Assert.True(presses < 60, $"Tab does not reach {id}.");
                await visit.Page.Keyboard.PressAsync("Tab");
            }

            await visit.Page.Keyboard.UpAsync("Shift");
            await visit.Page.Keyboard.PressAsync(key);
        }

        await Press("example-price-price", "Enter");
        await visit.Answer("price");
        await Press("to-answer", "Enter");
        await Press("pin", "Enter");
        await Press("field-warranty-length", "2", backwards: true);

        Assert.Contains("Difference", await visit.Answer("price"));
        Assert.Contains("Warranty: length from 3 to 2", await visit.Text("#pinned"));
        var compared = JsonNode.Parse(File.ReadAllText(await visit.Download("#download-json", "price-report.json")))!;
        var expected = Tool.Run(
            Tool.Examples,
            "price price.yaml --set warranty.length=2 --compare price.yaml --json"
        ).Json;
        Assert.Equal(
            expected.At("comparison.differences")!.ToJsonString(),
            compared.At("comparison.differences")!.ToJsonString()
        );
        await Press("unpin", "Enter");
        Assert.DoesNotContain("Difference", await visit.Answer("price"));
    }

    private static async Task CarryIntoPlan(Visit visit)
    {
        await visit.Click("#carry-plan");
        await visit.Type("#ask-price", "255");
        await visit.Type("#ask-unit_cost", "165");
        await visit.Click("dialog button.primary");
    }

    private static async Task<double> Scale(Visit visit) =>
        double.Parse(await visit.Text("#field-lifetime-scale"), CultureInfo.InvariantCulture);
}
