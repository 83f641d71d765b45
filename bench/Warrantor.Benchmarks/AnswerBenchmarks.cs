namespace Warrantor.Benchmarks;

/// <summary>The quick studies, each beside a scenario of the same kind that leaves nothing to work out.</summary>
internal static class AnswerBenchmarks
{
    private const string Mix = "--set \"repair={perfect_share: 0.3, imperfect_share: 0.4, repair_level: 0.5}\"";

    public static void Price(Bench bench)
    {
        bench.Example("price-paper");
        bench.Example("price-mileage");
        BeyondStartUp(
            bench,
            "price price-paper.yaml --set warranty.length=0",
            [
                ("Minimal repair, three buyers", "price price-paper.yaml"),
                ("Replacement, three buyers", "price price-paper.yaml --set repair=replace"),
                ("A mix of repairs, three buyers", $"price price-paper.yaml {Mix}"),
                ("Age and usage", "price price-mileage.yaml"),
                ("Age and usage, a mix of repairs", $"price price-mileage.yaml {Mix}"),
            ]
        );
    }

    public static void Resale(Bench bench)
    {
        bench.Example("resale-paper");
        BeyondStartUp(
            bench,
            "resale resale-paper.yaml --set decisions.upgrade=0 --set decisions.warranty=0",
            [
                ("One equilibrium", "resale resale-paper.yaml"),
                ("With a gamma lifetime", "resale resale-paper.yaml --set lifetime.distribution=gamma"),
                ("The dealer leads", "resale resale-paper.yaml --set leader=dealer"),
                ("The best age", "resale resale-paper.yaml --set \"age={min: 1, max: 8}\""),
            ]
        );
    }

    private static void BeyondStartUp(Bench bench, string idle, (string Name, string Arguments)[] commands)
    {
        Bench.Header("Scenario", "Time", "Memory", "Beyond start-up");
        foreach (var (name, arguments) in commands)
        {
            // In turns, so that a change in the machine's speed falls on both.
            var pairs = Enumerable
                .Range(0, 11)
                .Select(_ =>
                    (
                        Idle: bench.Tool($"{idle} --json", repeats: 1),
                        Busy: bench.Tool($"{arguments} --json", repeats: 1)
                    )
                )
                .ToList();
            Bench.Row(
                name,
                pairs.Select(pair => pair.Busy).OrderBy(run => run.Seconds).ElementAt(5),
                $"{1000 * pairs.Select(pair => pair.Busy.Seconds - pair.Idle.Seconds).Order().ElementAt(5):F0} ms"
            );
        }
    }
}
