using System.Text.Json.Nodes;
using static Warrantor.Tests.Support.MonthlyExports;

namespace Warrantor.Tests.Workbench;

/// <summary>An analyst's month in a real browser, from dropped files.</summary>
public sealed class MonthTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly (string Picker, string Role)[] Roles =
    [
        ("0-0", "serial"),
        ("0-1", "built"),
        ("0-2", "sold"),
        ("1-0", "serial"),
        ("1-1", "claimed"),
        ("1-2", "reported"),
        ("1-3", "part"),
        ("1-4", "cost"),
    ];

    [Theory]
    [InlineData("K1,K2,K3,K4,K5,K6")]
    [InlineData("Z1,Z2,Z3,Z4,Z5,Z6")]
    public async Task Unknown_headers_are_mapped_once_and_next_months_files_explain_the_movement(string ofClaims)
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Drop(Coded(visit.Files, November, ofClaims));
        Assert.DoesNotContain("--", await visit.Problems("review"));
        foreach (var (picker, role) in Roles)
        {
            await visit.Choose($"#columns[open] #role-{picker}", role);
        }

        await visit.Answer("review");
        await visit.Click("#columns input[value=ABG]");
        await visit.Type("#option-warranty", "24");
        await visit.Type("#option-as_of", November);
        var november = await Review(visit);
        Assert.Equal(Reserve(Truth(visit, November)), Reserve(november));
        var filtered = november.Number("reconciliations.1.rows.filtered");
        await visit.Text($"#reconciliation td::-p-text({filtered})");

        await visit.Drop(Coded(visit.Files, December, ofClaims));
        await visit.Text("#afresh");
        var december = await Review(visit);
        Assert.Equal(Reserve(Truth(visit, December)), Reserve(december));
        Close.Absolute(Reserve(november), december.Number("forecast.roll_forward.opening"), 0.005);
        Assert.Matches($"since {November}: new sales added .* chiefly because", await visit.Text(".recommendation"));

        await visit.Click("#columns summary");
        await visit.Audit();

        // November's reserve was for all the parts.
        await visit.Click("#columns input[value=pump]");
        await visit.Text("#notice::-p-text(Other rows count now)");
        Assert.Equal(0, (await Review(visit)).Number("forecast.roll_forward.drivers.opening_booked"));
    }

    [Fact]
    public async Task A_warnings_advice_is_a_button_and_the_analysis_opens_in_the_command_and_again_in_the_page()
    {
        await using var visit = await Visit.Begin(chromium);
        var files = Coded(visit.Files, December, "serial,claimed,reported,part,cost,K6");
        File.WriteAllText(files[0], File.ReadAllText(files[0]).Replace("Z1,Z2,Z3", "serial,built,sold"));
        await visit.Drop(files);
        await visit.Answer("review");
        await visit.Click("button.fix::-p-text(Untick ABG)");
        await visit.Type("#option-warranty", "24");
        var reserve = Reserve(await Review(visit));
        var saved = await visit.Download("#save-analysis", "analysis.yaml");
        Assert.Equal(Reserve(Truth(visit, December)), reserve);
        Assert.Equal(reserve, Reserve(visit.Files.Run("review analysis.yaml --json").Json));

        await visit.Open("review", "fleet");
        await visit.Drop(saved);
        await visit.Text("#notice ::-p-text(Now drop)");
        await visit.Drop(files);
        await visit.Text("#notice ::-p-text(has its data)");
        Assert.Equal(reserve, Reserve(await Review(visit)));
    }

    [Fact]
    public async Task One_months_claims_are_not_taken_for_all_of_them()
    {
        await using var visit = await Visit.Begin(chromium);
        var december = Clean(visit.Files, December);
        var november = Clean(visit.Files, November);
        var latest = File.ReadLines(december[1]).Except(File.ReadLines(november[1]).Skip(1));
        await visit.Drop(december[0], november[1]);
        await visit.Answer("review");

        await visit.Drop(visit.Files.PathOf(visit.Files.Write("latest.csv", string.Join('\n', latest))));
        await visit.Click("dialog button.primary");
        await visit.Text("#afresh");
        Close.Relative(Reserve(Truth(visit, December)), Reserve(await Review(visit)), 1e-9);
    }

    [Fact]
    public async Task Other_cover_is_costed_and_the_bad_batch_leads_down_to_its_claims()
    {
        await using var visit = await Visit.Begin(chromium);
        await visit.Drop(Clean(visit.Files, December));
        var reserve = Reserve(await Review(visit));
        await visit.Type("#option-cover", "36");
        var review = await Review(visit);
        Assert.Equal(reserve, Reserve(review));
        var extra = review.Number("forecast.covers.0.extra_cost_per_unit");
        Assert.Matches(
            $"^Cover of 36 months would cost .*, {extra:N2} more than today's 24",
            await visit.Text(".recommendation")
        );

        await visit.Click("a[href='#monitor']");
        Assert.Contains("built in February and March 2025 claim for 'pump'", await visit.Answer("monitor"));
        await visit.Click("#report summary::-p-text(Claims of alert 1)");
        var ofBatch = Fleet.Claims.Except(Fleet.ToCome).Where(claim => Fleet.IsOf(Fleet.Terms.Faults[0], claim));
        Assert.Equal(
            ofBatch.Select(claim => Fleet.Sales[claim.Sale].Serial).Order(),
            (await visit.Texts("#report details[open] td:first-child")).Order()
        );
        await visit.Audit();
    }

    [Fact]
    public async Task A_saved_report_answers_to_the_pointer_and_the_keyboard_and_keeps_text_as_text()
    {
        const string Hostile = "<img src=x onerror=alert(1)></script>";
        await using var visit = await Visit.Begin(chromium);
        await visit.Open("maintain", "maintain");
        await visit.Click("#system summary");
        await visit.Type("#cell-0-name", Hostile);
        await visit.Answer("maintain");
        var saved = await visit.Download("#download-html", "maintain-report.html");
        await visit.Page.HoverAsync("svg[data-readings]");
        Assert.Contains("Cost of the break: ", await visit.Text(".tip"));

        await visit.Page.GoToAsync(new Uri(saved).AbsoluteUri);
        await visit.Page.FocusAsync("svg[aria-label^='Reliability gained']");
        var read = new List<string>();
        for (var bar = 0; bar < 6; bar++)
        {
            read.Add(await visit.Text(".tip > :first-child"));
            await visit.Page.Keyboard.PressAsync("ArrowRight");
        }

        Assert.Equal(6, read.Distinct().Count());
        Assert.Contains($"Component: {Hostile}", read);
        Assert.Null(await visit.Page.QuerySelectorAsync("img"));
        await visit.Audit();
    }

    private static double Reserve(JsonNode review) => review.Number("forecast.reserve.expected");

    private static JsonNode Truth(Visit visit, string end) =>
        visit.Files.Run($"review --json --warranty 24 --as-of {end}", Clean(visit.Files, end)).Json;

    private static async Task<JsonNode> Review(Visit visit)
    {
        await visit.Answer("review");
        return JsonNode.Parse(File.ReadAllText(await visit.Download("#download-json", "review-report.json")))!;
    }
}
