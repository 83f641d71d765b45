using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;

namespace Warrantor.Studies;

/// <summary>A saved analysis, with whatever a request gives beside it laid over it.</summary>
internal sealed class OpenedAnalysis
{
    private const string EndKey = "as_of";

    private readonly string path;
    private readonly List<string> warnings = [];

    // Those of its options that the request leaves in force.
    private readonly List<Entry> stored;

    private OpenedAnalysis(string path, Request given, DataStudy study)
    {
        this.path = path;
        var root = Read(given.Files);
        string[] replacements = [.. given.Paths.Where(other => other != path)];
        stored = OptionsFor(study, root);
        if (replacements.Length > 0)
        {
            MoveOn(given);
        }

        var options = given.Options.Entries.Select(WithStoredItems).ToList();
        stored.RemoveAll(entry => given.Options.Child(entry.Key) is not null);
        Request = given with
        {
            Paths = replacements.Length > 0 ? replacements : FilesOf(root),
            Options = new MapNode(given.Options.Place, [.. stored, .. options]),
        };
    }

    /// <summary>The request as if all had been given in it.</summary>
    public Request Request { get; }

    public IReadOnlyList<string> Warnings => warnings;

    private static IEnumerable<DataStudy> Studies => Study.All.OfType<DataStudy>();

    /// <summary>Null if the request names no analysis.</summary>
    public static OpenedAnalysis? Of(Request request, DataStudy study) =>
        request.Paths.Where(SavedAnalysis.IsOne).ToList() switch
        {
            [] => null,
            [var only] => new OpenedAnalysis(only, request, study),
            var several => throw new BadInputException(new Place(several[1]), "is a second analysis; name one"),
        };

    /// <summary>Shows a fault of a stored option at its line, and by its key.</summary>
    public BadInputException Explain(BadInputException error)
    {
        Diagnostic Placed(Diagnostic fault)
        {
            var isStored = fault.Place.Source == path;
            var key = isStored ? fault.Key?.Split('.')[0] : fault.Place.Source.TrimStart('-').Replace('-', '_');
            return stored.Find(entry => entry.Key == key) is { } option
                ? new Diagnostic(isStored ? fault.Place : option.Place, $"{key}: {fault.Message}", key)
                : fault;
        }

        return new BadInputException([.. error.Diagnostics.Select(Placed)], error.Total) { Help = error.Help };
    }

    private static IReadOnlyList<Node> ItemsOf(Node value) => (value as ListNode)?.Items ?? [value];

    // Status in Status!=Rejected.
    private static string? SubjectOf(Node item) =>
        (item as ScalarNode)?.Text.Split('=') is [var subject, _, ..]
            ? subject.TrimEnd('!').Trim().ToUpperInvariant()
            : null;

    private MapNode Read(IFileSource files)
    {
        var faults = new List<Diagnostic>();
        var node = YamlReader.Read(ScenarioFile.ReadText(files, path), line => new(path, line), faults);
        if (node is not MapNode root)
        {
            throw new BadInputException(node.Place, $"this is {node.Describe()}, and no analysis; --save writes one");
        }

        faults.AddRange(ScenarioFile.FaultsOfVersion(root));
        faults.AddRange(FaultsOfKeys(root));
        return faults.Count == 0 ? root : throw new BadInputException(faults);
    }

    private static IEnumerable<Diagnostic> FaultsOfKeys(MapNode root)
    {
        var kind = root.Text("kind");
        if (!Studies.Any(study => study.Name == kind))
        {
            var advice = Study.All.Any(study => study.Name == kind)
                ? $"this is a scenario, and no saved analysis; run it with warrantor {kind}"
                : $"kind must be one of {string.Join(", ", Studies.Select(study => study.Name))}";
            return [new(root.Locate("kind"), advice, "kind")];
        }

        var options = Studies.SelectMany(study => study.Options).Select(key => key.Name);
        string[] known = [.. options.Append(SavedAnalysis.FilesKey).Distinct()];
        return from entry in root.Entries
            where !ScenarioFile.IsHeader(entry.Key) && !known.Contains(entry.Key)
            let fault = $"unknown key {Spelling.Quote(entry.Key)}; {Spelling.Suggest(entry.Key, known)}"
            select new Diagnostic(entry.Place, fault, entry.Key);
    }

    // An analysis of one kind serves the other studies too, as far as they share its options.
    private List<Entry> OptionsFor(DataStudy study, MapNode root)
    {
        var keys = study.Options.Concat(study.IdleOptionTypes.SelectMany(InputKey.Of)).Where(key => key.IsOffered);
        var options = root.Where(key => !ScenarioFile.IsHeader(key) && key != SavedAnalysis.FilesKey)
            .Entries.Where(entry => entry.Value is not ScalarNode { IsNull: true })
            .Select(entry => (Entry: entry, Key: keys.FirstOrDefault(key => key.Name == entry.Key)))
            .ToLookup(option => option.Key is not null);
        if (options[false].Any())
        {
            var unused = string.Join(", ", options[false].Select(option => option.Entry.Key));
            warnings.Add(
                $"These options of {Path.GetFileName(path)} are not {study.Name}'s, and were not used: {unused}."
            );
        }

        return [.. options[true].Select(each => each.Entry with { Value = Form.AsTyped(each.Key!, each.Entry.Value) })];
    }

    private void MoveOn(Request given)
    {
        stored.RemoveAll(entry => entry.Key == EndKey);
        if (
            stored.Find(entry => entry.Key == "since") is { Value: ScalarNode day }
            && given.Options.Child("since") is null
        )
        {
            warnings.Add($"The movement is still from {day.Text}, as the analysis says. --since gives another day.");
        }
    }

    // One more filter or role must not cost the analysis those that it has.
    private Entry WithStoredItems(Entry given)
    {
        var subjects = ItemsOf(given.Value).Select(SubjectOf).ToList();
        if (given.Value is not ListNode list || subjects.Contains(null))
        {
            return given;
        }

        var kept = stored
            .Where(entry => entry.Key == given.Key)
            .SelectMany(entry => ItemsOf(entry.Value))
            .Where(item => !subjects.Contains(SubjectOf(item)));
        return given with { Value = new ListNode(list.Place, [.. kept, .. list.Items]) };
    }

    private string[] FilesOf(MapNode root)
    {
        var named = root.Child(SavedAnalysis.FilesKey)?.Value is { } files ? ItemsOf(files) : [];
        if (named.Count == 0 || named.Any(file => file is not ScalarNode { IsNull: false }))
        {
            const string Fault = "files must list the data files; or name them after the analysis";
            throw new BadInputException([new(root.Locate(SavedAnalysis.FilesKey), Fault, SavedAnalysis.FilesKey)]);
        }

        var folder = Path.GetDirectoryName(path) ?? "";
        return [.. named.Select(file => Path.Combine(folder, ((ScalarNode)file).Text))];
    }
}
