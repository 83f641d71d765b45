using System.CommandLine;
using System.CommandLine.Help;
using Warrantor.Cli.Commands;
using Warrantor.Files;
using Warrantor.Studies;

namespace Warrantor.Cli;

/// <summary>Runs a command line, and turns every way it can end into a message and an exit code.</summary>
internal static class Application
{
    private const string Name = "warrantor";

    private const string OutOfMemory =
        "this needs more memory than there is. Make the problem smaller, or run it on a larger machine.";

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Dispatch(arguments.Length == 0 ? ["--help"] : arguments, terminal);
        }
        catch (BadInputException error)
        {
            Explain(error, terminal);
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
            terminal.Tell($"{Name}: {reason}");
            return ExitCode.BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Tell($"No answer: {OutOfMemory}");
            return ExitCode.NoAnswer;
        }
        catch (Exception error)
        {
            terminal.Tell(BugReport(error));
            return ExitCode.Bug;
        }
    }

    /// <summary>The error for a word that is none of a command's options, or none of its subcommands.</summary>
    public static BadInputException Unknown(string word, Command command, string name)
    {
        var isOption = word.StartsWith('-');
        IEnumerable<Symbol> known = isOption ? command.Options : command.Subcommands;
        var suggestion = Spelling.Suggest(word.Split('=')[0], [.. known.Select(symbol => symbol.Name)]);
        var kind = isOption ? "option" : "command";
        return new(new Place(name), $"unknown {kind} {Spelling.Quote(word)}; {suggestion}");
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        // Descriptions are read from the XML documentation, which only help has time for.
        var wantsHelp = arguments.Any(argument => argument is "--help" or "-h" or "-?" or "/?" or "/h");
        var root = RootCommand(terminal, describe: wantsHelp);

        // Otherwise a file whose name starts with @ would be read as more arguments.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && !wantsHelp)
        {
            throw Usage(parsed, root);
        }

        using var output = new StreamWriter(terminal.Output, leaveOpen: true);
        var invocation = new InvocationConfiguration
        {
            Output = output,
            Error = output,
            EnableDefaultExceptionHandler = false,
        };
        return parsed.Invoke(invocation) == 0 ? ExitCode.Answer : ExitCode.BadInput;
    }

    private static Command RootCommand(Terminal terminal, bool describe)
    {
        var root = new Command(Name, "Decisions on warranties and service contracts. Start with: warrantor example")
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (var study in Study.All)
        {
            root.Add(StudyCommand.Create(study, terminal, describe));
        }

        root.Add(ExampleCommand.Create(terminal));
        root.Add(SchemaCommand.Create(terminal));
        root.Add(ServeCommand.Create(terminal));
        return root;
    }

    private static BadInputException Usage(ParseResult parsed, Command root)
    {
        var command = parsed.CommandResult.Command;
        var name = command == root ? Name : $"{Name} {command.Name}";
        if (parsed.UnmatchedTokens is [var word, ..] && (command == root || word.StartsWith('-')))
        {
            return Unknown(word, command, name);
        }

        var faults = parsed.Errors.Select(error => $"{error.Message} See '{name} --help'.");
        return new([.. faults.Select(fault => new Diagnostic(new Place(name), fault))]);
    }

    private static void Explain(BadInputException error, Terminal terminal)
    {
        foreach (var diagnostic in error.Diagnostics)
        {
            terminal.Tell(diagnostic.ToString());
        }

        var untold = error.Total - error.Diagnostics.Count;
        if (untold > 0)
        {
            terminal.Tell($"… and {untold:N0} more problems.");
        }

        foreach (var line in error.Help)
        {
            terminal.Tell(line);
        }
    }

    private static string BugReport(Exception error)
    {
        var method = $"{error.TargetSite?.DeclaringType?.Name}.{error.TargetSite?.Name}";
        return "This is a bug in Warrantor; please report it with the input. "
            + $"{error.GetType().Name} in {method}: {error.Message}";
    }
}
