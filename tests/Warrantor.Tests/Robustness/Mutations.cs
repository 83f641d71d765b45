using System.Text;
using System.Text.RegularExpressions;

namespace Warrantor.Tests.Robustness;

/// <summary>Damages a text as editors, exports and slips of the hand do. Each character stands for one byte.</summary>
internal static partial class Mutations
{
    private static readonly string[] Marks =
    [
        .. "\0\t\r\n \"',;:-#&*!|>[]{}%@`?\\.=0e\u001b\u0085\u00ff\u00c3".Select(mark => mark.ToString()),
        "\u00ef\u00bb\u00bf",
        "\u00ff\u00fe",
        "\n---\n",
        "\n...\n",
    ];

    private static readonly string[] Words =
    [
        "",
        "~",
        "null",
        "true",
        "-1",
        "0",
        "-0",
        "0.5",
        "1e308",
        "1e999",
        "5e-324",
        "2147483648",
        "9223372036854775808",
        "0x1F",
        "1_000",
        "1,5",
        "50%",
        ".inf",
        ".nan",
        "[]",
        "{}",
        "[[]]",
        "[~]",
        "[1]",
        "{a: 1}",
        "{? [a]: b}",
        "{min: 1}",
        "&a 1",
        "&a [*a]",
        "*a",
        "*pump",
        "*actions",
        "{<<: *module}",
        "{<<: 1}",
        "!!binary a",
        "!x y",
        "|",
        "\"\\ud800\"",
        "\"\\U7fffffff\"",
        "\"a\\0b\"",
        "{fit: .}",
        "{fit: s.yaml}",
        "{fit: \"\"}",
        "{fit: \"a\\0\"}",
        "0001-01-01",
        "9999-12-31",
        "2023-02-30",
        "31/12/99",
        "2024-Q5",
        "1900-01",
        "45000",
        "total",
        "#N/A",
        "=1+1",
        "<b>",
        "0o17",
        "{0}",
        "a\uFFFFb",
        "a\u2028b",
        "1048577",
        "XFD1048576",
    ];

    // Lengths, counts and offsets at their limits, and doubles that are no numbers or no dates.
    private static readonly byte[][] Fields =
    [
        [0],
        [0x7F],
        [0xFF],
        [0, 0, 0, 0],
        [0xFF, 0xFF],
        [0xFF, 0xFF, 0xFF, 0x7F],
        [0xFF, 0xFF, 0xFF, 0xFF],
        [0xFF, 0xFF, 0xFF, 0xFF, 0x07],
        BitConverter.GetBytes(double.NaN),
        BitConverter.GetBytes(double.PositiveInfinity),
        BitConverter.GetBytes(double.MaxValue),
    ];

    public static string OddWord(Dice dice) => dice.Pick(Words);

    /// <summary>Overwrites a few fields in place, so that the rest of a binary file stays where it is sought.</summary>
    public static byte[] OfBinary(byte[] sound, Dice dice)
    {
        var bytes = sound.ToArray();
        for (var count = dice.Pick(1, 1, 2, 5); count > 0; count--)
        {
            var rest = bytes.AsSpan(dice.Below(bytes.Length));
            var field = dice.Chance(0.3) ? [(byte)dice.Below(256)] : dice.Pick(Fields);
            field.AsSpan(0, Math.Min(field.Length, rest.Length)).CopyTo(rest);
        }

        return bytes;
    }

    public static string Of(string text, Dice dice)
    {
        for (var count = dice.Pick(1, 1, 2, 5); count > 0 && text.Length > 0; count--)
        {
            text = dice.Below(3) switch
            {
                0 => Bytes(text, dice),
                1 => Lines(text, dice),
                _ => Word(text, dice),
            };
        }

        return text;
    }

    private static string Bytes(string text, Dice dice)
    {
        var at = dice.Below(text.Length);
        return dice.Below(6) switch
        {
            0 => text[..at],
            1 => text.Remove(at, Math.Min(dice.Pick(1, 2, 20), text.Length - at)),
            2 => text.Remove(at, 1).Insert(at, ((char)dice.Below(256)).ToString()),
            3 => text.Replace(dice.Pick(",", "\n", "-", "."), dice.Pick(Marks), StringComparison.Ordinal),
            _ => text.Insert(dice.Pick(0, at, at, at), dice.Pick(Marks)),
        };
    }

    private static string Lines(string text, Dice dice)
    {
        var lines = text.Split('\n').ToList();
        var one = dice.Below(lines.Count);
        var other = dice.Below(lines.Count);
        switch (dice.Below(5))
        {
            case 0:
                (lines[one], lines[other]) = (lines[other], lines[one]);
                break;
            case 1:
                lines[other] = lines[one];
                break;
            case 2:
                lines[one] = "";
                break;
            case 3:
                lines[one] = lines[one].TrimStart();
                break;
            default:
                lines[one] = dice.Pick(" ", "  ", "\t", "- ", ",") + lines[one];
                break;
        }

        return string.Join('\n', lines);
    }

    private static string Word(string text, Dice dice)
    {
        var words = Token().Matches(text);
        if (words.Count == 0)
        {
            return text;
        }

        var word = dice.Pick<Match>(words);
        var replacement = dice.Chance(0.2) ? dice.Pick<Match>(words).Value : AsBytes(OddWord(dice));
        return text.Remove(word.Index, word.Length).Insert(word.Index, replacement);
    }

    private static string AsBytes(string word) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(word));

    // A block on one line, or a word that is no key.
    [GeneratedRegex(@"\{[^{}]*\}|(?>[\w.&*+-]+)(?!:)")]
    private static partial Regex Token();
}
