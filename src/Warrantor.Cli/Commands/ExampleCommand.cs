using System.CommandLine;
using Warrantor.Files;
using Warrantor.Reports.Rendering;
using Warrantor.Studies;

namespace Warrantor.Cli.Commands;

internal static class ExampleCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string?>("name")
        {
            Description = "The example to write. Leave it out for the list.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var json = new Option<bool>("--json")
        {
            Description = "Prints the list, or what was written, as JSON.",
            Arity = ArgumentArity.Zero,
        };
        var command = new Command("example", "Lists the examples, or writes one with its data into this folder.")
        {
            name,
            json,
        };
        command.SetAction(parsed => Run(parsed.GetValue(name), parsed.GetValue(json), terminal));
        return command;
    }

    private static void Run(string? name, bool asJson, Terminal terminal)
    {
        var all = Example.All();
        var written = name is null ? null : Write(Find(all, name), terminal);
        if (asJson)
        {
            var result = new
            {
                Kind = "example",
                Warnings = Array.Empty<string>(),
                Examples = written is null ? all : [written],
            };
            ResultJson.Write(terminal.Output, result);
        }
        else
        {
            terminal.Print(written is null ? Listing(all) : NextSteps(written));
        }
    }

    private static string Listing(IReadOnlyList<Example> all)
    {
        var width = all.Max(example => example.Name.Length);
        var lines = all.Select(example => $"{example.Name.PadRight(width)}  {example.Description}\n");
        return string.Concat(lines) + "\nWrite one into this folder with: warrantor example NAME\n";
    }

    private static string NextSteps(Example written)
    {
        var commands = written.Commands.Select(line => $"  {line}\n");
        return $"Wrote {string.Join(", ", written.Files)}. Try:\n{string.Concat(commands)}";
    }

    private static Example Find(IReadOnlyList<Example> all, string name)
    {
        if (all.FirstOrDefault(each => each.Name == name || each.Files[0] == name) is { } example)
        {
            return example;
        }

        var suggestion = Spelling.Suggest(name, [.. all.Select(each => each.Name)]);
        var fault = $"there is no example {Spelling.Quote(name)}; {suggestion}";
        throw new BadInputException(new Place("warrantor example"), fault);
    }

    /// <summary>The example, with only those files that had to be written.</summary>
    private static Example Write(Example example, Terminal terminal)
    {
        // Examples share their data, so a data file that is already here unchanged is no obstacle.
        var wanted = example.Files.Where(file => file == example.Files[0] || !IsUnchanged(file, terminal)).ToList();
        var taken = wanted.FindAll(file => Path.Exists(Path.Combine(terminal.Folder, file)));
        if (taken.Count > 0)
        {
            const string Fault = "already exists, so nothing was written; move it, or use another folder";
            throw new BadInputException(taken.ConvertAll(file => new Diagnostic(new Place(file), Fault)));
        }

        var files = wanted.ConvertAll(file => new OutputFile(file, stream => stream.Write(Example.Content(file))));
        OutputFiles.Write(files, terminal, overwrite: false);
        return example with { Files = wanted };
    }

    private static bool IsUnchanged(string file, Terminal terminal)
    {
        var found = new FileInfo(Path.Combine(terminal.Folder, file));
        var content = Example.Content(file);
        return found.Exists
            && found.Length == content.Length
            && File.ReadAllBytes(found.FullName).SequenceEqual(content);
    }
}
