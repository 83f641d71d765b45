using System.Text.Json;
using System.Text.Json.Serialization;
using Warrantor.Lifetimes;
using Warrantor.Maintenance;
using Warrantor.Tests.Support;

namespace Warrantor.Benchmarks;

internal static class MaintainBenchmarks
{
    private static readonly JsonSerializerOptions AsScenario = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new LifetimeWriter() },
    };

    public static void Plants(Bench bench)
    {
        Bench.Header("System", "Time", "Memory", "Plan proven", "Frontier", "All of it proven");
        foreach (
            var (components, whole) in new[]
            {
                (100, true),
                (200, true),
                (100, false),
                (200, false),
                (1000, true),
                (5000, true),
            }
        )
        {
            Run(
                bench,
                $"{components:N0} in stages of four, {(whole ? "whole" : "real")} costs and times",
                RandomSystems.Plant(components, whole),
                components < 1000 ? 3 : 1
            );
        }

        foreach (var (components, workers) in new[] { (40, 2), (100, 3), (200, 8) })
        {
            var plant = RandomSystems.Plant(components, wholeNumbers: true);
            var shorter = plant with { Break = plant.Break with { AllowedTime = plant.Break.AllowedTime / workers } };
            Run(bench, $"{components} in stages of four, {workers} workers", shorter, 1, $"--set break.crew={workers}");
        }

        Run(bench, "Fault tree of 60 events, each used about three times", RandomSystems.FaultTree(60, seed: 1), 3);
    }

    /// <summary>Grows a system with no independent modules until a minute no longer proves its plan.</summary>
    public static void Rings(Bench bench)
    {
        Bench.Header("System", "Time", "Memory", "Plan proven", "Frontier", "All of it proven");
        var components = 22;
        while (Run(bench, $"Ring of {components}", RandomSystems.Ring(components), 1))
        {
            components += 2;
        }
    }

    public static void Write(string path, MaintainScenario scenario) =>
        File.WriteAllText(
            path,
            """{"version": 1, "kind": "maintain", """ + JsonSerializer.Serialize(scenario, AsScenario)[1..]
        );

    private static bool Run(Bench bench, string name, MaintainScenario scenario, int repeats, string options = "")
    {
        Write(bench.PathOf("system.json"), scenario);
        var timing = bench.Tool($"maintain system.json --json {options}".TrimEnd(), repeats);
        var result = timing.Json;
        var proven = (bool)timing.Json["plan"]!["proven_optimal"]!;
        Bench.Row(
            name,
            timing,
            proven ? "yes" : "no",
            $"{(int)result["frontier_size"]!:N0}",
            (bool)result["frontier_complete"]! ? "yes" : "no"
        );
        return proven;
    }

    private sealed class LifetimeWriter : JsonConverter<Lifetime>
    {
        public override Lifetime Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Lifetime value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(
                writer,
                value
                    .Parameters.Select(each => KeyValuePair.Create(each.Key, (object)each.Value))
                    .Append(new("distribution", value.Distribution))
                    .ToDictionary()
            );
    }
}
