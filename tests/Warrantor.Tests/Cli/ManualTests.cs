using System.Text.RegularExpressions;

namespace Warrantor.Tests.Cli;

public partial class ManualTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory
                .GetFiles(Path.Combine(Folders.Repository, "docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}"),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_pages_commands_run_and_print_what_it_shows_and_its_links_lead_somewhere(string page)
    {
        var path = Path.Combine(Folders.Repository, page);
        var text = File.ReadAllText(path);
        var current = WithCurrentOutput(text);
        if (Refresh.IsAsked && current != text)
        {
            File.WriteAllText(path, text = current);
        }

        Assert.Equal(text, current);
        foreach (Match link in Link().Matches(text))
        {
            var target =
                link.Groups[1].Length == 0 ? path : Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value);
            Assert.True(File.Exists(target), link.Value);
            Assert.True(
                link.Groups[2].Length == 0
                    || File.ReadLines(target).Any(line => line.StartsWith('#') && Anchor(line) == link.Groups[2].Value),
                link.Value
            );
        }
    }

    // A block of text straight after a block of commands quotes what the last of them prints.
    private static string WithCurrentOutput(string page)
    {
        using var scratch = new Scratch();
        string? printed = null;
        return Block()
            .Replace(page, block =>
            {
                var kind = block.Groups[1].Value;
                var body = block.Groups[2].Value;
                var current = kind == "text" && printed is not null ? Excerpt(printed, body) : body;
                printed = kind == "sh" ? RunAll(scratch, body) : null;
                return $"```{kind}\n{current}```";
            });
    }

    private static string? RunAll(Scratch scratch, string script)
    {
        string? printed = null;
        foreach (Match command in Command().Matches(script))
        {
            var outcome = scratch.Run(command.Groups[1].Value.Split(" #")[0]);
            Assert.True(outcome.Exit == 0, $"{command}: {outcome.Error}");
            printed = outcome.Output;
        }

        return printed;
    }

    // The first lines of the section whose title the quotation starts with, or else the output's opening.
    private static string Excerpt(string printed, string quoted)
    {
        var quotedLines = quoted.TrimEnd('\n').Split('\n');
        var section = printed.IndexOf($"\n\n{quotedLines[0]}\n", StringComparison.Ordinal);
        var lines = printed[(section < 0 ? 0 : section + 2)..].Split('\n');
        var isOpeningAlone = section < 0 && !quotedLines.Contains("");
        var shown = isOpeningAlone ? lines.TakeWhile(line => line.Length > 0) : lines.Take(quotedLines.Length);
        return printed.StartsWith(quoted, StringComparison.Ordinal) ? quoted : string.Join('\n', shown) + "\n";
    }

    [GeneratedRegex("^warrantor (?!serve)(.*)", RegexOptions.Multiline)]
    private static partial Regex Command();

    private static string Anchor(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(letter => char.IsLetterOrDigit(letter) || letter == '-')
        );

    [GeneratedRegex("^```(\\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();
}
