using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Files.Values;
using Warrantor.Inputs;
using Warrantor.Reports;

namespace Warrantor.Studies;

/// <summary>What a study is asked, from a command line or anywhere else. Options are keyed like a scenario.</summary>
internal sealed record Request(IFileSource Files, IReadOnlyList<string> Paths, MapNode Options)
{
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>False if only the description will be read, so that a sweep need not keep each run's result.</summary>
    public bool WantsJson { get; init; } = true;

    /// <summary>True if the answer's <see cref="Answer.Export"/> will be called.</summary>
    public bool WantsExport { get; init; }

    /// <summary>The most runs that a sweep may make.</summary>
    public int MostRuns { get; init; } = SweepValues.MostRuns;

    public RunOptions Run => Read<RunOptions>() with { Progress = Progress, Cancellation = Cancellation };

    /// <summary>The files, the options and a scenario's values, as a report lists them.</summary>
    public IEnumerable<ReportInput> Inputs(ScenarioFile? scenario)
    {
        foreach (var path in Paths)
        {
            yield return new("File", "File", Path.GetFileName(Files.NameOf(path)));
        }

        foreach (var (path, value) in Options.Leaves())
        {
            var option = path.Split('.')[0];
            yield return new($"Option {option.Replace('_', '-')}", OptionLabels.Of(option), Shown(value));
        }

        var borrowed = scenario?.BorrowedKeys.ToHashSet();
        foreach (var (key, value) in scenario?.Root.Leaves() ?? [])
        {
            yield return new(key, scenario!.LabelOf(key), Shown(value)) { IsBorrowed = borrowed!.Contains(key) };
        }
    }

    /// <summary>The options that belong to one record.</summary>
    public T Read<T>(RateUnit? rateUnit = null, DateOrder? dateOrder = null)
    {
        var binder = new Binder([])
        {
            NamesKeys = false,
            RateUnit = rateUnit ?? RateUnit.Unknown,
            DateOrder = dateOrder,
        };
        return (T)binder.Bind(typeof(T), Options.Where(name => InputKey.Of(typeof(T)).Any(key => key.Name == name)));
    }

    private static Value Shown(ScalarNode value) => value.Number is { } number ? Value.Number(number, 10) : value.Text;
}
