using System.Globalization;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;
using Warrantor.Lifetimes;
using Warrantor.Reports;

namespace Warrantor.Cli.Studies;

/// <summary>Moves each number in a scenario a tenth either way, and runs the study again.</summary>
internal sealed class Sensitivity(ScenarioStudy study, ScenarioFile given, Request request)
{
    private const double Step = 0.1;
    private const int LongList = 10;

    // Numbers that name something, and are no amount.
    private static readonly string[] Codes =
    [
        "version",
        "kijima",
        "state",
        "from",
        "to",
        "name",
        "structure",
        "blocks",
        "depends_on",
    ];

    private readonly ScenarioFile scenario = WithFitAsParameters(study, given);

    /// <summary>The inputs, the one that moves the answer most first.</summary>
    public List<Effect> Effects(Figure answer)
    {
        var inputs = new List<(string Key, double Value)>();
        Rewrite(scenario.Root, "", (key, value) =>
        {
            inputs.Add((key, value));
            return value;
        });
        var keys = inputs
            .Where(input => input.Value != 0 || input.Key.EndsWith(".mu", StringComparison.Ordinal))
            .GroupBy(input => input.Key)
            .Select(key => (key.Key, Value: key.Count() == 1 ? key.First().Value : (double?)null))
            .ToList();
        var trials = Batch.Map(
            2 * keys.Count,
            request with
            {
                Options = request.Options.Where(option => option != "simulate"),
            },
            (index, single) => Try(keys[index / 2].Key, keys[index / 2].Value, index % 2 == 0 ? -1 : 1, answer, single)
        );
        var effects = keys.Select(
            (key, i) =>
            {
                var (lower, higher) = (trials[2 * i], trials[(2 * i) + 1]);
                double?[] answers = [lower.Answer, higher.Answer, answer.Value.Amount];
                return new Effect(key.Key, key.Value, lower, higher, answers.Max() - answers.Min() ?? 0)
                {
                    Per = RateAt(key.Key, scenario.Root.Child(key.Key)?.Value)?.Period.Name,
                };
            }
        );
        return [.. effects.OrderByDescending(effect => effect.Swing)];
    }

    private static ScenarioFile WithFitAsParameters(ScenarioStudy study, ScenarioFile file) =>
        file.Root.Child("lifetime")?.Value.Child("fit") is not null
        && study.ScenarioType.GetProperty("Lifetime")!.GetValue(file.Bind(study.Name, study.ScenarioType).Scenario)
            is Lifetime fitted
            ? file.With([Override.Parse($"lifetime={fitted.Written("R")}")])
            : file;

    // The items of a long list, or of a list of numbers, share one key and so move together.
    private static Node Rewrite(Node node, string key, Func<string, double, double> change) =>
        node switch
        {
            MapNode map when map.Child("fit") is null => new MapNode(
                map.Place,
                [
                    .. map.Entries.Select(entry =>
                        Codes.Contains(entry.Key)
                            ? entry
                            : entry with
                            {
                                Value = Rewrite(entry.Value, InputKey.Join(key, entry.Key), change),
                            }
                    ),
                ]
            ),
            ListNode list => new ListNode(
                list.Place,
                [
                    .. list.Items.Select(
                        (item, index) =>
                            Rewrite(
                                item,
                                InputKey.Join(
                                    key,
                                    list.Items.Count > LongList || item is not MapNode named ? "*"
                                        : named.Text("name") is { } name
                                        && !key.EndsWith("actions", StringComparison.Ordinal)
                                            ? name
                                        : Text.Of($"{index}")
                                ),
                                change
                            )
                    ),
                ]
            ),
            ScalarNode { Number: { } value } when change(key, value) is var moved && moved != value => new ScalarNode(
                node.Place,
                moved.ToString("R", CultureInfo.InvariantCulture)
            ),
            _ when RateAt(key, node) is { } rate && change(key, rate.Fraction) is var moved && moved != rate.Fraction =>
                new ScalarNode(node.Place, WrittenRate.OfFraction(moved, rate.Period).ToString()),
            _ => node,
        };

    // A rate such as 5%/year moves as it is written, to 4.5%/year and 5.5%/year.
    private static WrittenRate? RateAt(string key, Node? node) =>
        key is MoneyRates.InflationKey or MoneyRates.DiscountRateKey && node is ScalarNode scalar
            ? WrittenRate.Read(scalar.Text)
            : null;

    // A tenth of the age that a log stands for, and of the risk that a chance near 1 leaves.
    private static double Moved(string key, double value, int direction) =>
        key.Split('.')[^1] switch
        {
            "mu" => value + Math.Log(1 + (direction * Step)),
            "reliability" or "service_level" => value + (direction * Step * Math.Min(value, 1 - value)),
            _ => value + (direction * Step * Math.Abs(value)),
        };

    private Trial Try(string key, double? value, int direction, Figure answer, Request single)
    {
        // A key that takes whole numbers shows it by refusing the first try, and a share by refusing to pass 1.
        Func<double, double>[] moves =
        [
            from => Moved(key, from, direction),
            from =>
                double.IsInteger(from) && from > 1 ? from + (direction * Math.Max(1, Math.Round(Step * from)))
                : from <= 1 ? Math.Min(1, Moved(key, from, direction))
                : Moved(key, from, direction),
        ];
        Trial? trial = null;
        foreach (var move in moves)
        {
            var changed = scenario with
            {
                Root = (MapNode)Rewrite(scenario.Root, "", (each, from) => each == key ? move(from) : from),
            };
            var (figure, fault) = Batch.Try(() =>
                study.Prepare(changed, single)().Describe().Headlines.FirstOrDefault(each => each.Label == answer.Label)
            );
            trial = new(
                value is { } known ? move(known) : null,
                figure?.Value.Amount,
                fault is null ? null : Batch.Reason(fault)
            );
            if (fault is not BadInputException)
            {
                break;
            }
        }

        return trial!;
    }
}
