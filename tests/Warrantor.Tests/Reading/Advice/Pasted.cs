using System.Text.RegularExpressions;

namespace Warrantor.Tests.Reading;

/// <summary>Takes options out of a message as a reader would copy them and a POSIX shell would split them.</summary>
internal static partial class Pasted
{
    private static readonly string[] Switches = ["--repairable", "--first-failure", "--skip-bad-rows"];

    /// <param name="message">The message.</param>
    /// <param name="chosen">Which of its options to take, counted from 0.</param>
    /// <param name="own">What the reader writes for each HEADER or RATE, or for a value that is not shown.</param>
    public static List<string> Options(string message, IEnumerable<int> chosen, IEnumerable<string> own)
    {
        var options = Option().Matches(message);
        var answers = new Queue<string>(own);
        List<string> arguments = [];
        foreach (var index in chosen)
        {
            Assert.True(index < options.Count, $"There are too few options in: {message}");
            var name = options[index].Groups["name"].Value;
            var value = options[index].Groups["value"];
            arguments.Add(name);
            if (!Switches.Contains(name))
            {
                var word = value.Success ? Unquoted(value.Value) : answers.Dequeue();
                arguments.Add(Placeholder().Replace(word, _ => answers.Dequeue()));
            }
        }

        Assert.Empty(answers);
        return arguments;
    }

    private static string Unquoted(string word) =>
        string.Concat(
            Piece()
                .Matches(word.TrimEnd('.', ',', ';'))
                .Select(piece =>
                {
                    Assert.False(piece.Groups["special"].Success, $"A shell would act on {piece.Value} in {word}");
                    return piece.Groups["text"].Value;
                })
        );

    [GeneratedRegex("""(?<name>--[a-z-]+)( (?!--)(?<value>('[^']*'|"[^"]*"|\\.|[^\s'"])+))?""")]
    private static partial Regex Option();

    [GeneratedRegex("""'(?<text>[^']*)'|"(?<text>[^"$`\\!]*)"|\\(?<text>.)|(?<text>[\w=,.+/:-])|(?<special>.)""")]
    private static partial Regex Piece();

    [GeneratedRegex("HEADER|RATE")]
    private static partial Regex Placeholder();
}
