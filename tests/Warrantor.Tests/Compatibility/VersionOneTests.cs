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
        var (result, figure) = (Tool.Run(Folder, lines[0], "--json").Json, lines[1].Split(' '));
        Assert.Empty(lines[2..].Except(Keys(result, "")));

        // A stored forecast is that of the best lifetime, which is no longer the default where data have a calendar.
        var same = result["basis"] is null
            ? result
            : Tool.Run(Folder, lines[0], "--json", "--model", BestOf(result)).Json;
        Close.Relative(double.Parse(figure[1], CultureInfo.InvariantCulture), same.Number(figure[0]), 1e-4);
    }

    [Fact]
    public void Every_command_keeps_its_options() =>
        Assert.All(File.ReadAllLines(Path.Combine(Folder, "options.txt")).Select(line => line.Split(' ')), words =>
            Assert.Empty(words[1..].Except(Tool.Run(Folder, $"{words[0]} --help").Output.Split(' ', '\n')))
        );

    private static string BestOf(JsonNode forecast) => (string)forecast["model"]!["name"]!;

    // A key that was null need only still be there.
    private static IEnumerable<string> Keys(JsonNode? node, string path) =>
        (
            node switch
            {
                JsonObject keys => keys.SelectMany(key =>
                    Keys(key.Value, path.Length == 0 ? key.Key : $"{path}.{key.Key}")
                ),
                JsonArray items => items.SelectMany(item => Keys(item, path + "[]")).Append($"{path} array"),
                _ =>
                [
                    $"{path} {node?.GetValueKind() switch { JsonValueKind.Number => "number", JsonValueKind.String => "string", null => "null", _ => "boolean" }}",
                ],
            }
        ).Append($"{path} null");
}
