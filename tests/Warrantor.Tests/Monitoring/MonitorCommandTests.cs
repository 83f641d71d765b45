using System.Text.Json.Nodes;

namespace Warrantor.Tests.Monitoring;

public sealed class MonitorCommandTests : IDisposable
{
    private const string Files = "sales.csv claims.csv --as-of 2025-12-31 --warranty 24";

    private static readonly Fault BadBatch = new(8) { Built = (-10, -9) };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_result_has_the_alert_and_the_list_has_its_serials()
    {
        var fleet = WriteFleet();
        var alert = scratch.Run($"monitor {Files} --json --out units.csv").Json.At("alerts.0")!;
        var rows = File.ReadAllLines(scratch.PathOf("units.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        var built = fleet.Sales.Where(sale => PartsFleet.MonthOf(sale.Built!.Value) is -10 or -9);

        Assert.Equal("batch pump 2025-02 2025-03", $"{alert["kind"]} {alert["part"]} {alert["from"]} {alert["to"]}");
        Assert.Equal(alert.Number("observed") - alert.Number("expected"), alert.Number("excess_claims.so_far"), 1e-6);
        Assert.InRange(alert.Number("p_value"), 1e-4, 1e-3);
        Assert.Equal(built.Select(sale => sale.Serial).Order(), rows.Select(row => row[6]).Order());
        Assert.Equal(alert.Number("observed"), rows.Sum(row => int.Parse(row[10], null)));
    }

    [Fact]
    public void The_report_has_its_pictures_and_keeps_a_name_as_text()
    {
        WriteFleet();
        scratch.Write("claims.csv", File.ReadAllText(scratch.PathOf("claims.csv")).Replace("pump", "=<b>pump"));
        var outcome = scratch.Run($"monitor {Files} --out report.html --out units.csv --out report.xlsx");
        var page = File.ReadAllText(scratch.PathOf("report.html"));

        Assert.StartsWith("Units built in February and March 2025 claim for '=<b>pump'", outcome.Output);
        Assert.All(["Cost by part", "Claims per thousand units: ", "by batch and age"], title =>
            Assert.Contains(title, page)
        );
        Assert.DoesNotContain("<b>pump", page);
        Assert.Contains(",'=<b>pump,", File.ReadAllText(scratch.PathOf("units.csv")));
    }

    [Fact]
    public void Claims_per_thousand_are_those_counted_on_a_batch_that_is_old_enough()
    {
        var fleet = WriteFleet();
        var batch = scratch.Run($"monitor {Files} --json").Json["batches"]!
            .AsArray()
            .First(each => (string)each!["batch"]! == "2023-06")!;
        bool IsOfBatch(int unit) => PartsFleet.MonthOf(fleet.Sales[unit].Built!.Value) == -30;
        var units = Enumerable.Range(0, fleet.Sales.Count).Count(IsOfBatch);
        var inYear = fleet.Claims.Count(claim =>
            IsOfBatch(claim.Sale) && claim.Claimed <= fleet.Sales[claim.Sale].Sold.AddDays(365)
        );

        Assert.Equal(units, batch.Number("units"));
        Close.Relative(1000.0 * inYear / units, batch.Number("per_thousand.2"), 1e-3);
    }

    [Fact]
    public void A_chart_is_scanned_by_its_rows()
    {
        const int Months = 18;
        var header = string.Join(
            ',',
            Enumerable.Range(0, Months).Select(month => PartsFleet.Label(month - Months + 1))
        );
        string Row(int sold) =>
            $"{PartsFleet.Label(sold - Months + 1)},1000,"
            + string.Join(
                ',',
                Enumerable
                    .Range(0, Months)
                    .Select(month => month < sold ? "" : $"{(sold == 7 ? 16 : 4) + ((month + sold) % 2)}")
            );
        scratch.Write(
            "chart.csv",
            string.Join('\n', [$"period,shipped,{header}", .. Enumerable.Range(0, Months).Select(Row)])
        );
        var result = scratch.Run("monitor chart.csv --json").Json;
        var alert = Assert.Single(result["alerts"]!.AsArray())!;

        Assert.Equal("2025-02 2025-02", $"{alert["from"]} {alert["to"]}");
        Assert.Null(alert["part"]);
        Assert.Null(alert["excess_cost"]);
        Assert.Contains("name no part", result.Warnings());
    }

    [Theory]
    [InlineData("time,failed\n1,1\n2,1\n3,1\n9,0\n", "use fit with --by")]
    [InlineData("serial,sold,claimed\nA,2024-01-05,2024-06-01\nB,2024-03-20,\nC,2024-05-03,\n", "takes at least 3")]
    public void Data_that_can_show_nothing_are_refused(string text, string cause) =>
        scratch.Run($"monitor {scratch.Write("data.csv", text)}").Refuses(3, cause);

    [Fact]
    public void One_batch_with_few_claims_says_what_it_cannot_show()
    {
        scratch.Write("sales.csv", "sold,quantity\n2024-01,500\n");
        scratch.Write("claims.csv", "sold,claimed,count\n2024-01,2024-03,2\n2024-01,2024-09,3\n");
        var result = scratch.Run("monitor sales.csv claims.csv --json").Json;

        Assert.Empty(result["alerts"]!.AsArray());
        Assert.Contains("one batch", result.Warnings());
        Assert.Contains("only 5 claims", result.Warnings());
    }

    [Fact]
    public void A_column_that_only_marks_the_units_that_claimed_is_no_cause()
    {
        var claimed = WriteFleet().Ledger().Claims.Select(claim => claim.Sale).ToHashSet();
        var lines = File.ReadAllLines(scratch.PathOf("sales.csv"));
        var marked = lines.Select(
            (line, row) => $"{line},{(row == 0 ? "history" : claimed.Contains(row - 1) ? "seen" : "clean")}"
        );
        scratch.Write("sales.csv", string.Join('\n', marked));
        var result = scratch.Run($"monitor {Files} --json").Json;

        Assert.Equal("batch", (string)Assert.Single(result["alerts"]!.AsArray())!["kind"]!);
        Assert.Contains("'history' was not scanned", result.Warnings());
    }

    [Fact]
    public void One_early_failure_among_young_units_does_not_top_the_groups_of_a_fit()
    {
        var rows = new[]
        {
            "bad,5,1,30",
            "bad,9,1,30",
            "bad,12,0,940",
            "usual,6,1,90",
            "usual,18,1,90",
            "usual,24,0,9000",
        };
        scratch.Write(
            "lives.csv",
            string.Join('\n', ["batch,time,failed,count", .. rows, "young,0.05,1,1", "young,0.06,0,219"])
        );
        var groups = scratch.Run("fit lives.csv --by batch --warranty 24 --model exponential --json").Json[
            "groups"
        ]!.AsArray();
        static double Chance(JsonNode? group) => group!.Number("failure_probability");

        Assert.Equal(["bad", "usual", "young"], groups.Select(group => (string)group!["name"]!));
        Assert.True(Chance(groups[2]) > Chance(groups[0]));

        // Under a steady hazard, the ratio is that of the failures per unit of time.
        const double TimeOfBad = (5 * 30) + (9 * 30) + (12 * 940);
        const double TimeOfAll = TimeOfBad + (24 * 90) + (24 * 9000) + 0.05 + (0.06 * 219);
        Close.Relative(60 / TimeOfBad / (241 / TimeOfAll), groups[0]!.Number("relative_rate"), 1e-9);
    }

    private PartsFleet.Generated WriteFleet()
    {
        var fleet = new PartsFleet
        {
            Units = 10_000,
            Parts = 5,
            UsualRate = 0.04,
            PumpRate = 0.04,
            Faults = [BadBatch],
        }.Generate(1);
        fleet.Write(scratch.Folder);
        return fleet;
    }
}
