using System.Text.Json;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Files.Sources;
using Warrantor.Workbench.Yaml;

namespace Warrantor.Workbench;

/// <summary>
/// Keeps a scenario's text and its form in step: reads the text, or rewrites it to hold the form's values.
/// </summary>
internal sealed record ScenarioEdit
{
    public string Text { get; init; } = "";

    /// <summary>The id of an upload to take the text from.</summary>
    public string? File { get; init; }

    public string Name { get; init; } = "scenario.yaml";

    /// <summary>What the text should come to say.</summary>
    public JsonElement? Value { get; init; }

    /// <summary>Whether all its figures are to be marked as an example's.</summary>
    public bool IsExample { get; init; }

    public Reply Apply(FileStore files)
    {
        var given = File is null ? Text : TextDecoding.Decode(files.Get(File));
        var text = given.Replace("\r\n", "\n", StringComparison.Ordinal);
        var written = Parse(text, Name);
        var root = Value is { } value ? JsonNodes.Block(value) : written;
        root = IsExample ? Borrowed.Mark(root, Borrowed.Figures(root)) : root;
        var keptComments = true;
        if (root != written)
        {
            (text, keptComments) = YamlEditor.Rewrite(text, root);
        }

        return Exchange.Json(
            new
            {
                Text = text,
                Value = JsonNodes.Plain(root),
                KeptComments = keptComments,
            }
        );
    }

    public static MapNode Parse(string text, string name)
    {
        if (text.Length > ScenarioFile.MostBytes)
        {
            const string Fault = "the text passes the limit of 10 MB for a scenario; keep data in files of their own";
            throw new BadInputException(new Place(name, 1), Fault);
        }

        var faults = new List<Diagnostic>();
        var root = YamlReader.Read(text, line => new(name, line), faults);
        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }

        const string Form = "a scenario is a block of keys that starts with 'version: 1' and 'kind'";
        return root as MapNode ?? throw new BadInputException(root.Place, $"{Form}, but this is {root.Describe()}");
    }
}
