using System.Text.Json.Nodes;
using Warrantor.Cli.Studies;
using Warrantor.Files.Scenarios;

namespace Warrantor.Cli.Workbench;

/// <summary>The studies with their schemas, and the examples to start from: all that the page needs to build itself.</summary>
internal static class Catalogue
{
    /// <summary>Sweeps are for the command line.</summary>
    public static IReadOnlyList<Study> Offered { get; } = [.. Study.All.Where(study => study is not SweepStudy)];

    public static Reply Describe(Limits limits) => Exchange.Json(new
    {
        Studies = Offered.Select(study => new
        {
            study.Name,
            study.Question,
            Scenario = study is ScenarioStudy scenario ? JsonSchemas.OfScenario(study.Name, scenario.ScenarioType) : null,
            Options = study.OptionTypes.Select(JsonSchemas.OfOptions),
        }),
        Examples = Example.All().SelectMany(Starts),
        MostFileBytes = limits.FileBytes,
    });

    // The first command that an example gives for each study, such as: warrantor fit sales.csv claims.csv --warranty 24
    private static IEnumerable<object> Starts(Example example) =>
        from words in example.Commands.Select(command => command.Split(' ', StringSplitOptions.RemoveEmptyEntries)).DistinctBy(words => words[1])
        join study in Offered on words[1] equals study.Name
        select new { example.Name, example.Description, Study = study.Name, example.Files, Options = study is ScenarioStudy ? [] : Options(words) };

    private static JsonObject Options(string[] words) => new(
        from pair in words.Zip([.. words.Skip(1), "--"])
        where pair.First.StartsWith("--", StringComparison.Ordinal)
        select KeyValuePair.Create(pair.First[2..].Replace('-', '_'), (JsonNode?)(pair.Second.StartsWith("--", StringComparison.Ordinal) ? "true" : pair.Second)));
}
