namespace Warrantor.Benchmarks;

internal static class PriceBenchmarks
{
    /// <summary>Each kind of warranty, beside one of no length, which is start-up and nothing else.</summary>
    public static void Run(Bench bench)
    {
        const string Mix = "--set \"repair={perfect_share: 0.3, imperfect_share: 0.4, repair_level: 0.5}\"";
        bench.Example("price");
        bench.Example("price-mileage");
        var startUp = bench.Tool("price price.yaml --json --set warranty.length=0", repeats: 9);
        Bench.Header("Warranty", "Time", "Memory", "Beyond start-up");
        foreach (var (name, arguments) in new[]
        {
            ("Minimal repair, three buyers", "price.yaml"),
            ("Replacement, three buyers", "price.yaml --set repair=replace"),
            ("A mix of repairs, three buyers", $"price.yaml {Mix}"),
            ("Age and usage", "price-mileage.yaml"),
            ("Age and usage, a mix of repairs", $"price-mileage.yaml {Mix}"),
        })
        {
            var timing = bench.Tool($"price {arguments} --json", repeats: 9);
            Bench.Row(name, timing, $"{1000 * (timing.Seconds - startUp.Seconds):F0} ms");
        }
    }
}
