using System.Globalization;
using System.Runtime.CompilerServices;

namespace Warrantor.Files.Values;

/// <summary>A run of digits in a date.</summary>
internal readonly record struct DateNumber(int Value, int Digits)
{
    // Two digits are 1969 to 2068, as in POSIX.
    private const int CenturyPivot = 69;

    /// <summary>As a day or a month, or 0.</summary>
    public int Small => Digits <= 2 ? Value : 0;

    /// <summary>As a year, or 0.</summary>
    public int Year =>
        Digits switch
        {
            4 => Value,
            2 => Value + (Value < CenturyPivot ? 2000 : 1900),
            _ => 0,
        };
}

/// <summary>The text of a date, taken apart: up to three numbers, and one word that is no filler.</summary>
internal struct DateParts
{
    public DateNumber First { get; private set; }

    public DateNumber Second { get; private set; }

    public DateNumber Third { get; private set; }

    public int Count { get; private set; }

    /// <summary>Of an unknown kind if there is none.</summary>
    public DateWord Word { get; private set; }

    public int NumbersBeforeWord { get; private set; }

    /// <summary>Whether a separator could be a decimal mark.</summary>
    public bool HasPoint { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryRead(ReadOnlySpan<char> text, out DateParts parts)
    {
        parts = default;
        for (var at = 0; at < text.Length; )
        {
            var sound =
                char.IsDigit(text[at]) ? parts.TakeNumber(text, ref at)
                : char.IsLetter(text[at]) ? parts.TakeWord(text, ref at)
                : parts.TakeSeparator(text, ref at);
            if (!sound)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsAccent(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakeNumber(ReadOnlySpan<char> text, ref int at)
    {
        var start = at;
        var value = 0L;
        for (; at < text.Length && char.IsDigit(text[at]); at++)
        {
            value = Math.Min((10 * value) + Digits.Plain(text[at]) - '0', int.MaxValue);
        }

        var number = new DateNumber((int)value, at - start);
        First = Count == 0 ? number : First;
        Second = Count == 1 ? number : Second;
        Third = Count == 2 ? number : Third;
        return ++Count <= 3;
    }

    private bool TakeWord(ReadOnlySpan<char> text, ref int at)
    {
        // Chinese has no space after the word for year, and an accent may follow its letter.
        var start = at++;
        while (at < text.Length && text[start] != '年' && (char.IsLetter(text[at]) || IsAccent(text[at])))
        {
            at++;
        }

        var word = DateWords.Read(text[start..at]);
        if (word.Kind == DateWordKind.Filler)
        {
            return true;
        }

        var isFirst = Word.Kind == DateWordKind.Unknown;
        Word = word;
        NumbersBeforeWord = Count;
        return isFirst && word.Kind != DateWordKind.Unknown;
    }

    // Only the apostrophe that keeps a spreadsheet's cell as text may come first: -2024 is no year.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakeSeparator(ReadOnlySpan<char> text, ref int at)
    {
        var letter = text[at++];
        HasPoint |= letter is '.' or ',' or '\u066B';
        var separates =
            "/-.,'_\u2010\u2011\u2013\u2019\u066B\u060C".Contains(letter)
            || char.IsWhiteSpace(letter)
            || char.GetUnicodeCategory(letter) == UnicodeCategory.Format;
        return separates && (at > 1 || letter == '\'');
    }
}
