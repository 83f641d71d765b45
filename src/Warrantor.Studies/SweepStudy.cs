using Microsoft.Win32.SafeHandles;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;
using Warrantor.Reports;
using Warrantor.Reports.Describing;
using Warrantor.Reports.Rendering;

namespace Warrantor.Studies;

internal sealed record SweepOptions : OverrideOptions
{
    /// <summary>A key and its values, as KEY=a,b,c or KEY=from:to:step. Several make a grid.</summary>
    public IReadOnlyList<string> Vary { get; init; } = [];
}

/// <summary>Any scenario's study, over a grid of values.</summary>
internal sealed class SweepStudy() : Study("sweep", "How does the answer move as inputs change?")
{
    /// <summary>The results of more runs than this wait in a temporary file.</summary>
    public const int MostHeld = 500;

    public override (string Name, string Description) Input =>
        ("scenario", "A YAML or JSON scenario file of any kind.");

    protected override IReadOnlyList<Type> OwnOptionTypes =>
        [
            typeof(SweepOptions),
            .. Studies.SelectMany(study => study.OptionTypes).Where(type => type != typeof(ScenarioOptions)).Distinct(),
        ];

    private static IEnumerable<ScenarioStudy> Studies => All.OfType<ScenarioStudy>();

    protected override Answer Solve(Request request)
    {
        var options = request.Read<SweepOptions>();
        var axes = Axes([.. options.Vary, .. request.Paths.Skip(1)], request.MostRuns);
        var scenario = options.Load(request);
        var study = StudyOf(scenario, request);
        var count = axes.Aggregate(1, (product, axis) => product * axis.Count);
        var store = request.WantsJson ? Store(onDisk: count > MostHeld) : null;
        var tried = Batch.Map(count, request, (index, single) =>
        {
            var places = axes.Zip(PlacesOf(index, axes), (axis, place) => (axis, place)).ToList();
            var values = places.ToDictionary(each => each.axis.Key, each => each.axis.ValueAt(each.place));
            var changes = places.Select(each => each.axis.At(each.place));
            var (run, fault) = Batch.Try(() => RunOf(study.Prepare(scenario.With(changes), single)(), values, store));

            // Only the first fault is ever shown, and the others would take much memory.
            return new Tried(run ?? new(values, null, Batch.Reason(fault!)), fault is BadInputException)
            {
                Fault = index == 0 ? fault : null,
            };
        });
        if (tried.All(each => each.IsBad))
        {
            throw tried[0].Fault!;
        }

        List<SweepRun> runs = [.. tried.Select(each => each.Run)];
        var result = new SweepResult(study.Name, axes.ConvertAll(axis => axis.Described()), runs)
        {
            Method = $"Each run is a whole {study.Name} study of the scenario with those values.",
            Warnings = [.. Warnings(runs)],
        };
        var answer = new Answer(result, () => SweepReport.Describe(result)) { Inputs = request.Inputs(scenario) };
        return answer.Admitting(scenario);
    }

    private static ScenarioStudy StudyOf(ScenarioFile scenario, Request request)
    {
        var study = Studies.FirstOrDefault(each => each.Name == scenario.Kind)
            ?? throw new BadInputException(
                scenario.Root.Locate("kind"),
                $"kind must be one of {string.Join(", ", Studies.Select(each => each.Name))}"
            );
        var known = study.Options.Concat(InputKey.Of(typeof(SweepOptions))).Select(key => key.Name).ToHashSet();
        return request.Options.Entries.FirstOrDefault(entry => !known.Contains(entry.Key)) is { } stray
            ? throw new BadInputException(stray.Place, $"is not an option of {study.Name}; leave it out")
            : study;
    }

    // The last key changes fastest.
    private static int[] PlacesOf(int run, List<SweepValues> axes)
    {
        var places = new int[axes.Count];
        for (var axis = axes.Count - 1; axis >= 0; axis--)
        {
            run = Math.DivRem(run, axes[axis].Count, out places[axis]);
        }

        return places;
    }

    private static SweepRun RunOf(Answer answer, Dictionary<string, object> values, Func<byte[], StoredJson>? store) =>
        new(values, store?.Invoke(ResultJson.Compact(answer.Result)), null)
        {
            Headlines = answer.Describe().Headlines,
            Warnings = answer.Result.Warnings,
            Rates = answer.Result.YearlyRates,
        };

    private static List<SweepValues> Axes(List<string> options, int mostRuns)
    {
        var axes = options.ConvertAll(SweepValues.Parse);
        var runs = axes.Aggregate(1.0, (product, axis) => product * axis.Count);
        var twice = axes.CountBy(axis => axis.Key).FirstOrDefault(key => key.Value > 1).Key;
        var fault =
            axes.Count == 0 ? "is missing; name a key and its values, such as --vary decisions.price=240:300:10"
            : runs > mostRuns ? $"makes too many runs: the limit is {mostRuns:N0}; use fewer values"
            : twice is not null ? $"names {Spelling.Quote(twice)} twice; give all its values in one"
            : null;
        return fault is null ? axes : throw new BadInputException([new(new("--vary"), fault, "vary")]);
    }

    // The results of a large sweep wait in a temporary file, which goes when the process does.
    private static Func<byte[], StoredJson> Store(bool onDisk)
    {
        if (!onDisk)
        {
            return json => new(() => json);
        }

        var path = Path.GetTempFileName();
        var end = 0L;
        var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return json =>
        {
            var start = Interlocked.Add(ref end, json.Length) - json.Length;
            RandomAccess.Write(file, json, start);
            return Stored(file, start, json.Length);
        };
    }

    private static StoredJson Stored(SafeFileHandle file, long start, int length) =>
        new(() =>
            new byte[length] is var json && RandomAccess.Read(file, json, start) == length
                ? json
                : throw new IOException("A temporary file was cut short.")
        );

    private static IEnumerable<string> Warnings(List<SweepRun> runs)
    {
        var kinds = runs.SelectMany(run => run.Warnings).GroupBy(Words.Gist);
        foreach (var kind in kinds)
        {
            var where = kind.Count() >= runs.Count ? "every run" : $"{kind.Count():N0} of {runs.Count:N0} runs";
            var suchAs = kind.Distinct().Skip(1).Any() ? ", such as" : "";
            yield return $"In {where}{suchAs}: {kind.First()}";
        }

        if (runs.FindAll(run => run.Error is not null) is [var first, ..] failed)
        {
            var values = string.Join(", ", first.Values.Select(value => $"{KeyLabels.Of(value.Key)} {value.Value}"));
            yield return $"No answer in {failed.Count:N0} of {runs.Count:N0} runs. "
                + $"The first is {values}: {first.Error}";
        }
    }

    private sealed record Tried(SweepRun Run, bool IsBad)
    {
        public Exception? Fault { get; init; }
    }
}
