using System.Text.Json;
using System.Text.Json.Nodes;
using Warrantor.Files.Scenarios;
using Warrantor.Studies;
using Warrantor.Tests.Workbench;
using Warrantor.Workbench;

namespace Warrantor.Tests.Robustness;

/// <summary>A request to the test's own workbench, which may be refused but must not end in its error 500.</summary>
internal sealed record FuzzRequest(Client Client, string Route, string Body) : IFuzzCase
{
    private const int LongestSummary = 300;

    public Verdict Run(TimeSpan patience)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(Client.Cancellation);
        limit.CancelAfter(patience);
        try
        {
            var content = new StringContent(Body, encoding: null, "application/json");
            var (status, reply) = Client.Post(Route, content, limit.Token).GetAwaiter().GetResult();
            var fault = status >= 500 ? reply : Soundness.NonNumber("the reply", Route == "report/xlsx" ? "" : reply);
            var summary = $"{Route} {status}, {reply[..Math.Min(reply.Length, LongestSummary)].Split('\n')[0]}";
            return new Verdict(status == 200, summary, fault);
        }
        catch (OperationCanceledException) when (!Client.Cancellation.IsCancellationRequested)
        {
            return new Verdict(IsAnswered: false, $"{Route}, no reply", "ran too long");
        }
    }

    public override string ToString() => $"POST /api/{Route}\n{Body}";
}

/// <summary>A sound request for each of the workbench's routes, mostly with one of its values made odd.</summary>
internal sealed class OddRequests(Dice dice, Client client)
{
    // No JSON writer will write half a surrogate pair, so it takes this word's place afterwards.
    private const string HalfPair = "HALF-PAIR";

    private static readonly string[] Units = ["hour", "day", "week", "month", "year"];

    private static readonly string[] OddJson =
    [
        "null",
        "true",
        "0",
        "-1",
        "1e-300",
        "1e100",
        "1e999",
        "[]",
        "[null]",
        "{}",
        """{"": null}""",
        $"\"{HalfPair}\"",
        $$"""{"{{HalfPair}}": 1}""",
    ];

    private static readonly string[] Questions =
    [
        "cost",
        "cover",
        "price",
        "unit_cost",
        "units",
        "new_price",
        "purchase_price",
        "demand.today.price",
        "demand.today.units",
        "demand.today.repair_bill",
    ];

    public FuzzRequest Any()
    {
        var (route, request) = Sound();
        var body = JsonSerializer.SerializeToNode(request)!;
        if (dice.Chance(0.7))
        {
            MakeOdd(dice.Pick<JsonNode>([.. Within(body)]));
        }

        return new FuzzRequest(client, route, body.ToJsonString().Replace(HalfPair, @"\ud800"));
    }

    private static IEnumerable<JsonNode> Within(JsonNode node)
    {
        var children = node switch
        {
            JsonObject keys => keys.Select(key => key.Value),
            JsonArray items => items,
            _ => [],
        };
        return children.OfType<JsonNode>().SelectMany(child => Within(child).Prepend(child));
    }

    private static object? ValueOf(FuzzFile scenario) =>
        JsonNodes.Plain(YamlReader.Read(scenario.Text, _ => default, []));

    private (string Route, object Request) Sound()
    {
        var (kind, scenario) = SoundInputs.Scenario(dice);
        var report = $"report/{dice.Pick("html", "xlsx", "csv", "json")}";
        var table = FuzzFile.Example("cold-store.csv").Text;
        return dice.Below(11) switch
        {
            0 => (
                "scenario",
                new
                {
                    text = scenario.Text,
                    value = ValueOf(scenario),
                    is_example = dice.Chance(0.3),
                }
            ),
            1 => ("scenario", new { text = scenario.Damaged(dice).Text, value = ValueOf(scenario) }),
            2 => (
                "lifetime",
                new
                {
                    lifetime = Lifetime(),
                    from = dice.Pick(Units),
                    to = dice.Pick(Units),
                }
            ),
            3 or 4 => ("time-unit", new { value = ValueOf(scenario), to = dice.Pick(Units) }),
            5 => ("components", new { text = table, time_unit = dice.Pick(Units) }),
            6 or 7 => ("carry", Carry(kind, scenario)),
            8 => (dice.Pick("columns", "analysis"), OnData(AnyDataStudy())),
            9 => (dice.Pick("run", report), Pinned(OnData(AnyDataStudy()))),
            _ => (dice.Pick("run", report), Pinned(new() { ["study"] = kind, ["scenario"] = scenario.Text })),
        };
    }

    private void MakeOdd(JsonNode node)
    {
        if (node.Parent is JsonObject parent && dice.Chance(0.15))
        {
            parent.Remove(node.GetPropertyName());
            return;
        }

        var text = node.GetValueKind() == JsonValueKind.String ? (string)node! : "";
        node.ReplaceWith(
            dice.Below(4) switch
            {
                0 => JsonValue.Create(Mutations.OddWord(dice)),
                1 => JsonValue.Create(Mutations.Of(text, dice)),
                _ => JsonNode.Parse(dice.Pick(OddJson)),
            }
        );
    }

    private string AnyDataStudy() => dice.Pick("fit", "forecast", "monitor", "review");

    private object Lifetime() =>
        new
        {
            distribution = dice.Pick("weibull", "gamma", "loglogistic", "gompertz"),
            scale = dice.Positive(40),
            shape = dice.Positive(1.5),
        };

    private Dictionary<string, object> OnData(string name)
    {
        var options = new OddOptions(dice);
        var keys = dice.Chance(0.5) ? options.Some(Study.All.Single(study => study.Name == name)) : [];
        return new()
        {
            ["study"] = name,
            ["files"] = SoundInputs.Data(dice).ToDictionary(file => file.Name, Upload),
            ["options"] = keys.ToDictionary(key => key.Name, key => options.ValueOf(key, name)),
        };
    }

    private Dictionary<string, object> Pinned(Dictionary<string, object> run) =>
        dice.Chance(0.3) ? new(run) { ["pinned"] = run } : run;

    private object Carry(string kind, FuzzFile scenario)
    {
        var given = Questions.ToDictionary(key => key, _ => dice.Positive(100));
        given["age"] = dice.Positive(2);
        given["useful_life"] = dice.Positive(10);
        given["unit"] = dice.Pick(Units);
        var model = new
        {
            name = dice.Pick("weibull", "power-law", "renewal", "kijima-2"),
            lifetime = Lifetime(),
            q = dice.Value(0.5),
        };
        return new
        {
            into = kind,
            from = OnData("forecast"),
            model,
            given,
            onto = dice.Pick(null, scenario.Text, scenario.Damaged(dice).Text),
            matches_forecast = dice.Chance(0.5),
        };
    }

    private string Upload(FuzzFile file) => client.Upload(file.Text).GetAwaiter().GetResult();
}
