using Microsoft.Win32.SafeHandles;
using Warrantor.Files;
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
    private const int MostHeld = 500;

    public override (string Name, string Description) Input =>
        ("scenario", "A YAML or JSON scenario file of any kind.");

    public override IReadOnlyList<Type> OptionTypes =>
        [
            typeof(SweepOptions),
            .. Studies.SelectMany(study => study.OptionTypes).Where(type => type != typeof(ScenarioOptions)).Distinct(),
        ];

    private static IEnumerable<ScenarioStudy> Studies => All.OfType<ScenarioStudy>();

    public override Answer Run(Request request)
    {
        var options = request.Read<SweepOptions>();
        var axes = Axes([.. options.Vary, .. request.Paths.Skip(1)]);
        var scenario = options.Load(request);
        var study = Studies.FirstOrDefault(each => each.Name == scenario.Kind)
            ?? throw new BadInputException(
                scenario.Root.Locate("kind"),
                $"kind must be one of {string.Join(", ", Studies.Select(each => each.Name))}"
            );
        if (
            request.Options.Entries.FirstOrDefault(entry =>
                !study
                    .OptionTypes.Append(typeof(SweepOptions))
                    .SelectMany(InputKey.Of)
                    .Any(key => key.Name == entry.Key)
            ) is
            { } stray
        )
        {
            throw new BadInputException(stray.Place, $"is not an option of {study.Name}; leave it out");
        }

        var count = axes.Aggregate(1, (product, axis) => product * axis.Count);
        var store = Store(request.WantsJson && count > MostHeld);
        var runs = Batch.Map(count, request, (index, single) =>
        {
            var places = axes.Select(
                    (axis, i) =>
                        index / axes.Skip(i + 1).Aggregate(1, (product, later) => product * later.Count) % axis.Count
                )
                .ToArray();
            var values = axes.Zip(places).ToDictionary(each => each.First.Key, each => each.First.ValueAt(each.Second));
            var (run, fault) = Batch.Try(() =>
            {
                var answer = study.Prepare(scenario.With(axes.Zip(places, (axis, place) => axis.At(place))), single)();
                return new SweepRun(values, request.WantsJson ? store(ResultJson.Compact(answer.Result)) : null, null)
                {
                    Headlines = answer.Describe().Headlines,
                    Warnings = answer.Result.Warnings,
                    Rates = answer.Result.YearlyRates,
                };
            });
            return (
                Run: run ?? new(values, null, Batch.Reason(fault!)),
                Fault: index == 0 || fault is null ? fault : null,
                IsBad: fault is BadInputException
            );
        });
        if (runs.All(each => each.IsBad))
        {
            throw runs[0].Fault!;
        }

        var result = new SweepResult(
            study.Name,
            [
                .. axes.Select(axis => new SweepAxis(
                    axis.Key,
                    [.. Enumerable.Range(0, axis.Count).Select(axis.ValueAt)]
                )),
            ],
            [.. runs.Select(each => each.Run)]
        )
        {
            Method = $"Each run is a whole {study.Name} study of the scenario with those values.",
            Warnings = [.. Warnings([.. runs.Select(each => each.Run)])],
        };
        return new(result, () => SweepReport.Describe(result)) { Inputs = request.Inputs(scenario.Root) };
    }

    private static List<SweepValues> Axes(List<string> options)
    {
        var axes = options.ConvertAll(SweepValues.Parse);
        var fault =
            axes.Count == 0 ? "is missing; name a key and its values, such as --vary decisions.price=240:300:10"
            : axes.Aggregate(1.0, (product, axis) => product * axis.Count) > SweepValues.MostRuns
                ? $"makes too many runs: the limit is {SweepValues.MostRuns:N0}; use fewer values"
            : axes.CountBy(axis => axis.Key).FirstOrDefault(key => key.Value > 1).Key is { } twice
                ? $"names {Spelling.Quote(twice)} twice; give all its values in one"
            : null;
        return fault is null ? axes : throw new BadInputException(new Place("--vary"), fault);
    }

    // The results of a large sweep wait in a temporary file, which goes when the process does.
    private static Func<byte[], StoredJson> Store(bool onDisk)
    {
        if (!onDisk)
        {
            return json => new(() => json);
        }

        var (path, end) = (Path.GetTempFileName(), 0L);
        SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return json =>
        {
            var (length, start) = (json.Length, Interlocked.Add(ref end, json.Length) - json.Length);
            RandomAccess.Write(file, json, start);
            return Stored(file, start, length);
        };
    }

    private static StoredJson Stored(SafeFileHandle file, long start, int length) =>
        new(() =>
            new byte[length] is var json && RandomAccess.Read(file, json, start) == length
                ? json
                : throw new IOException("A temporary file was cut short.")
        );

    // Warnings that differ only in their figures are one warning.
    private static IEnumerable<string> Warnings(List<SweepRun> runs)
    {
        var kinds = runs.SelectMany(run => run.Warnings)
            .GroupBy(warning => string.Concat(warning.Where(char.IsLetter)));
        foreach (var kind in kinds)
        {
            var where = kind.Count() >= runs.Count ? "every run" : $"{kind.Count():N0} of {runs.Count:N0} runs";
            var suchAs = kind.Distinct().Skip(1).Any() ? ", such as" : "";
            yield return $"In {where}{suchAs}: {kind.First()}";
        }

        if (runs.FindAll(run => run.Error is not null) is [var first, ..] failed)
        {
            var values = string.Join(", ", first.Values.Select(value => $"{value.Key} {value.Value}"));
            yield return $"No answer in {failed.Count:N0} of {runs.Count:N0} runs. "
                + $"The first is {values}: {first.Error}";
        }
    }
}
