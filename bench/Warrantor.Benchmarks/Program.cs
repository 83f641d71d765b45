using Warrantor.Benchmarks;

var benchmarks = new Dictionary<string, Action<Bench>>
{
    ["start-up"] = ScalingBenchmarks.StartUp,
    ["simulate"] = SimulationBenchmarks.AgainstC,
    ["scaling"] = ScalingBenchmarks.TenTimes,
    ["plan"] = PlanBenchmarks.Searches,
    ["plan-quality"] = PlanBenchmarks.Quality,
    ["fit"] = FitBenchmarks.AgainstR,
    ["coverage"] = FitBenchmarks.Coverage,
    ["price"] = AnswerBenchmarks.Price,
    ["resale"] = AnswerBenchmarks.Resale,
    ["claims"] = ClaimsBenchmarks.Run,
    ["maintain"] = MaintainBenchmarks.Plants,
    ["maintain-rings"] = MaintainBenchmarks.Rings,
};
if (args is not [var tool, .. var chosen] || chosen.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Usage: bench/run [{string.Join('|', benchmarks.Keys)}]...");
    return 2;
}

foreach (var name in chosen.Length > 0 ? chosen : [.. benchmarks.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    using var bench = new Bench(Path.GetFullPath(tool));
    benchmarks[name](bench);
}

return 0;
