using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Studies;

namespace Warrantor.Tests.Cli;

public class ExampleTests
{
    public static TheoryData<string> Names => [.. Example.All().Select(example => example.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void An_example_runs_as_its_comments_say_and_is_never_overwritten(string name)
    {
        using var scratch = new Scratch();
        var commands = scratch.Run($"example {name} --json").Json.At("examples.0.commands")!.AsArray();
        Assert.NotEmpty(commands);
        Assert.All(commands, command =>
            Assert.NotNull(scratch.Run(((string)command!)["warrantor".Length..], "--json").Json["warnings"])
        );
        scratch.Write(name + ".yaml", "mine");
        scratch.Run($"example {name}").Refuses(2, "already exists");
        Assert.Equal("mine", File.ReadAllText(scratch.PathOf(name + ".yaml")));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_schema_accepts_an_example_and_refuses_a_stray_key(string name)
    {
        var file = ScenarioFile.Load(
            new DiskFiles(Tool.Examples),
            name + ".yaml",
            TestContext.Current.CancellationToken
        );
        var printed = Tool.Run(Tool.Examples, $"schema {file.Kind}").Json;
        var schema = JsonSchema.FromText(printed.ToString(), new() { SchemaRegistry = new() });
        bool Accepts(ScenarioFile scenario) =>
            schema.Evaluate(JsonSerializer.SerializeToElement(ToJson(scenario.Root))).IsValid;
        Assert.True(Accepts(file));
        Assert.False(Accepts(file.With([Override.Parse("stray=1")])));
        Assert.DoesNotContain("\"description\": \"\"", printed.ToString(), StringComparison.Ordinal);
    }

    private static JsonNode? ToJson(Node node) =>
        node switch
        {
            MapNode map => new JsonObject(
                map.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))
            ),
            ListNode list => new JsonArray([.. list.Items.Select(ToJson)]),
            ScalarNode { Number: { } number } => number,
            ScalarNode scalar when bool.TryParse(scalar.Text, out var flag) => flag,
            _ => ((ScalarNode)node).Text,
        };
}
