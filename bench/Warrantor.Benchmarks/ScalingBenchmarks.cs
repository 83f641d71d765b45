using Warrantor.Tests.Support;

namespace Warrantor.Benchmarks;

internal static class ScalingBenchmarks
{
    private const string Claims = "sales.csv claims.csv --as-of 2025-12-31 --warranty 24";

    /// <summary>Each study at its usual size and at ten times that.</summary>
    public static void TenTimes(Bench bench)
    {
        Array.ForEach(["plan-paper", "price-paper", "resale-paper", "sales-claims"], bench.Example);
        FitBenchmarks.WriteLifeTable(bench.PathOf("rows-1.csv"), 1_000_000);
        FitBenchmarks.WriteLifeTable(bench.PathOf("rows-10.csv"), 10_000_000);
        FitBenchmarks.WriteLifeTable(bench.PathOf("groups-1.csv"), 10_000, groups: 50);
        FitBenchmarks.WriteLifeTable(bench.PathOf("groups-10.csv"), 100_000, groups: 500);
        MaintainBenchmarks.Write(bench.PathOf("plant-1.json"), RandomSystems.Plant(100));
        MaintainBenchmarks.Write(bench.PathOf("plant-10.json"), RandomSystems.Plant(1000));
        const string Finer =
            "--set sales_periods=360 --set service_periods=580 --set lifetime.scale=420"
            + " --set inflation=0.0002 --set discount_rate=0.0004 --set price_decline=0.06"
            + " --set demand.growth=0.003 --set demand.peak_period=220"
            + " --set demand.warranty_effect=1.2 --set extended_uptake.slope=1.8"
            + " --set \"decisions.base_warranty={min: 60, max: 300}\" --set decisions.extended_warranty.max=240";
        Bench.Header("Study", "What grows", "Time", "Memory", "Ten times: time", "Memory");
        foreach (
            var (grows, usual, larger) in new[]
            {
                ("94 periods, and the range of warranties", "plan plan-paper.yaml", $"plan plan-paper.yaml {Finer}"),
                ("Failures per unit", "plan plan-paper.yaml", "plan plan-paper.yaml --set lifetime.scale=5"),
                ("A million rows", "fit rows-1.csv", "fit rows-10.csv"),
                ("50 groups of 200 rows", "fit groups-1.csv --by plant", "fit groups-10.csv --by plant"),
                ("24 periods", $"forecast {Claims}", $"forecast {Claims} --period-length 0.1"),
                (
                    "Failures per unit",
                    "price price-paper.yaml --set repair=replace",
                    "price price-paper.yaml --set repair=replace --set lifetime.scale=0.42"
                ),
                ("Failures per unit", "resale resale-paper.yaml", "resale resale-paper.yaml --set lifetime.scale=0.89"),
                ("100 components", "maintain plant-1.json", "maintain plant-10.json"),
                (
                    "1,000 runs",
                    "sweep price-paper.yaml --vary repair_cost.mean=1:1000:1",
                    "sweep price-paper.yaml --vary repair_cost.mean=0.1:1000:0.1"
                ),
            }
        )
        {
            Bench.Row($"`{usual.Split(' ')[0]}`", grows, bench.Tool(usual, repeats: 3), bench.Tool(larger, repeats: 3));
        }
    }

    public static void StartUp(Bench bench)
    {
        Array.ForEach(["plan-paper", "price-paper", "resale-paper", "maintain", "sales-claims"], bench.Example);
        Bench.Header("Command", "Time", "Memory");
        foreach (
            var command in new[]
            {
                "--version",
                "plan plan-paper-fixed.yaml",
                "price price-paper.yaml",
                "resale resale-paper.yaml",
                "maintain maintain.yaml",
                $"fit {Claims}",
                $"forecast {Claims}",
            }
        )
        {
            Bench.Row($"`{string.Join(' ', command.Split(' ').Take(2))}`", bench.Tool(command, repeats: 11));
        }
    }
}
