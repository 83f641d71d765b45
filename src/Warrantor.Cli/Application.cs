using System.CommandLine;
using Warrantor.Cli.Commands;
using Warrantor.Files;
using Warrantor.Studies;

namespace Warrantor.Cli;

/// <summary>Runs a command line, and turns every way it can end into a message and an exit code.</summary>
internal static class Application
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Dispatch(arguments.Length == 0 ? ["--help"] : arguments, terminal);
        }
        catch (BadInputException error)
        {
            foreach (var diagnostic in error.Diagnostics)
            {
                terminal.Tell(diagnostic.ToString());
            }

            if (error.Total > error.Diagnostics.Count)
            {
                terminal.Tell($"… and {error.Total - error.Diagnostics.Count:N0} more problems.");
            }

            foreach (var line in error.Help)
            {
                terminal.Tell(line);
            }

            return ExitCode.BadInput;
        }
        catch (NoAnswerException error)
        {
            terminal.Tell($"No answer: {error.Message}");
            return ExitCode.NoAnswer;
        }
        catch (OperationCanceledException) when (terminal.Cancellation.IsCancellationRequested)
        {
            terminal.Tell("Stopped.");
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (OutputFiles.FailureOf(error) is { } reason)
        {
            terminal.Tell($"warrantor: {reason}");
            return ExitCode.BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Tell(
                "No answer: this needs more memory than there is. Make the problem smaller, or run it on a larger machine."
            );
            return ExitCode.NoAnswer;
        }
        catch (Exception error)
        {
            terminal.Tell(
                $"This is a bug in Warrantor; please report it with the input. {error.GetType().Name} in {error.TargetSite?.DeclaringType?.Name}.{error.TargetSite?.Name}: {error.Message}"
            );
            return ExitCode.Bug;
        }
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        // Descriptions are read from the XML documentation, which only help has time for.
        var wantsHelp = arguments.Any(argument => argument is "--help" or "-h" or "-?" or "/?" or "/h");
        var root = new Command(
            "warrantor",
            "Decisions on warranties and service contracts. Start with: warrantor example"
        )
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        foreach (var study in Study.All)
        {
            root.Add(StudyCommand.Create(study, terminal, wantsHelp));
        }

        root.Add(ExampleCommand.Create(terminal));
        root.Add(SchemaCommand.Create(terminal));
        root.Add(ServeCommand.Create(terminal));
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && !wantsHelp)
        {
            throw Usage(parsed, root);
        }

        using var output = new StreamWriter(terminal.Output, leaveOpen: true);
        return
            parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = output,
                    Error = output,
                    EnableDefaultExceptionHandler = false,
                }
            ) == 0
            ? ExitCode.Answer
            : ExitCode.BadInput;
    }

    private static BadInputException Usage(ParseResult parsed, Command root)
    {
        var command = parsed.CommandResult.Command;
        var name = command == root ? "warrantor" : $"warrantor {command.Name}";
        return parsed.UnmatchedTokens is [var word, ..] && (command == root || word.StartsWith('-'))
            ? Unknown(word, command, name)
            : new([
                .. parsed.Errors.Select(error => new Diagnostic(new(name), $"{error.Message} See '{name} --help'.")),
            ]);
    }

    public static BadInputException Unknown(string word, Command command, string name)
    {
        var isOption = word.StartsWith('-');
        string[] known =
        [
            .. isOption ? command.Options.Select(option => option.Name) : command.Subcommands.Select(each => each.Name),
        ];
        return new(
            new Place(name),
            $"unknown {(isOption ? "option" : "command")} {Spelling.Quote(word)}; {Spelling.Suggest(word.Split('=')[0], known)}"
        );
    }
}
