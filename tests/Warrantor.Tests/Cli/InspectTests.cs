using System.Text;
using System.Text.Json.Nodes;
using Warrantor.Reports;
using Warrantor.Reports.Rendering;

namespace Warrantor.Tests.Cli;

public sealed class InspectTests : IDisposable
{
    private const string Inspect = "inspect sales.csv claims.csv --as-of 2024-12-31 --where Status!=Rejected";

    private readonly Scratch scratch = new();

    public InspectTests()
    {
        scratch.Write("sales.csv", "VIN,Sale date\nA1,2024-01-10\nA2,2024-01-12\nA3,2024-02-05\nA4,2024-03-09\n");
        scratch.Write(
            "claims.csv",
            """
            Claim no,VIN,Repair date,Amount,Status
            C1,A1,2024-05-02,100.25,Paid
            C1,A1,2024-05-02,20,Paid
            C2,A2,2024-06-03,40,Paid
            C2,A2,2024-06-20,-40,Paid
            C3,A3,2024-07-04,7,Rejected
            C4,A4,2025-02-05,300,Paid
            C5,Z9,2024-08-06,5000,Paid
            """
        );
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_row_and_all_its_money_is_accounted_for()
    {
        var result = scratch.Run($"{Inspect} --skip-bad-rows --json").Json;

        string[] fates = ["read", "kept", "joined", "reversed", "filtered", "late", "set_aside", "bad"];
        Assert.Equal([7, 1, 1, 2, 1, 1, 0, 1], fates.Select(fate => result.Number($"reconciliations.1.rows.{fate}")));
        Assert.Equal(
            [5427.25, 100.25, 20, 0, 7, 300, 0, 5000],
            fates.Select(fate => result.Number($"reconciliations.1.amounts.{fate}"))
        );
        Assert.Equal(4, result.Number("data.units"));
        Assert.Equal(1, result.Number("data.claims"));
        Assert.True((bool)result.At("data.claim_ends_unit")!);
        Assert.Equal("cost", (string?)result.At("tables.1.columns.3.role"));
        Assert.Equal("""{"value":"Paid","rows":6}""", result.At("tables.1.columns.4.samples.0")!.ToJsonString());
    }

    [Fact]
    public void The_text_shows_the_sum_to_the_cent_and_each_columns_values()
    {
        var text = scratch.Run($"{Inspect} --skip-bad-rows").Output;

        Assert.Matches(@"= Read +7 +5,427\.25\n", text);
        Assert.Matches(@"Status +– +Paid \(6\) \| Rejected \(1\)\n", text);
    }

    [Fact]
    public void Bad_rows_are_refused_with_the_option_that_gets_past_them() =>
        scratch.Run(Inspect).Refuses(2, "claims.csv:8: unknown serial", "Add --skip-bad-rows");

    [Fact]
    public void A_refusal_that_skipping_would_not_mend_still_shows_the_values()
    {
        var outcome = scratch.Run("inspect sales.csv claims.csv --where Status=Payed");

        outcome.Refuses(2, "leaves no claims", "'Status': Paid (6) | Rejected (1)");
        Assert.DoesNotContain("--skip-bad-rows", outcome.Error);
    }

    [Fact]
    public void The_options_of_a_forecast_are_passed_on_and_not_used()
    {
        var outcome = scratch.Run($"{Inspect} --skip-bad-rows --warranty 24 --future-sales 5,6 --out l.csv --json");

        Assert.Contains("no effect: --warranty, --future-sales", (string?)outcome.Json["method"]);
        Assert.Contains(
            "warrantor forecast l.csv --as-of 2024-12-31 --warranty 24 --future-sales 5,6\n",
            outcome.Error
        );
        Assert.DoesNotContain("--warranty", scratch.Run("inspect --help").Output);
    }

    [Fact]
    public void Json_and_html_files_hold_the_report()
    {
        var outcome = scratch.Run($"{Inspect} --skip-bad-rows --out r.json --out r.html --json");

        Assert.Equal(outcome.Output, File.ReadAllText(scratch.PathOf("r.json")));
        Assert.Contains("What became of the claims", File.ReadAllText(scratch.PathOf("r.html")));
    }

    [Fact]
    public void Standard_input_is_read_like_a_file()
    {
        var claims = File.ReadAllBytes(Path.Combine(Tool.Examples, "claims.csv"));

        var piped = Tool.Pipe(claims, Tool.Examples, "fit sales.csv - --model weibull --json").Json;

        var named = Tool.Run(Tool.Examples, "fit sales.csv claims.csv --model weibull --json").Json;
        Assert.True(JsonNode.DeepEquals(named["models"], piped["models"]));
    }

    [Fact]
    public void Standard_input_is_named_in_errors_and_is_no_place_for_a_scenario()
    {
        var table = Encoding.UTF8.GetBytes("hours,failed\n5,1\nsoon,1\n7,0\n");

        Tool.Pipe(table, scratch.Folder, "inspect -").Refuses(2, "standard input:3:", "Add --skip-bad-rows");
        Tool.Pipe(table, scratch.Folder, "plan -").Refuses(2, "a scenario cannot come from standard input");
        scratch.Run("fit -").Refuses(2, "nothing is piped");
    }

    [Fact]
    public void A_sheet_is_chosen_only_in_files_that_have_sheets()
    {
        scratch.Run($"{Inspect} --skip-bad-rows --out l.xlsx");

        scratch
            .Run("fit sales.csv claims.csv --sheet claims")
            .Refuses(2, "sales.csv: is a text file, which has no sheets");
        Assert.Equal(1, scratch.Run("inspect sales.csv l.xlsx --sheet claims --json").Json.Number("data.claims"));
    }

    [Theory]
    [InlineData("--where 'Status!=On  hold'")]
    [InlineData("--column 'cost=Parts cost+Labour cost'")]
    [InlineData("--column \"sold=Date d'achat du client\"")]
    [InlineData(@"--where 'Pay $!=It'\''s on hold'")]
    [InlineData("--repairable --as-of 2025-06-30 --by 'Rate % a b'")]
    public void Advice_is_never_broken_over_lines(string advice)
    {
        const int Width = 50;
        for (var words = 1; words < Width; words++)
        {
            var warning = $"The unit's {string.Concat(Enumerable.Repeat("a ", words))}add {advice}, or don't go on.";
            var result = new SweepResult("", [], []) { Warnings = [warning] };

            var text = new TerminalText(Width, colour: false).Render(new Report("", "", [], result));

            Assert.Contains(advice, text);
            Assert.All(text.Split('\n').Where(line => !line.StartsWith(advice, StringComparison.Ordinal)), line =>
                Assert.InRange(line.Length, 0, Width)
            );
        }
    }
}
