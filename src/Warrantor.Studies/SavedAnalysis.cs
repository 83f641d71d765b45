using Warrantor.Files;
using Warrantor.Files.Scenarios;

namespace Warrantor.Studies;

/// <summary>A study of field data as a file keeps it: its data files, and its options by their keys.</summary>
internal sealed record SavedAnalysis(string Kind, IReadOnlyList<string> Files, MapNode Options)
{
    public const string FilesKey = "files";

    /// <summary>Whether a file's name is that of an analysis. No table of data is YAML or JSON.</summary>
    public static bool IsOne(string path) => Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" or ".json";

    /// <param name="pathOf">A data file's path from where the analysis is kept, or null if it has none.</param>
    public string Text(Func<string, string?> pathOf)
    {
        var files = Files.Select(pathOf).OfType<string>().Select(path => new ScalarNode(default, path, quoted: true));

        // The threads are the machine's, and change no answer.
        var options = Options.Entries.Where(option => option.Key != "threads");
        string[] lines =
        [
            $"# A saved analysis. Run it with: warrantor {Kind} THIS-FILE",
            "# Data files that are named after it take the place of these, and of their last day.",
            $"version: {ScenarioFile.Version}",
            $"kind: {Kind}",
            YamlWriter.Block(FilesKey, new ListNode(default(Place), [.. files]), 0),
            .. options.Select(option => YamlWriter.Block(option.Key, option.Value, 0)),
        ];
        return string.Join('\n', lines) + "\n";
    }
}
