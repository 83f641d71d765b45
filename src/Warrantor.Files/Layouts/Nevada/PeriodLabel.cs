using System.Globalization;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.Nevada;

internal enum LabelKind
{
    None,
    Number,
    MonthName,
    Date,
}

/// <summary>What heads a row or a column of a chart: a date, a month without its year, or a numbered period such as y3.</summary>
/// <param name="Kind">Which of these.</param>
/// <param name="Text">The label; for a date, without the words round it.</param>
/// <param name="Number">The period's number, or the month from 1.</param>
internal sealed record PeriodLabel(LabelKind Kind, string Text, int Number = 0)
{
    private const int Longest = 60;

    private static readonly string[] ReturnWords =
    [
        "returns",
        "returned",
        "return",
        "claims",
        "failures",
        "failed",
        "in",
    ];
    private static readonly string[] AgeWords = ["age", "mis", "service", "after", "سن"];
    private static readonly string[] OtherWords =
    [
        "m",
        "w",
        "q",
        "p",
        "t",
        "r",
        "x",
        "quarter",
        "period",
        "of",
        "st",
        "nd",
        "rd",
        "th",
        "to",
        "دوره",
    ];

    /// <summary>The unit that a numbered label names.</summary>
    public TimeUnit? Unit { get; private init; }

    /// <summary>Whether a numbered label says that it is an age.</summary>
    public bool IsAge { get; private init; }

    public static PeriodLabel Read(string text)
    {
        if (text.Length is 0 or > Longest)
        {
            return new(LabelKind.None, text);
        }

        var bare = text;
        while (
            bare.IndexOfAny([' ', '_', '\n']) is > 0 and var end && ReturnWords.Contains(bare[..end].ToLowerInvariant())
        )
        {
            bare = bare[end..].TrimStart(' ', '_', '\n');
        }

        var tokens = Tokens(bare);
        var numbers = tokens
            .Where(token => char.IsAsciiDigit(token[0]))
            .Select(token => token.Length < 7 ? int.Parse(token, CultureInfo.InvariantCulture) : -1)
            .ToList();
        var words = tokens.FindAll(token => !char.IsAsciiDigit(token[0]));
        if (words is ["w" or "wk" or "week"] && numbers is [>= 1950 and < 2100, >= 1 and <= 53])
        {
            return new(
                LabelKind.Date,
                ISOWeek
                    .ToDateTime(numbers[0], numbers[1], DayOfWeek.Monday)
                    .ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            );
        }

        if (DateText.Read(new Cell(bare)).IsDate)
        {
            return new(LabelKind.Date, bare);
        }

        if (numbers.Count == 0 && words is [var name] && DateWords.Read(name) is >= 1 and <= 12 and var month)
        {
            return new(LabelKind.MonthName, text, month);
        }

        // 2-3 is the third period, and a spreadsheet may write the third as 3.0. A sign, as in 12+, makes it no single period.
        var isSpan = numbers is [var from, var to] && to == from + 1 && !bare.Contains('.') && !bare.Contains(',');
        var isWhole = numbers is [_] || (numbers is [_, 0] && words.Count == 0 && bare.AsSpan().ContainsAny('.', ','));
        var known = words.TrueForAll(word =>
            AgeColumn.UnitCalled(word) is not null
            || ReturnWords.Contains(word)
            || AgeWords.Contains(word)
            || OtherWords.Contains(word)
        );
        return (isSpan || isWhole) && known && numbers[0] >= 0 && bare[0] != '-' && !bare.Any("+<>%≥≤".Contains)
            ? new(LabelKind.Number, text, numbers[isSpan ? 1 : 0])
            {
                Unit = words.Select(AgeColumn.UnitCalled).FirstOrDefault(unit => unit is not null),
                IsAge = isSpan || words.Exists(AgeWords.Contains),
            }
            : new(LabelKind.None, text);
    }

    // Runs of digits and runs of letters.
    private static List<string> Tokens(string text)
    {
        var plain = string.Concat(text.ToLowerInvariant().Select(NumberText.PlainDigit));
        var spaced = plain.Select(
            (letter, at) =>
                !char.IsLetterOrDigit(letter) ? " "
                : at > 0 && char.IsDigit(letter) != char.IsDigit(plain[at - 1]) ? $" {letter}"
                : $"{letter}"
        );
        return [.. string.Concat(spaced).Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }
}
