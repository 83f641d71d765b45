using Warrantor.Benchmarks;

var benchmarks = new Dictionary<string, Action<Bench>>
{
    ["start-up"] = ScalingBenchmarks.StartUp,
    ["simulate"] = SimulationBenchmarks.AgainstC,
    ["scaling"] = ScalingBenchmarks.TenTimes,
    ["plan"] = PlanBenchmarks.Searches,
    ["plan-quality"] = PlanBenchmarks.Quality,
    ["uncertain"] = PlanBenchmarks.Uncertain,
    ["fit"] = FitBenchmarks.AgainstR,
    ["coverage"] = FitBenchmarks.Coverage,
    ["regression"] = LifeModelBenchmarks.Regression,
    ["families"] = LifeModelBenchmarks.Families,
    ["family-coverage"] = LifeModelBenchmarks.Coverage,
    ["end-of-cover"] = LifetimeBenchmarks.EndOfCover,
    ["late-reports"] = LifetimeBenchmarks.LateReports,
    ["reserves"] = ReserveBenchmarks.Kinds,
    ["thin"] = ReserveBenchmarks.ThinData,
    ["fleets"] = RealFleetBenchmarks.Run,
    ["forecast"] = ReserveBenchmarks.Speed,
    ["false-alarms"] = MonitorBenchmarks.FalseAlarms,
    ["faults"] = MonitorBenchmarks.Power,
    ["delays"] = MonitorBenchmarks.Delays,
    ["looks"] = MonitorBenchmarks.RepeatedLooks,
    ["faulty-reserves"] = MonitorBenchmarks.Reserves,
    ["monitor"] = MonitorBenchmarks.Speed,
    ["review"] = MonitorBenchmarks.Review,
    ["price"] = AnswerBenchmarks.Price,
    ["resale"] = AnswerBenchmarks.Resale,
    ["read"] = ReadBenchmarks.Run,
    ["claims"] = ClaimsBenchmarks.Run,
    ["join"] = JoinBenchmarks.AgainstDuckDb,
    ["maintain"] = MaintainBenchmarks.Plants,
    ["trees"] = TreeBenchmarks.AgainstScram,
    ["maintain-rings"] = MaintainBenchmarks.Rings,
};
var otherTool = args is [.., "--against", var other] ? Path.GetFullPath(other) : null;
if ((otherTool is null ? args : args[..^2]) is not [var tool, .. var chosen] || chosen.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Usage: bench/run [{string.Join('|', benchmarks.Keys)}]... [--against TOOL]");
    return 2;
}

foreach (var name in chosen.Length > 0 ? chosen : [.. benchmarks.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    using var bench = new Bench(Path.GetFullPath(tool), otherTool);
    benchmarks[name](bench);
}

return 0;
