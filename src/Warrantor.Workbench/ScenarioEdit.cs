using System.Text.Json;
using Warrantor.Workbench.Yaml;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Files.Sources;

namespace Warrantor.Workbench;

/// <summary>Keeps a scenario's text and its form in step: reads the text, or rewrites it to hold the form's values.</summary>
internal sealed record ScenarioEdit
{
    public string Text { get; init; } = "";

    /// <summary>The id of an upload to take the text from.</summary>
    public string? File { get; init; }

    public string Name { get; init; } = "scenario.yaml";

    /// <summary>What the text should come to say.</summary>
    public JsonElement? Value { get; init; }

    public Reply Apply(FileStore files)
    {
        var text = (File is null ? Text : TextDecoding.Decode(files.Get(File))).Replace(
            "\r\n",
            "\n",
            StringComparison.Ordinal
        );
        var root = Parse(text);
        var keptComments = true;
        if (Value is { } value)
        {
            root =
                JsonNodes.Read(value, new("value")) as MapNode
                ?? throw new BadInputException(new Place("value"), "must be an object");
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

    private MapNode Parse(string text)
    {
        if (text.Length > ScenarioFile.MostBytes)
        {
            throw new BadInputException(
                new Place(Name, 1),
                "the text passes the limit of 10 MB for a scenario; keep data in files of their own"
            );
        }

        var faults = new List<Diagnostic>();
        var root = YamlReader.Read(text, line => new(Name, line), faults);
        return faults.Count > 0
            ? throw new BadInputException(faults)
            : root as MapNode
                ?? throw new BadInputException(
                    root.Place,
                    $"a scenario is a block of keys that starts with 'version: 1' and 'kind', but this is {root.Describe()}"
                );
    }
}
