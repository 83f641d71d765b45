using System.Text.Json.Nodes;
using static Warrantor.Tests.Support.MonthlyExports;

namespace Warrantor.Tests.Cli;

public sealed class ReviewTests : IDisposable
{
    private const string Example = "review sales.csv claims.csv --json";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void With_no_options_it_is_the_forecast_and_the_monitor_of_the_same_files()
    {
        var files = Clean(scratch, December);
        var review = scratch.Run("review --json", files).Json;
        var forecast = scratch.Run($"forecast --json --cover 12,36 --since {November}", files).Json;
        var lastMonth = scratch.Run($"review --json --as-of {November}", Clean(scratch, November)).Json;

        Assert.Equal(forecast.ToJsonString(), review["forecast"]!.ToJsonString());
        Assert.Equal(scratch.Run("monitor --json", files).Json.ToJsonString(), review["monitor"]!.ToJsonString());
        Assert.InRange(
            Fleet.ToCome.Sum(claim => claim.Cost!.Value),
            forecast.Number("reserve.lower"),
            forecast.Number("reserve.upper")
        );
        Close.Relative(
            lastMonth.Number("forecast.reserve.expected"),
            review.Number("forecast.roll_forward.opening"),
            0.01
        );
        Assert.Equal(Fleet.Sales.Count, review.Number("reconciliations.0.rows.kept"));
    }

    [Fact]
    public void It_writes_one_report_that_lists_an_alerts_claims_and_replaces_only_a_report()
    {
        var files = Clean(scratch, December);
        var name = $"review-{December}.html";
        Assert.Contains($"Wrote {name}", scratch.Run("review --currency EUR", files).Error);
        var page = File.ReadAllText(scratch.PathOf(name));
        string[] inOrder =
        [
            "Amounts are in EUR",
            "Movement of the reserve",
            "Claims of alert 1",
            "Track record",
            "Cost by month",
            "Parts and batches",
            "Cover compared",
            "What became of the claims",
        ];
        var places = Array.ConvertAll(inOrder, words => page.IndexOf(words, StringComparison.Ordinal));
        Assert.Equal(places.Where(place => place > 0).Order(), places);

        var ofBatch = Fleet.Claims.Except(Fleet.ToCome).Where(claim => Fleet.IsOf(Fleet.Terms.Faults[0], claim));
        Assert.All(ofBatch, claim => Assert.Contains($"<td>{Fleet.Sales[claim.Sale].Serial}</td>", page));

        scratch.Write(name, "mine");
        Assert.Contains("could not be written", scratch.Run("review", files).Error);
        Assert.Equal("mine", File.ReadAllText(scratch.PathOf(name)));
    }

    [Fact]
    public void An_opening_reserve_of_other_units_is_warned_of()
    {
        var files = Clean(scratch, December);
        var own = scratch.Run("review --json", files).Json.Number("forecast.roll_forward.opening");

        Assert.DoesNotContain(
            "far from",
            scratch.Run($"review --json --opening {1.1 * own:F0}", files).Json.Warnings()
        );
        Assert.Contains("far from", scratch.Run($"review --json --opening {2 * own:F0}", files).Json.Warnings());
    }

    [Fact]
    public void A_date_that_never_comes_before_the_failure_is_offered_as_the_report()
    {
        var files = Clean(scratch, December);
        File.WriteAllText(files[1], File.ReadAllText(files[1]).Replace("claimed,reported", "failure date,XQ date"));

        Assert.Contains("--column 'reported=XQ date'", scratch.Run("inspect --json", files).Json.Warnings());
    }

    [Fact]
    public void The_first_page_names_the_alert_folds_options_away_and_lists_claim_numbers()
    {
        var files = Clean(scratch, December);
        var numbered = File.ReadAllLines(files[1]).Select((row, at) => $"{row},{(at == 0 ? "claim no" : $"RMA{at}")}");
        File.WriteAllLines(files[1], numbered);

        var said = scratch.Run("review --out review.html", files).Output.Replace('\n', ' ');
        var page = File.ReadAllText(scratch.PathOf("review.html"));

        Assert.Matches("alert. Units built", said);
        Assert.Matches("For the analyst</summary>[^<]*--as-of", page);
        Assert.Contains(">RMA", page);
    }

