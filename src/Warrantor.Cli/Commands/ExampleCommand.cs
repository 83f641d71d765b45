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
        command.SetAction(parsed =>
        {
            var (all, chosen) = (Example.All(), parsed.GetValue(name));
            var shown = chosen is null ? all : [Write(all, chosen, terminal)];
            if (parsed.GetValue(json))
            {
                ResultJson.Write(
                    terminal.Output,
                    new
                    {
                        Kind = "example",
                        Warnings = Array.Empty<string>(),
                        Examples = shown,
                    }
                );
            }
            else if (chosen is null)
            {
                var width = all.Max(example => example.Name.Length);
                terminal.Print(
                    string.Concat(all.Select(example => $"{example.Name.PadRight(width)}  {example.Description}\n"))
                        + "\nWrite one into this folder with: warrantor example NAME\n"
                );
            }
            else
            {
                terminal.Print(
                    $"Wrote {string.Join(", ", shown[0].Files)}. Try:\n{string.Concat(shown[0].Commands.Select(line => $"  {line}\n"))}"
                );
            }
        });
        return command;
    }

    private static Example Write(IReadOnlyList<Example> all, string name, Terminal terminal)
    {
        var example = all.FirstOrDefault(each => each.Name == name || each.Files[0] == name)
            ?? throw new BadInputException(
                new Place("warrantor example"),
                $"there is no example {Spelling.Quote(name)}; {Spelling.Suggest(name, [.. all.Select(each => each.Name)])}"
            );

        // Examples share files, so one that is already here unchanged is no obstacle.
        bool IsHere(string file) => Path.Exists(Path.Combine(terminal.Folder, file));
        bool IsShared(string file) =>
            file != example.Files[0]
            && new FileInfo(Path.Combine(terminal.Folder, file)) is { Exists: true } found
            && found.Length == Example.Content(file).Length
            && File.ReadAllBytes(found.FullName).SequenceEqual(Example.Content(file));
        var wanted = example.Files.Where(file => !IsShared(file)).ToList();
        if (wanted.FindAll(IsHere) is { Count: > 0 } taken)
        {
            throw new BadInputException(
                taken.ConvertAll(file => new Diagnostic(
                    new(file),
                    "already exists, so nothing was written; move it, or use another folder"
                ))
            );
        }

        OutputFiles.Write(
            [.. wanted.Select(file => new OutputFile(file, stream => stream.Write(Example.Content(file))))],
            terminal,
            overwrite: false
        );
        return example with { Files = wanted };
    }
}
