using System.CommandLine;
using Warrantor.Studies;
using Warrantor.Files;
using Warrantor.Reports;
using Warrantor.Reports.Rendering;

namespace Warrantor.Cli.Commands;

/// <summary>The command that runs a study and delivers its answer.</summary>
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
        var options = new KeyOptions(command, study.OptionTypes, study.IdleOptionTypes, describe);
        command.SetAction(parsed =>
        {
            var paths = parsed.GetRequiredValue(inputs);
            var input = study is DataStudy ? terminal.Input : null;
            bool IsStray(string path) =>
                path.StartsWith('-')
                && (path != DiskFiles.StandardInputPath || input is null)
                && !File.Exists(Path.Combine(terminal.Folder, path));

            if (Array.Find(paths, IsStray) is { } stray)
            {
                throw stray == DiskFiles.StandardInputPath
                    ? NoStandardInput(study)
                    : Application.Unknown(stray, command, $"warrantor {study.Name}");
            }

            Deliver(
                study,
                new(new DiskFiles(terminal.Folder, input), paths, options.Read(parsed)),
                parsed.GetValue(outputs) ?? [],
                parsed.GetValue(json),
                terminal
            );
        });
        return command;
    }

    private static BadInputException NoStandardInput(Study study) =>
        new(
            new Place($"warrantor {study.Name}"),
            study is DataStudy
                ? "- stands for standard input, but nothing is piped to it; pipe the data in, or name a file"
                : "a scenario cannot come from standard input; save it, and name the file"
        );

    private static void Deliver(Study study, Request request, string[] outputs, bool asJson, Terminal terminal)
    {
        // Checked before the work, to fail early, and again after it, when every file that it read is known.
        var writers = Array.ConvertAll(outputs, path =>
            study.Exports(path) ? null : OutputFormats.For(path, study.ExportExtensions)
        );
        Array.ForEach(outputs, path => OutputFiles.Check(path, terminal.Folder, request.Paths));
        Answer answer;
        using (var progress = new ProgressLine(terminal))
        {
            answer = study.Run(
                request with
                {
                    Progress = progress,
                    Cancellation = terminal.Cancellation,
                    WantsExport = outputs.Any(study.Exports),
                    WantsJson =
                        asJson || outputs.Any(path => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)),
                }
            );
        }

        Array.ForEach(outputs, path => OutputFiles.Check(path, terminal.Folder, ((DiskFiles)request.Files).Opened));
        using var printed = new MemoryStream();

        // A sweep's runs are already JSON, and may be too many to hold.
        var streams = asJson && answer.Result is SweepResult;
        if (asJson && !streams)
        {
            OutputFormats.Json(answer, printed);
        }
        else if (!asJson)
        {
            (terminal with { Output = printed }).Print(
                new TerminalText(terminal.Width, terminal.HasColour).Render(answer.Describe())
            );
        }

        var advice = new List<string>();
        Action<Stream> Content(string path, int position) =>
            writers[position] is { } report
                ? stream => report(answer, stream)
                : stream => advice.Add(answer.Export!(path, stream));

        OutputFiles.Write(
            [.. outputs.Select((path, position) => (path, Content(path, position)))],
            terminal,
            overwrite: true
        );
        printed.WriteTo(terminal.Output);
        if (streams)
        {
            OutputFormats.Json(answer, terminal.Output);
        }

        Array.ForEach(outputs, path => terminal.Tell($"Wrote {path}"));
        advice.ForEach(terminal.Tell);
    }
}