    [Fact]
    public void Piped_data_are_enough_since_they_are_read_once()
    {
        var claims = File.ReadAllBytes(Path.Combine(Tool.Examples, "claims.csv"));
        Assert.Equal(
            Tool.Run(Tool.Examples, Example).Json.Number("forecast.reserve.expected"),
            Tool.Pipe(claims, Tool.Examples, "review sales.csv - --json").Json.Number("forecast.reserve.expected")
        );
    }

    [Theory]
    [InlineData("2025-12-31", "2025-11-30")]
    [InlineData("2025-12-20", "2025-11-30")]
    [InlineData("2025-12-03", "2025-10-31")]
    public void Last_month_is_a_whole_month_or_most_of_one(string end, string since) =>
        Assert.Equal(
            since,
            (string)Tool.Run(Tool.Examples, $"{Example} --as-of {end}").Json.At("forecast.roll_forward.since")!
        );

    [Theory]
    [InlineData("", "No cost is known", "Expect ")]
    [InlineData("--cost 50", "it needs the length of today's cover", "No end of cover is known")]
    [InlineData("--cost 50 --warranty 24", "the data have no dates", "Reserve ")]
    public void What_the_data_cannot_give_is_left_out_with_its_reason(string options, string reason, string opening)
    {
        scratch.Write("lives.csv", "age,status,count\n3,failed,4\n7,failed,5\n11,failed,9\n12,running,400\n");
        var review = scratch.Run($"review lives.csv --json {options}").Json;
        Assert.Null(review["monitor"]);
        Assert.Contains(reason, review.Warnings());
        Assert.Contains("no scan could be made", review.Warnings());
        Assert.StartsWith(opening, scratch.Run($"review lives.csv {options}").Output);
    }

    [Fact]
    public void An_intervals_ends_are_numbers_in_cells_of_their_own()
    {
        var review = Tool.Run(Tool.Examples, $"{Example} --out", scratch.PathOf("r.csv")).Json;
        var row = File.ReadLines(scratch.PathOf("r.csv")).Single(line => line.Contains("Reserve, at present value"));
        JsonNode reserve = review.At("forecast.reserve")!;
        Assert.Contains($",{reserve.Number("expected")},,{reserve.Number("lower")},{reserve.Number("upper")}", row);
    }

    [Theory]
    [InlineData("USD", false)]
    [InlineData("$", false)]
    [InlineData("EUR", true)]
    public void A_label_that_is_not_the_files_currency_is_warned_of(string currency, bool isOther)
    {
        scratch.Write("lives.csv", "age,status,cost (USD)\n3,failed,40\n7,failed,50\n9,failed,20\n12,running,\n");
        var forecast = scratch.Run($"forecast lives.csv --json --currency {currency}").Json;
        Assert.Equal(currency, (string)forecast["currency"]!);
        Assert.Equal(isOther, forecast.Warnings().Contains("only labels them", StringComparison.Ordinal));
    }

    [Fact]
    public void A_role_can_be_tied_to_one_of_two_tables_with_the_same_headers()
    {
        var files = Coded(scratch, December, claimHeaders: "Z1,Z2,Z3,Z4,Z5,Z6");
        var roles =
            $"--column serial=Z1 --column built=Z2@one-{December}.csv --column sold=Z3@one-{December}.csv "
            + $"--column claimed=Z2@two-{December}.csv --column reported=Z3@two-{December}.csv "
            + "--column part=Z4 --column cost=Z5 --where Z6=OK";
        Assert.Equal(
            scratch.Run("forecast --json", Clean(scratch, December)).Json.Number("reserve.expected"),
            scratch.Run($"forecast --json {roles}", files).Json.Number("reserve.expected")
        );
    }
}
