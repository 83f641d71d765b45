using System.Text.Json.Nodes;
using Warrantor.Studies;
using Warrantor.Files.Scenarios;
using Warrantor.Fitting.Models;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;
using Warrantor.Monitoring;

namespace Warrantor.Workbench;

/// <summary>
/// The studies with their schemas, and the examples to start from: all that the page needs to build itself.
/// </summary>
internal static class Catalogue
{
    /// <summary>Sweeps, inspections and the monitor are for the command line.</summary>
    public static IReadOnlyList<Study> Offered { get; } =
    [
        .. Study.All.Where(study =>
            study is not (SweepStudy or InspectStudy or DataStudy<MonitorOptions, MonitorResult>)
        ),
    ];

    public static Reply Describe(Limits limits) =>
        Exchange.Json(
            new
            {
                Studies = Offered.Select(study => new
                {
                    study.Name,
                    study.Question,
                    Scenario = study is ScenarioStudy scenario
                        ? JsonSchemas.OfScenario(study.Name, scenario.ScenarioType)
                        : null,
                    Options = study.OptionTypes.Select(OptionSchema),
                }),
                Examples = Example.All().SelectMany(Starts),
                MostFileBytes = limits.FileBytes,
            }
        );

    private static JsonObject OptionSchema(Type type)
    {
        var schema = JsonSchemas.OfOptions(type);
        var options = schema["properties"]!;
        if (options["model"] is JsonObject model)
        {
            OfferModels(model, isForecast: type == typeof(ForecastOptions));
        }

        // Side by side in a form, the names Warranty and Cover would seem to ask for the same thing.
        if (options["warranty"] is JsonObject warranty)
        {
            warranty["title"] = "Warranty in the data";
            warranty["description"] =
                "The cover under which the data arose, in their unit of time. Units are observed to this age at most.";
        }

        if (options["cover"] is JsonObject cover)
        {
            cover["title"] = "Other cover to cost";
            cover["description"] = "What if cover were longer or shorter? Other lengths to cost, such as 36, 48.";
        }

        return schema;
    }

    // A model's name is a string to the library, but a choice in a form.
    private static void OfferModels(JsonObject model, bool isForecast)
    {
        string[] lifetimes = [.. ModelRegistry.Names];
        string[] names = isForecast ? [RateBasis.ModelName, .. lifetimes, CombinedLifetime.Name] : lifetimes;
        model["enum"] = new JsonArray([.. names.Select(name => (JsonNode)name)]);
        model["description"] = isForecast
            ? "The one model to use. By default it is chosen to suit the data."
            : "The one model to use. By default all that suit the data are ranked.";
    }

    // The first command that an example gives for each study, such as: warrantor fit sales.csv claims.csv --warranty 24
    private static IEnumerable<object> Starts(Example example) =>
        from words in example
            .Commands.Select(command => command.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .DistinctBy(words => words[1])
        join study in Offered on words[1] equals study.Name
        select new
        {
            example.Name,
            example.Description,
            Study = study.Name,
            example.Files,
            Options = study is ScenarioStudy ? [] : Options(words),
        };

    private static JsonObject Options(string[] words) =>
        new(
            from pair in words.Zip([.. words.Skip(1), "--"])
            where pair.First.StartsWith("--", StringComparison.Ordinal)
            select KeyValuePair.Create(
                pair.First[2..].Replace('-', '_'),
                (JsonNode?)(pair.Second.StartsWith("--", StringComparison.Ordinal) ? "true" : pair.Second)
            )
        );
}
