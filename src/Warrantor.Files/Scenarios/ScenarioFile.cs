using Warrantor.Files.Sources;
using Warrantor.Files.Systems;
using Warrantor.Inputs;

namespace Warrantor.Files.Scenarios;

/// <summary>A parsed scenario, which can be overridden and bound any number of times.</summary>
internal sealed record ScenarioFile(MapNode Root, IReadOnlyList<Diagnostic> Faults, FittedLifetimes Fits)
{
    public const int Version = 1;
    public const int MostBytes = 10 * 1024 * 1024;

    public string? Kind => Root.Text("kind");

    /// <summary>The keys, by position, of the figures that are still an example's.</summary>
    public IReadOnlyList<string> BorrowedKeys => Borrowed.In(Root, Written.Child(Borrowed.Key)?.Value);

    // As it was before the files that it names were put in, and the overrides that have to wait for those.
    private MapNode Written { get; init; } = Root;

    private IReadOnlyList<Override> Waiting { get; init; } = [];

    private SystemFiles Named { get; } = new(Fits.Files, Fits.Folder, Fits.Cancellation);

    private IReadOnlyList<string> WarningsOfFiles { get; init; } = [];

    public static ScenarioFile Load(
        IFileSource files,
        string path,
        CancellationToken cancellation,
        params IEnumerable<Override> overrides
    )
    {
        var faults = new List<Diagnostic>();
        var root = YamlReader.Read(ReadText(files, path), line => new(path, line), faults);
        var fits = new FittedLifetimes(files, Path.GetDirectoryName(path) ?? "", cancellation);
        return root is MapNode map
            ? new ScenarioFile(map, faults, fits).With(overrides)
            : throw new BadInputException(
                root.Place,
                "a scenario is a block of keys that starts with 'version: 1' and 'kind', "
                    + $"but this file is {root.Describe()}. 'warrantor example' lists some to start from"
            );
    }

    /// <summary>The unit of time that a scenario names, if it does.</summary>
    public static TimeUnit? UnitOf(MapNode root) =>
        Enum.TryParse<TimeUnit>(root.Text("time_unit"), ignoreCase: true, out var named) && Enum.IsDefined(named)
            ? named
            : null;

    /// <summary>What is wrong with the version of a scenario, or of any other file that has one.</summary>
    public static Diagnostic[] FaultsOfVersion(MapNode root)
    {
        var fault = root.Child("version")?.Value switch
        {
            ScalarNode { Number: Version } => null,
            null => $"version is missing; start the file with 'version: {Version}'",
            var other => $"version is {other.Describe()}, but this release reads version {Version}; "
                + "correct it, or update Warrantor",
        };
        return fault is null ? [] : [new(root.Locate("version"), fault, "version")];
    }

    /// <summary>Whether a key says what a file is, and is no input.</summary>
    public static bool IsHeader(string key) => key is "version" or "kind" or "$schema";

    public ScenarioFile With(IEnumerable<Override> overrides)
    {
        var written = Written;
        List<Override> waiting = [.. Waiting];
        foreach (var change in overrides)
        {
            if (SystemFiles.Supplies(change.Key) && SystemFiles.AreNamedIn(written))
            {
                waiting.Add(change);
                continue;
            }

            waiting.RemoveAll(earlier => earlier.Key.StartsWith(change.Key + '.', StringComparison.Ordinal));
            written = change.ApplyTo(written);
        }

        var warnings = new List<string>();
        var expanded = SystemFiles.AreNamedIn(written) ? Named.Expand(written, warnings) : written;
        return this with
        {
            Root = waiting
                .Aggregate(expanded, (root, change) => change.ApplyTo(root))
                .Where(key => key != Borrowed.Key),
            Written = written,
            Waiting = waiting,
            WarningsOfFiles = warnings,
        };
    }

    /// <summary>A key by positions, in a reader's words.</summary>
    public string LabelOf(string key) => KeyLabels.Of(Root.Named(key));

    /// <summary>The typed scenario, and any warnings from fitting its data.</summary>
    public (object Scenario, IReadOnlyList<string> Warnings) Bind(string kind, Type type)
    {
        List<Diagnostic> problems = [.. Faults, .. FaultsOfVersion(Root)];
        if (Kind is not null && Kind != kind)
        {
            var fault =
                $"kind is {Spelling.Quote(Kind)}, but this command needs 'kind: {kind}'; "
                + "run the command of that name, or correct it";
            throw new BadInputException([.. problems, new(Root.Locate("kind"), fault, "kind")]);
        }

        if (Kind is null)
        {
            problems.Add(new(Root.Locate("kind"), $"kind is missing; add 'kind: {kind}'", "kind"));
        }

        if (Written.Child(Borrowed.Key) is { Value: not (MapNode or ScalarNode { IsNull: true }) } marks)
        {
            problems.Add(new(marks.Place, $"{Borrowed.Key} must be a block of keys and values", Borrowed.Key));
        }

        var unit = UnitOf(Root) ?? TimeUnit.Month;
        var fits = Fits with { ScenarioUnit = unit, InUse = [] };
        var binder = new Binder(problems, fits) { RateUnit = RateUnit.Of(unit) };
        var scenario = binder.Bind(type, Root.Where(key => !IsHeader(key)));
        return (
            scenario,
            [.. WarningsOfFiles, .. binder.Warnings.Distinct(), .. Extrapolation.Warnings(scenario, fits.InUse)]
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

    public static string ReadText(IFileSource files, string path)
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
