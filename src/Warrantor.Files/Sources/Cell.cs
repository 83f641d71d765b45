using System.Globalization;
using System.Runtime.CompilerServices;

namespace Warrantor.Files.Sources;

/// <summary>One cell without its padding, valid until its cursor moves on.</summary>
/// <param name="text">What the cell says.</param>
/// <param name="value">
/// What a typed format stores behind the text: a double, a DateTime, a TimeSpan or a <see cref="CellFault"/>.
/// </param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct Cell(ReadOnlySpan<char> text, object? value = null)
{
    public const int Longest = 1 << 20;
    public const string TooLong = "a cell is over the limit of 1 MB";

    private const int LongestMissing = 4;
    private const char DosEndOfFile = '\u001A';

    public ReadOnlySpan<char> Text { get; } =
        text.IsEmpty || (IsVisibleAscii(text[0]) && IsVisibleAscii(text[^1])) ? text : Trim(text);

    public object? Value { get; } = value;

    public bool IsEmpty => Text.IsEmpty;

    /// <summary>Why the cell has no value, or null. Text files keep a spreadsheet's errors as text.</summary>
    public CellFault? Fault => Value as CellFault? ?? (Text is ['#', _, .., '!' or '?'] ? CellFault.Error : null);

    /// <summary>
    /// Empty, or one of the ways in which programs and people write that there is no value.
    /// A workbook's own #N/A is a lookup that failed, which is a fault.
    /// </summary>
    public bool IsMissing
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Text.Length <= LongestMissing
            && Text
                is ""
                    or "-"
                    or "\u2013"
                    or "\u2014"
                    or "?"
                    or "NA"
                    or "N/A"
                    or "n/a"
                    or "#N/A"
                    or "NaN"
                    or "nan"
                    or "NULL"
                    or "null"
                    or "None"
            && Value is not CellFault;
    }

    /// <summary>Text for a message: cut short, and on one line.</summary>
    public static string Quote(string text) =>
        string.Concat(Spelling.Quote(text).Select(letter => char.IsControl(letter) ? ' ' : letter));

    public string Quoted() => Quote(ToString());

    public override string ToString() => Text.ToString();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsVisibleAscii(char letter) => letter is > ' ' and <= '~';

    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsPadding(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsPadding(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    // Format characters are the invisible ones: direction marks, zero-width spaces, a stray byte-order mark.
    private static bool IsPadding(char letter) =>
        char.IsWhiteSpace(letter)
        || letter == DosEndOfFile
        || char.GetUnicodeCategory(letter) == UnicodeCategory.Format;
}
