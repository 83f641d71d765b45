using System.CommandLine;
using Warrantor.Files;
using Warrantor.Studies;

namespace Warrantor.Cli.Commands;

/// <summary>The command that runs a study.</summary>
internal static class StudyCommand
{
    public static Command Create(Study study, Terminal terminal, bool describe)
    {
        var inputs = new Argument<string[]>(study.Input.Name)
        {
            Description = study.Input.Description,
            Arity = ArgumentArity.OneOrMore,
        };
        var json = new Option<bool>("--json")
        {
            Description = "Prints the result as one JSON object, and nothing else.",
            Arity = ArgumentArity.Zero,
        };
        var outputs = new Option<string[]>("--out")
        {
            Description = describe ? study.OutputHelp : null,
            HelpName = "file",
        };
        var command = new Command(study.Name, study.Question) { inputs, json, outputs };
        var save = new Option<string>("--save")
        {
            Description = "Stores the files and the options as an analysis (.yaml), to run again or on newer files.",
            HelpName = "file",
        };
        if (study is DataStudy)
        {
            command.Add(save);
        }

        var options = new KeyOptions(command, [.. study.Options], study.IdleOptionTypes, describe);
        command.SetAction(parsed =>
        {
            var paths = parsed.GetRequiredValue(inputs);
            var files = new DiskFiles(terminal.Folder, study is DataStudy ? terminal.Input : null);
            RefuseStrays(paths, study, command, terminal);
            var delivery = new Delivery(study, terminal)
            {
                Outputs = parsed.GetValue(outputs) ?? [],
                AsJson = parsed.GetValue(json),
                Save = study is DataStudy ? parsed.GetValue(save) : null,
            };
            delivery.Run(files, paths, options.Read(parsed));
        });
        return command;
    }

    // The parser takes an unknown option for one more file.
    private static void RefuseStrays(string[] paths, Study study, Command command, Terminal terminal)
    {
        var hasInput = study is DataStudy && terminal.Input is not null;
        bool IsStray(string path) =>
            path.StartsWith('-')
            && (path != DiskFiles.StandardInputPath || !hasInput)
            && !File.Exists(Path.Combine(terminal.Folder, path));

        if (Array.Find(paths, IsStray) is { } stray)
        {
            throw stray == DiskFiles.StandardInputPath
                ? NoStandardInput(study)
                : Application.Unknown(stray, command, $"warrantor {study.Name}");
        }
    }

    private static BadInputException NoStandardInput(Study study) =>
        new(
            new Place($"warrantor {study.Name}"),
            study is DataStudy
                ? "- stands for standard input, but nothing is piped to it; pipe the data in, or name a file"
                : "a scenario cannot come from standard input; save it, and name the file"
        );
}
