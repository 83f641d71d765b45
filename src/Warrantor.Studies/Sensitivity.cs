using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;
using Warrantor.Lifetimes;
using Warrantor.Reports;

namespace Warrantor.Studies;

/// <summary>Moves each number in a scenario a tenth either way, and runs the study again.</summary>
internal sealed class Sensitivity(ScenarioStudy study, ScenarioFile given, Request request)
{
    private const double Step = 0.1;
    private const int LongList = 10;

    private static readonly int[] Directions = [-1, 1];

    private readonly ScenarioFile scenario = WithFitAsParameters(study, given);

    /// <summary>The inputs, the one that moves the answer most first.</summary>
    public List<Effect> Effects(Figure answer)
    {
        var inputs = Inputs();
        var moves = inputs.SelectMany(_ => Directions, (input, direction) => (input, direction)).ToList();
        var unsimulated = request with { Options = request.Options.Where(option => option != "simulate") };
        var trials = Batch.Map(moves.Count, unsimulated, (i, single) =>
            Try(moves[i].input, moves[i].direction, answer, single)
        );
        var effects = inputs.Zip(trials.Chunk(Directions.Length), (input, both) =>
            EffectOf(input, both[0], both[1], answer)
        );
        return [.. effects.OrderByDescending(effect => effect.Swing)];
    }

    private static ScenarioFile WithFitAsParameters(ScenarioStudy study, ScenarioFile file)
    {
        if (file.Root.Find("lifetime.fit") is not { } fit)
        {
            return file;
        }

        var bound = file.Bind(study.Name, study.ScenarioType).Scenario;
        var fitted = (Lifetime)study.ScenarioType.GetProperty(nameof(Lifetime))!.GetValue(bound)!;
        return file.With([new Override("lifetime", ScenarioNumbers.Written(fit.Value.Place, fitted))]);
    }

    /// <summary>A copy with each amount changed, given its key and its value.</summary>
    private static Node Rewrite(Node node, string key, Func<string, double, double> change)
    {
        Entry OfEntry(Entry entry) =>
            ScenarioNumbers.AreCodes(entry.Key)
                ? entry
                : entry with
                {
                    Value = Rewrite(entry.Value, InputKey.Join(key, entry.Key), change),
                };
        Node OfItem(Node item, int index) =>
            Rewrite(item, InputKey.Join(key, StepTo((ListNode)node, index, key)), change);

        return node switch
        {
            MapNode map when map.Child("fit") is null => new MapNode(map.Place, [.. map.Entries.Select(OfEntry)]),
            ListNode list => new ListNode(list.Place, [.. list.Items.Select(OfItem)]),
            ScalarNode scalar => Rewrite(scalar, key, change),
            _ => node,
        };
    }

    // A rate such as 5%/year moves as it is written, to 4.5%/year and 5.5%/year.
    private static ScalarNode Rewrite(ScalarNode scalar, string key, Func<string, double, double> change)
    {
        var rate = ScenarioNumbers.RateAt(key, scalar);
        if ((scalar.Number ?? rate?.Fraction) is not { } value)
        {
            return scalar;
        }

        var moved = change(key, value);
        return moved == value ? scalar : ScenarioNumbers.Written(scalar.Place, moved, rate?.Period);
    }

    // The items of a long list, or of a list of numbers, share one key and so move together.
    private static string StepTo(ListNode list, int index, string key)
    {
        if (list.Items.Count > LongList || list.Items[index] is not MapNode item)
        {
            return "*";
        }

        var namesRepeat = key.EndsWith("actions", StringComparison.Ordinal);
        return (namesRepeat ? null : item.Text("name")) ?? Text.Of($"{index}");
    }

    // A tenth of the age that a log stands for, and of the risk that a chance near 1 leaves.
    private static double Moved(string key, double value, int direction) =>
        key.Split('.')[^1] switch
        {
            "mu" => value + Math.Log(1 + (direction * Step)),
            "reliability" or "service_level" => value + (direction * Step * Math.Min(value, 1 - value)),
            _ => value + (direction * Step * Math.Abs(value)),
        };

    /// <summary>A whole number stays whole, and a share stops at 1.</summary>
    private static double MovedWithCare(string key, double value, int direction) =>
        double.IsInteger(value) && value > 1 ? value + (direction * Math.Max(1, Math.Round(Step * value)))
        : value <= 1 ? Math.Min(1, Moved(key, value, direction))
        : Moved(key, value, direction);

    private List<Input> Inputs()
    {
        var found = new List<Input>();
        Rewrite(scenario.Root, "", (key, value) =>
        {
            found.Add(new Input(key, value));
            return value;
        });
        var movable = found.Where(input => input.Value != 0 || input.Key.EndsWith(".mu", StringComparison.Ordinal));
        return
        [
            .. movable
                .GroupBy(input => input.Key)
                .Select(same => same.Count() == 1 ? same.First() : new(same.Key, null)),
        ];
    }

    private Effect EffectOf(Input input, Trial lower, Trial higher, Figure answer)
    {
        double?[] answers = [lower.Answer, higher.Answer, answer.Value.Amount];
        return new Effect(input.Key, input.Value, lower, higher, answers.Max() - answers.Min() ?? 0)
        {
            Per = ScenarioNumbers.RateAt(input.Key, scenario.Root.Child(input.Key)?.Value)?.Period.Name,
        };
    }

    // A key that takes whole numbers shows it by refusing the first try, and a share by refusing to pass 1.
    private Trial Try(Input input, int direction, Figure answer, Request single)
    {
        var (trial, isRefused) = Try(input, value => Moved(input.Key, value, direction), answer, single);
        return isRefused
            ? Try(input, value => MovedWithCare(input.Key, value, direction), answer, single).Trial
            : trial;
    }

    private (Trial Trial, bool IsRefused) Try(Input input, Func<double, double> move, Figure answer, Request single)
    {
        var root = (MapNode)Rewrite(scenario.Root, "", (key, value) => key == input.Key ? move(value) : value);
        var (report, fault) = Batch.Try(() => study.Prepare(scenario with { Root = root }, single)().Describe());
        var figure = report?.Headlines.FirstOrDefault(each => each.Label == answer.Label);
        var moved = input.Value is { } known ? move(known) : (double?)null;
        return (
            new Trial(moved, figure?.Value.Amount, fault is null ? null : Batch.Reason(fault)),
            fault is BadInputException
        );
    }

    /// <summary>A key and its number, which is null if it stands for several.</summary>
    private sealed record Input(string Key, double? Value);
}
