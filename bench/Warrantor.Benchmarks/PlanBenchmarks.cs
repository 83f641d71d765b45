using Warrantor.Planning;
using Warrantor.Tests.Support;

namespace Warrantor.Benchmarks;

internal static class PlanBenchmarks
{
    /// <summary>
    /// The default search beside the paper's, each with the profit that it reaches on average over ten runs.
    /// </summary>
    public static void Searches(Bench bench)
    {
        bench.Example("plan-paper");
        Bench.Header("Search", "Time", "Memory", "Mean profit", "Share of the best");
        var standard = bench.Tool("plan plan-paper.yaml --json");
        var best = (double)standard.Json["profit"]!;
        Bench.Row("default", standard, $"{best:N0}", "100 %");
        foreach (
            var options in from method in "monte-carlo exact".Split()
            from optimizer in "oio pso".Split()
            select $"--optimizer {optimizer} --method {method}"
        )
        {
            var mean = (double)
                bench.Tool($"plan plan-paper.yaml --json {options} --runs 10", repeats: 1).Json["search"]![
                    "mean_profit"
                ]!;
            Bench.Row(
                $"`{options}`",
                bench.Tool($"plan plan-paper.yaml --json {options}", repeats: 3),
                $"{mean:N0}",
                $"{mean / best:P2}"
            );
        }
    }

    /// <summary>Each study's example with uncertain inputs, and the default draws.</summary>
    public static void Uncertain(Bench bench)
    {
        string[] ofPlan =
        [
            "lifetime.scale=55:75",
            "lifetime.shape=2.6:3.4",
            "demand.today.price_elasticity=2.8:3.6",
            "demand.today.warranty_elasticity=0.1:0.35",
            "repairs.cost.minimal=35:55",
        ];
        (string Study, string[] Inputs)[] cases =
        [
            ("plan", ofPlan),
            ("price", ["lifetime.scale=7:11", "buyers.careful.would_pay=340:480"]),
            ("resale", ["lifetime.scale=2.6:3.4", "upgrade.cost=100:200"]),
            ("maintain", ["mission.duration=100:140", "components.intake.lifetime.scale=1500:3000"]),
        ];
        Bench.Header("Study", "Time", "Memory", "Uncertain inputs", "Draws");
        foreach (var (study, inputs) in cases)
        {
            bench.Example(study);
            var options = string.Join(' ', inputs.Select(input => $"--uncertain {input}"));
            var timing = bench.Tool($"{study} {study}.yaml --json {options}", repeats: 3);
            Bench.Row($"`{study}`", timing, $"{inputs.Length}", $"{(int)timing.Json["uncertainty"]!["draws"]!:N0}");
        }
    }

    /// <summary>Whether a long swarm search, which shares none of the default's shortcuts, ever earns more.</summary>
    public static void Quality(Bench _)
    {
        var shortfalls = Enumerable
            .Range(0, 40)
            .AsParallel()
            .Select(seed =>
            {
                var scenario = RandomScenarios.Plan(seed, salesPeriods: 16);
                var swarm = Planner
                    .Plan(
                        scenario,
                        new()
                        {
                            Optimizer = PlanOptimizer.Pso,
                            Evaluations = 2500,
                            Population = 30,
                            Runs = 2,
                        }
                    )
                    .Profit;
                return (swarm - Planner.Plan(scenario).Profit) / Math.Max(Math.Abs(swarm), 1);
            })
            .ToList();
        Bench.Header(
            "Random scenarios",
            "Swarm ahead by over 0.01 %",
            "Its largest lead",
            "Default ahead by over 0.01 %"
        );
        Bench.Row(
            shortfalls.Count,
            shortfalls.Count(gap => gap > 1e-4),
            $"{shortfalls.Max():P4}",
            shortfalls.Count(gap => gap < -1e-4)
        );
    }
}
