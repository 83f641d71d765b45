using System.Diagnostics;
using System.Text.Json.Nodes;
using static Warrantor.Tests.Support.MonthlyExports;

namespace Warrantor.Tests.Reading;

/// <summary>Runs the manual's query in DuckDB.</summary>
public sealed class WarehouseTests : IDisposable
{
    private const string Review = $"review --json --warranty 24 --as-of {December}";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--repairable", "built")]
    [InlineData("--repairable", "CAST(date_trunc('month', built) AS DATE)")]
    [InlineData("", "built")]
    public void The_counts_give_the_same_reserve_and_alerts_as_the_rows(string pattern, string built)
    {
        var files = Clean(scratch, December);
        var onlyFirst = pattern == "" ? "QUALIFY row_number() OVER (PARTITION BY serial ORDER BY claimed) = 1" : "";
        Count(
            $"""
            CREATE TABLE sales AS SELECT serial, {built} AS built, sold, 'P' || (length(serial) % 2) AS plant
            FROM '{files[0]}';
            CREATE TABLE claims AS FROM '{files[1]}' {onlyFirst};
            COPY claims TO 'claims.csv';
            """
        );

        var ofRows = scratch.Run($"{Review} {pattern} claims.csv", files[0]).Json;
        var ofCounts = scratch.Run($"{Review} {pattern} counts.parquet").Json;

        void Agree(string figure, double within) =>
            Close.Relative(ofRows.Number($"forecast.{figure}"), ofCounts.Number($"forecast.{figure}"), within, figure);
        Agree("total.expected", 1e-6);

        // How far the costs are smoothed by age hangs on their spread, of which a sum hides some.
        Agree("reserve.expected", 1e-5);
        Agree("roll_forward.opening", 1e-5);
        Assert.NotEmpty(Alerts(ofRows));
        Assert.Equal(Alerts(ofRows), Alerts(ofCounts));
    }

    [Fact]
    public void A_claim_on_no_sale_is_refused_and_not_lost()
    {
        var files = Clean(scratch, December);
        Count(
            $"""
            CREATE TABLE sales AS SELECT *, 'North' AS plant FROM '{files[0]}';
            CREATE TABLE claims AS FROM '{files[1]}';
            INSERT INTO claims SELECT * REPLACE ('-1' AS serial) FROM claims LIMIT 1;
            """
        );

        scratch.Run($"{Review} --repairable counts.parquet").Refuses(2, "counts.parquet:", "sold");
    }

    private static List<string> Alerts(JsonNode review) =>
        [.. review.At("monitor.alerts")!.AsArray().Select(alert => (string)alert!["summary"]!)];

    private void Count(string tables)
    {
        var duckDb = Needs.OnPath("duckdb", "duckdb.exe");
        Needs.Met(duckDb is not null, "duckdb is not on PATH; conda-forge has it as duckdb-cli.");
        var page = File.ReadAllText(Path.Combine(Folders.Repository, "docs", "warehouse.md"));
        var query = page.Split("```sql")[1].Split("```")[0];
        var start = new ProcessStartInfo(duckDb, ["-bail", "-c", $"{tables} COPY ({query}) TO 'counts.parquet';"])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors);
    }
}
