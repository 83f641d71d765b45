using System.CommandLine;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Reports.Rendering;
using Warrantor.Studies;

namespace Warrantor.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var studies = Study.All.OfType<ScenarioStudy>().ToDictionary(study => study.Name);
        var kind = new Argument<string>("kind") { Description = string.Join(", ", studies.Keys) };
        var command = new Command("schema", "Prints a scenario's JSON Schema, for editors.")
        {
            kind,
            new Option<bool>("--json") { Hidden = true, Arity = ArgumentArity.Zero },
        };
        command.SetAction(parsed =>
        {
            var name = parsed.GetRequiredValue(kind);
            var study = studies.GetValueOrDefault(name)
                ?? throw new BadInputException(
                    new Place("warrantor schema"),
                    $"there is no kind of scenario {Spelling.Quote(name)}; {Spelling.Suggest(name, studies.Keys)}"
                );
            ResultJson.Write(terminal.Output, JsonSchemas.OfScenario(study.Name, study.ScenarioType));
        });
        return command;
    }
}
