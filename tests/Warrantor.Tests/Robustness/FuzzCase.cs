using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Warrantor.Cli;

namespace Warrantor.Tests.Robustness;

/// <summary>A command line with its input files, and what must hold of its outcome whatever they are.</summary>
internal sealed partial record FuzzCase(string Command, params (string Name, string Text)[] Files)
{
    private static readonly string[] Pages = ["o.html", "o.csv", "o.json"];

    /// <summary>Runs it with every output format. The fault is null if all is well.</summary>
    public (int Exit, string Error, string? Fault) Run(TimeSpan patience)
    {
        using var scratch = new Scratch();
        Array.ForEach(Files, file => File.WriteAllText(scratch.PathOf(file.Name), file.Text, Encoding.Latin1));
        using MemoryStream output = new(),
            error = new();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        limit.CancelAfter(patience);
        var arguments = $"{Command} --threads 1 --out o.xlsx --out {string.Join(" --out ", Pages)}".Split(
            ' ',
            StringSplitOptions.RemoveEmptyEntries
        );
        var running = Task.Factory.StartNew(
            () => Application.Run(arguments, new(output, error, scratch.Folder, limit.Token)),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (!running.Wait(patience * 1.5, TestContext.Current.CancellationToken))
        {
            return (ExitCode.Interrupted, "", "ran too long, and did not stop when cancelled");
        }

        var (exit, said) = (running.Result, Encoding.UTF8.GetString([.. output.ToArray(), .. error.ToArray()]));
        return (
            exit,
            Encoding.UTF8.GetString(error.ToArray()),
            exit switch
            {
                ExitCode.Answer => Pages
                    .Select(page => NonNumber(page, File.ReadAllText(scratch.PathOf(page))))
                    .Prepend(NonNumber("the terminal", said))
                    .Concat(Impossible(JsonNode.Parse(File.ReadAllText(scratch.PathOf("o.json")))))
                    .FirstOrDefault(fault => fault is not null),
                ExitCode.BadInput or ExitCode.NoAnswer when Directory.GetFiles(scratch.Folder).Length > Files.Length =>
                    "left a file behind",
                ExitCode.BadInput or ExitCode.NoAnswer => said.Length == 0
                    ? "gave no reason"
                    : NonNumber("the refusal", said),
                ExitCode.Interrupted => "ran too long",
                _ => said,
            }
        );
    }

    public override string ToString() =>
        $"warrantor {Command}\n{string.Concat(Files.Select(file => $"--- {file.Name}\n{file.Text}"))}";

    private static string? NonNumber(string where, string text) =>
        NonNumberWord().Match(text) is { Success: true } found
            ? $"{where} has {text[Math.Max(0, found.Index - 80)..(found.Index + found.Length)].ReplaceLineEndings(" ")}"
            : null;

    private static IEnumerable<string> Impossible(JsonNode? node) =>
        node switch
        {
            JsonArray items => items.SelectMany(Impossible),
            JsonObject keys when Number(keys["lower"]) > Number(keys["upper"]) =>
            [
                $"{keys.GetPath()} runs from {keys["lower"]} down to {keys["upper"]}",
            ],
            JsonObject keys => keys.SelectMany(key =>
                ProbabilityKey().IsMatch(key.Key) && Number(key.Value) is < 0 or > 1
                    ? [$"{key.Value!.GetPath()} is {key.Value}"]
                    : Impossible(key.Value)
            ),
            _ => [],
        };

    private static double? Number(JsonNode? node) =>
        node is JsonValue value && value.TryGetValue<double>(out var number) ? number : null;

    [GeneratedRegex(@"\bNaN\b|Infinity|∞")]
    private static partial Regex NonNumberWord();

    [GeneratedRegex("(probability|reliability|uptake|share|weight|p_value)$")]
    private static partial Regex ProbabilityKey();
}
