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
        using var scratch = new Scratch();
        var path = Path.Combine(Folders.Repository, page);
        var (text, printed) = (File.ReadAllText(path), (string?)null);
        foreach (Match block in Block().Matches(text))
        {
            var (kind, body) = (block.Groups[1].Value, block.Groups[2].Value);
            if (kind == "text" && printed is not null)
            {
                Assert.StartsWith(body, printed, StringComparison.Ordinal);
            }

            printed = null;
            foreach (
                var command in body.Split('\n')
                    .Where(line =>
                        kind == "sh"
                        && line.StartsWith("warrantor ", StringComparison.Ordinal)
                        && !line.Contains("serve", StringComparison.Ordinal)
                    )
            )
            {
                var outcome = scratch.Run(command["warrantor".Length..].Split(" #")[0]);
                Assert.True(outcome.Exit == 0, $"{command}: {outcome.Error}");
                printed = outcome.Output;
            }
        }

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
