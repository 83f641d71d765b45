using System.Text;

namespace Warrantor.Files.Sources.Sheets;

/// <summary>The first section of a number format, which is for positive numbers, taken apart.</summary>
internal sealed class FormatParts
{
    /// <summary>Stands for a digit in <see cref="Shown"/>. No format holds it.</summary>
    public const char DigitPlace = '\0';

    public FormatParts(string code)
    {
        for (var at = 0; at < code.Length && code[at] != ';'; at++)
        {
            switch (code[at])
            {
                case '"':
                    Shown.Append(Enclosed(code, ref at, '"'));
                    break;
                case '[':
                    ReadBracket(Enclosed(code, ref at, ']'));
                    break;
                case '\\' when at + 1 < code.Length:
                    Shown.Append(code[++at]);
                    break;
                case '_' or '*':
                    // These pad with the width of the next character, or with copies of it.
                    at++;
                    break;
                default:
                    Codes.Append(code[at]);
                    Shown.Append(code[at] == '0' ? DigitPlace : code[at]);
                    break;
            }
        }
    }

    /// <summary>What is neither quoted, escaped nor in brackets.</summary>
    public StringBuilder Codes { get; } = new();

    /// <summary>All that is not in brackets, with <see cref="DigitPlace"/> for each 0.</summary>
    public StringBuilder Shown { get; } = new();

    public string? Currency { get; private set; }

    public bool HasElapsedTime { get; private set; }

    private static string Enclosed(string code, ref int at, char closing)
    {
        var start = at + 1;
        var end = code.IndexOf(closing, start);
        at = end < 0 ? code.Length : end;
        return code[start..at];
    }

    // [$€-407] is a currency and a locale, [$-409] a locale alone, and [h] a count of hours.
    private void ReadBracket(string inside)
    {
        if (inside.StartsWith('$') && inside[1..].Split('-')[0].Trim() is { Length: > 0 } sign)
        {
            Currency = sign;
        }

        HasElapsedTime |= inside.Length > 0 && inside.All("hHmMsS".Contains);
    }
}
