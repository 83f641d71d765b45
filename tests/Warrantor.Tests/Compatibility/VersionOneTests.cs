using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Warrantor.Tests.Compatibility;

/// <summary>What users of format version 1 rely on. The files in v1 are never edited, only added to.</summary>
public class VersionOneTests
{
    internal static readonly string Folder = Path.Combine(
        Folders.Repository,
        "tests",
        "Warrantor.Tests",
        "Compatibility",
        "v1"
    );

    public static TheoryData<string> Results =>
        [.. Directory.GetFiles(Folder, "*.keys").Select(path => Path.GetFileName(path))];

    // Each file has a command, a figure with its value, and then every key of the result with its type.
    [Theory]
    [MemberData(nameof(Results))]
    public void A_stored_scenario_opens_and_its_result_keeps_its_keys(string file)
    {
        var lines = File.ReadAllLines(Path.Combine(Folder, file));
        var result = Tool.Run(Folder, lines[0], "--json").Json;
        var figure = lines[1].Split(' ');
        Assert.Empty(lines[2..].Except(Keys(result, "")));

        // A stored forecast is that of the best lifetime, which is no longer the default where data have a calendar.
        var same = result["basis"] is null
            ? result
            : Tool.Run(Folder, lines[0], "--json", "--model", BestOf(result)).Json;
        Close.Relative(double.Parse(figure[1], CultureInfo.InvariantCulture), same.Number(figure[0]), 1e-4);
    }

    [Fact]
    public void Every_command_keeps_its_options() =>
        Assert.All(WordsOf("options.txt"), words =>
            Assert.Empty(words[1..].Except(Tool.Run(Folder, $"{words[0]} --help").Output.Split(' ', '\n')))
        );

    [Fact]
    public void Every_kind_of_scenario_keeps_its_keys() =>
        Assert.All(WordsOf("scenario-keys.txt"), words =>
            Assert.Empty(words[1..].Except(NamesIn(Tool.Run(Folder, $"schema {words[0]}").Json)))
        );

    private static string BestOf(JsonNode forecast) => (string)forecast["model"]!["name"]!;

    // A key that was null need only still be there.
    private static IEnumerable<string> Keys(JsonNode? node, string path)
    {
        var typed = node switch
        {
            JsonObject keys => keys.SelectMany(key => Keys(key.Value, Below(path, key.Key))),
            JsonArray items => items.SelectMany(item => Keys(item, path + "[]")).Append($"{path} array"),
            _ => [$"{path} {TypeOf(node)}"],
        };
        return typed.Append($"{path} null");
    }

    private static string Below(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private static string TypeOf(JsonNode? value) =>
        value?.GetValueKind() switch
        {
            JsonValueKind.Number => "number",
            JsonValueKind.String => "string",
            null => "null",
            _ => "boolean",
        };

    // The name of every key, at whatever depth.
    private static IEnumerable<string> NamesIn(JsonNode? schema) =>
        schema switch
        {
            JsonObject parts => parts
                .SelectMany(part => NamesIn(part.Value))
                .Concat((parts["properties"] as JsonObject)?.Select(key => key.Key) ?? []),
            JsonArray items => items.SelectMany(NamesIn),
            _ => [],
        };

    private static IEnumerable<string[]> WordsOf(string file) =>
        File.ReadAllLines(Path.Combine(Folder, file)).Select(line => line.Split(' '));
}
