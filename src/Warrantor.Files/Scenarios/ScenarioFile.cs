using Warrantor.Files.Sources;

namespace Warrantor.Files.Scenarios;

/// <summary>A parsed scenario, which can be overridden and bound any number of times.</summary>
internal sealed record ScenarioFile(MapNode Root, IReadOnlyList<Diagnostic> Faults, FittedLifetimes Fits)
{
    public const int Version = 1;
    public const int MostBytes = 10 * 1024 * 1024;

    public string? Kind => Root.Text("kind");

    public static ScenarioFile Load(IFileSource files, string path, CancellationToken cancellation)
    {
        var faults = new List<Diagnostic>();
        var root = YamlReader.Read(ReadText(files, path), line => new(path, line), faults);
        return root is MapNode map
            ? new(map, faults, new(files, Path.GetDirectoryName(path) ?? "", cancellation))
            : throw new BadInputException(
                root.Place,
                "a scenario is a block of keys that starts with 'version: 1' and 'kind', "
                    + $"but this file is {root.Describe()}. 'warrantor example' lists some to start from"
            );
    }

    public ScenarioFile With(IEnumerable<Override> overrides) =>
        this with
        {
            Root = overrides.Aggregate(Root, (root, change) => change.ApplyTo(root)),
        };

    /// <summary>The typed scenario, and any warnings from fitting its data.</summary>
    public (object Scenario, IReadOnlyList<string> Warnings) Bind(string kind, Type type)
    {
        List<Diagnostic> problems = [.. Faults];
        var version = Root.Child("version");
        if ((version?.Value as ScalarNode)?.Number != Version)
        {
            problems.Add(
                new(
                    Root.Locate("version"),
                    version is null
                        ? $"version is missing; start the file with 'version: {Version}'"
                        : $"version is {version.Value.Describe()}, but this release reads version {Version}; "
                            + "correct it, or update Warrantor",
                    "version"
                )
            );
        }

        if (Kind is not null && Kind != kind)
        {
            throw new BadInputException([
                .. problems,
                new(
                    Root.Locate("kind"),
                    $"kind is {Spelling.Quote(Kind)}, but this command needs 'kind: {kind}'; "
                        + "run the command of that name, or correct it",
                    "kind"
                ),
            ]);
        }

        if (Kind is null)
        {
            problems.Add(new(Root.Locate("kind"), $"kind is missing; add 'kind: {kind}'", "kind"));
        }

        var unit = Enum.TryParse<TimeUnit>(Root.Text("time_unit"), ignoreCase: true, out var named)
            ? named
            : TimeUnit.Month;
        var binder = new Binder(problems, Fits with { ScenarioUnit = unit }) { RateUnit = RateUnit.Of(unit) };
        return (
            binder.Bind(type, Root.Where(key => key is not ("version" or "kind" or "$schema"))),
            [.. binder.Warnings.Distinct()]
        );
    }

    /// <summary>Places the problems that only a study could find.</summary>
    public BadInputException Explain(InvalidInputException error) =>
        new([
            .. error.Problems.Select(problem => new Diagnostic(
                Root.Locate(problem.Key),
                $"{problem.Key} {problem.Message}".TrimStart(),
                problem.Key
            )),
        ]);

    private static string ReadText(IFileSource files, string path)
    {
        using var stream = files.Open(path);
        if (stream.Length > MostBytes)
        {
            throw new BadInputException(
                new Place(path, 1),
                "the file passes the limit of 10 MB for a scenario; keep data in files of their own"
            );
        }

        var bytes = new byte[stream.Length];
        return TextDecoding.Decode(bytes.AsSpan(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)));
    }
}
