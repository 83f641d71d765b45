using System.Text.Json.Nodes;
using Warrantor.Files.Scenarios;
using Warrantor.Fitting.Models;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;
using Warrantor.Studies;
using Warrantor.Workbench.Wording;

namespace Warrantor.Workbench;

/// <summary>
/// The studies with their schemas, and the examples to start from: all that the page needs to build itself.
/// </summary>
internal static class Catalogue
{
    // Side by side in a form, the two covers would seem to ask for the same thing.
    private static readonly Dictionary<string, string> Help = new()
    {
        ["warranty"] = "The cover that these units were sold with, in months for dated files. Not for a what-if.",
        ["cover"] = "What if cover were longer or shorter? Other lengths to cost, such as 36, 48.",
        ["column"] = "Easier under Columns and rows. One role=Header on each line.",
        ["where"] = "Easier under Columns and rows. One Status=Paid or Status!=Rejected on each line.",
        ["exchange"] = "What one unit of a currency is worth in yours. One USD=0.9 on each line.",
    };

    /// <summary>The page shows how files are read beside every study of them, and so needs no inspection.</summary>
    public static IReadOnlyList<Study> Offered { get; } = [.. Study.All.Where(study => study is not InspectStudy)];

    // A sweep is of another study's scenario.
    private static IEnumerable<Study> Listed => Offered.Where(study => study is not SweepStudy);

    public static Reply Describe(Limits limits) =>
        Exchange.Json(
            new
            {
                Studies = Listed.Select(study => new
                {
                    study.Name,
                    study.Question,
                    Scenario = study is ScenarioStudy scenario
                        ? JsonSchemas.OfScenario(study.Name, scenario.ScenarioType)
                        : null,
                    Options = study.OptionTypes.Select(type => OptionSchema(type, study)),
                }),
                Examples = Example.All().SelectMany(Starts),
                Roles = RoleLabels.All,
                MostFileBytes = limits.FileBytes,
            }
        );

    private static JsonObject OptionSchema(Type type, Study study)
    {
        var schema = JsonSchemas.OfOptions(type);
        var options = schema["properties"]!.AsObject();
        foreach (
            var name in options.Select(option => option.Key).Except(study.Options.Select(key => key.Name)).ToList()
        )
        {
            options.Remove(name);
        }

        foreach (var (name, option) in options)
        {
            option!["title"] = OptionLabels.Of(name);
            option["description"] = Help.GetValueOrDefault(name) ?? PageWords.Of((string)option["description"]!);
        }

        if (options["model"] is JsonObject model)
        {
            OfferModels(model, isForecast: type == typeof(ForecastOptions));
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
        join study in Listed on words[1] equals study.Name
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
