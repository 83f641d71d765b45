using System.Text;
using System.Text.Json.Nodes;
using Warrantor.Cli;

namespace Warrantor.Tests.Support;

internal sealed record Outcome(int Exit, string Output, string Error)
{
    public JsonNode Json
    {
        get
        {
            Assert.True(Exit == 0, Error);
            return JsonNode.Parse(Output)!;
        }
    }

    public void Refuses(int exit, params string[] words)
    {
        Assert.True(Exit == exit, $"Exit {Exit}: {Error}");
        Assert.Empty(Output);
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
    }
}

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    public static string Examples { get; } = Path.Combine(Folders.Repository, "examples");

    public static string Reference { get; } = Path.Combine(Folders.Repository, "tests", "Warrantor.Tests", "Reference");

    /// <summary>Runs arguments that are separated by spaces, followed by any that contain spaces.</summary>
    public static Outcome Run(string folder, string arguments, params string[] more) =>
        Run(folder, null, arguments, more);

    public static Outcome Pipe(byte[] input, string folder, string arguments) =>
        Run(folder, () => new MemoryStream(input), arguments, []);

    private static Outcome Run(string folder, Func<Stream>? input, string arguments, string[] more)
    {
        using MemoryStream output = new(),
            error = new();
        var exit = Application.Run(
            [.. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more],
            new(output, error, folder, TestContext.Current.CancellationToken) { Input = input }
        );
        return new(exit, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public static Outcome Run(this Scratch scratch, string arguments, params string[] more) =>
        Run(scratch.Folder, arguments, more);

    public static double Number(this JsonNode node, string path) => (double)node.At(path)!;

    public static JsonNode? At(this JsonNode node, string path) =>
        path.Split('.')
            .Aggregate((JsonNode?)node, (parent, step) =>
                parent is JsonArray list ? list[int.Parse(step, null)] : parent![step]
            );

    public static string Warnings(this JsonNode result) =>
        string.Join('\n', result["warnings"]!.AsArray().Select(warning => (string)warning!));

    /// <summary>
    /// Asserts that a result has everything in a reference file, with numbers to a relative tolerance.
    /// </summary>
    public static void Matches(this JsonNode result, string name, double tolerance) =>
        Match(
            JsonNode.Parse(File.ReadAllText(Path.Combine(Reference, name + ".expected.json")))!,
            result,
            tolerance,
            name
        );

    private static void Match(JsonNode expected, JsonNode? actual, double tolerance, string path)
    {
        Assert.True(actual is not null, $"{path} is missing");
        switch (expected)
        {
            case JsonObject keys:
                Assert.All(keys, key => Match(key.Value!, actual[key.Key], tolerance, $"{path}.{key.Key}"));
                break;
            case JsonArray items:
                Assert.All(items, (item, i) => Match(item!, actual[i], tolerance, $"{path}.{i}"));
                break;
            case JsonValue value when value.TryGetValue<double>(out var number):
                Close.Relative(number, (double)actual, tolerance, path);
                break;
            default:
                Assert.Equal(expected.ToString(), actual.ToString());
                break;
        }
    }
}
