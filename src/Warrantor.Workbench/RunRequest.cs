using System.Text;
using System.Text.Json;
using Warrantor.Studies;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;

namespace Warrantor.Workbench;

/// <summary>A study and all of its input.</summary>
internal sealed record RunRequest(string Study)
{
    /// <summary>A scenario's text.</summary>
    public string? Scenario { get; init; }

    /// <summary>What messages and reports call the scenario.</summary>
    public string Name { get; init; } = "scenario.yaml";

    /// <summary>
    /// The id of each upload, by name: the data of a fit or forecast, or the files that a scenario names.
    /// </summary>
    public Dictionary<string, string> Files { get; init; } = [];

    public Dictionary<string, JsonElement> Options { get; init; } = [];

    /// <summary>An earlier request, whose answer is set beside this one.</summary>
    public RunRequest? Pinned { get; init; }

    public Answer Run(FileStore store, CancellationToken cancellation)
    {
        var study = Catalogue.Offered.FirstOrDefault(known => known.Name == Study)
            ?? throw new BadInputException(
                new Place("study"),
                $"there is no study {Spelling.Quote(Study)}; "
                    + $"{Spelling.Suggest(Study, [.. Catalogue.Offered.Select(known => known.Name)])}"
            );
        if (study is ScenarioStudy == Scenario is null)
        {
            throw new BadInputException(
                new Place("scenario"),
                Scenario is null
                    ? $"is missing; {Study} needs a scenario's text"
                    : $"is not used; {Study} reads data files"
            );
        }

        if (
            Files
                .Keys.Append(Name)
                .FirstOrDefault(name => name.Length is 0 or > 255 || name.AsSpan().ContainsAny('/', '\0')) is
            { } unusable
        )
        {
            throw new BadInputException(
                new Place("files"),
                $"{Spelling.Quote(unusable)} is not a file name; give 1 to 255 characters, with no folder"
            );
        }

        var contents = Files.ToDictionary(file => file.Key, file => store.Get(file.Value));
        if (Scenario is not null)
        {
            contents[Name] = Encoding.UTF8.GetBytes(Scenario);
        }

        return study.Run(
            new(new MemoryFiles(contents), Scenario is null ? [.. Files.Keys] : [Name], ReadOptions(study))
            {
                Cancellation = cancellation,
            }
        );
    }

    private MapNode ReadOptions(Study study)
    {
        InputKey[] known = [.. study.OptionTypes.SelectMany(InputKey.Of)];
        return new(new("options"), [.. Options.Select(option => ReadOption(option.Key, option.Value, known))]);
    }

    private Entry ReadOption(string name, JsonElement json, InputKey[] known)
    {
        var place = new Place("--" + name.Replace('_', '-'));
        if (Array.Find(known, each => each.Name == name) is not { } key)
        {
            var suggestion = Spelling.Suggest(name, [.. known.Select(each => each.Name)]);
            throw new BadInputException([new(place, $"is not an option of {Study}; {suggestion}", name)]);
        }

        // A list of numbers may come as on the command line, as it does from an example's commands.
        var value = JsonNodes.Read(json, place);
        if (Form.ItemOfList(key.Type) == typeof(double) && value is ScalarNode { IsNull: false } numbers)
        {
            value = new ListNode(place, [.. numbers.Text.Split(',').Select(each => new ScalarNode(place, each))]);
        }

        return new(name, place, value);
    }
}
