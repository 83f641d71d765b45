using System.Text;
using System.Text.Json;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;
using Warrantor.Studies;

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

    public Answer Run(FileStore store, CancellationToken cancellation) =>
        StudyNamed().Run(ForStudy(store, cancellation));

    /// <summary>The request as a study takes it. Its files are the uploads, and no others.</summary>
    public Request ForStudy(FileStore store, CancellationToken cancellation)
    {
        var study = StudyNamed();
        if (study is DataStudy != Scenario is null)
        {
            var fault = Scenario is null
                ? $"is missing; {Study} needs a scenario's text"
                : $"is not used; {Study} reads data files";
            throw new BadInputException(new Place("scenario"), fault);
        }

        FileStore.RequireName(Name);
        var contents = store.Get(Files);
        if (Scenario is not null)
        {
            contents[Name] = Encoding.UTF8.GetBytes(Scenario);
        }

        InputKey[] known = [.. study.Options];
        var options = new MapNode(new("options"), [.. Options.Select(each => ReadOption(each.Key, each.Value, known))]);
        return new Request(new MemoryFiles(contents), Scenario is null ? [.. Files.Keys] : [Name], options)
        {
            Cancellation = cancellation,

            // More would go to a temporary file, and the workbench writes nothing to disk.
            MostRuns = SweepStudy.MostHeld,
        };
    }

    private Study StudyNamed() =>
        Catalogue.Offered.FirstOrDefault(known => known.Name == Study)
        ?? throw new BadInputException(
            new Place("study"),
            $"there is no study {Spelling.Quote(Study)}; "
                + Spelling.Suggest(Study, [.. Catalogue.Offered.Select(known => known.Name)])
        );

    private Entry ReadOption(string name, JsonElement json, InputKey[] known)
    {
        var place = new Place("--" + name.Replace('_', '-'));
        if (Array.Find(known, each => each.Name == name) is not { } key)
        {
            var suggestion = Spelling.Suggest(name, [.. known.Select(each => each.Name).Distinct()]);
            throw new BadInputException([new(place, $"is not an option of {Study}; {suggestion}", name)]);
        }

        return new(name, place, Form.AsTyped(key, JsonNodes.Read(json, place)));
    }
}
