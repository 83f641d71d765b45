using System.Globalization;

namespace Warrantor.Tests.Cli;

public class FleetExampleTests
{
    public const string Forecast =
        "forecast fleet-sales.csv fleet-claims.csv --as-of 2025-12-31 --warranty 24 --usage-limit 20000";

    private static readonly ExampleFleet Fleet = new();

    [Fact]
    public void The_files_and_the_stated_truth_are_the_generators()
    {
        var sales = Path.Combine(Tool.Examples, "fleet-sales.csv");
        var claims = Path.Combine(Tool.Examples, "fleet-claims.csv");
        if (Refresh.IsAsked)
        {
            File.WriteAllText(sales, Fleet.SalesCsv);
            File.WriteAllText(claims, Fleet.ClaimsCsv);
        }

        Assert.Equal(Fleet.SalesCsv, File.ReadAllText(sales));
        Assert.Equal(Fleet.ClaimsCsv, File.ReadAllText(claims));
        var truth = string.Create(
            CultureInfo.InvariantCulture,
            $"{Fleet.ClaimsToCome:N0} more claims, costing {Fleet.Reserve:N0}"
        );
        Assert.Contains(truth, File.ReadAllText(Path.Combine(Tool.Examples, "fleet.yaml")), StringComparison.Ordinal);
        Assert.Contains(
            truth,
            File.ReadAllText(Path.Combine(Folders.Repository, "docs", "tutorial.md")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_forecasts_intervals_hold_the_truth()
    {
        var forecast = Tool.Run(Tool.Examples, $"{Forecast} --json").Json;
        Assert.InRange(Fleet.Reserve, forecast.Number("reserve.lower"), forecast.Number("reserve.upper"));
        Assert.InRange(Fleet.ClaimsToCome, forecast.Number("total.lower"), forecast.Number("total.upper"));
    }
}
