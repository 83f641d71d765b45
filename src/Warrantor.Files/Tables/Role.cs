using System.Text;

namespace Warrantor.Files.Tables;

/// <summary>A part that a column can play, and the headers that suggest it.</summary>
/// <param name="Name">Its name in messages and in --column.</param>
/// <param name="Meaning">What belongs in it.</param>
/// <param name="Required">Whether a table must have it.</param>
/// <param name="Names">Headers that mean it, in lower case without spaces or punctuation.</param>
/// <param name="Hints">Headers that mean it when no column has one of the names.</param>
internal sealed record Role(string Name, string Meaning, bool Required, string[] Names, string[] Hints)
{
    public const int LongestHeader = 200;

    private static readonly string[] UnitWords =
    [
        "in",
        "days",
        "hours",
        "hrs",
        "h",
        "weeks",
        "months",
        "years",
        "km",
        "miles",
        "cycles",
        "usd",
        "eur",
        "gbp",
    ];

    /// <summary>What it counts, if it is a count. Any <see cref="HeaderWords.Count">wording</see> of a number of these is a hint.</summary>
    public string[] Counts { get; init; } = [];

    /// <summary>Whether --column may give it several columns to add up, as A+B.</summary>
    public bool MayBeSum { get; init; }

    /// <summary>A header as names are written: "Age (days)", "AGE_DAYS" and "age in days" are all "age".</summary>
    public static string Key(string header)
    {
        if (header.Length > LongestHeader)
        {
            return "";
        }

        var (letters, depth) = (new StringBuilder(), 0);
        foreach (var letter in header.ToLowerInvariant())
        {
            depth +=
                letter is '(' or '[' or '{' ? 1
                : letter is ')' or ']' or '}' && depth > 0 ? -1
                : 0;

            // Arabic keyboards give other code points for the Persian yeh and kaf.
            letters.Append(
                depth > 0 || !char.IsLetterOrDigit(letter)
                    ? ' '
                    : letter switch
                    {
                        '\u064A' => '\u06CC',
                        '\u0643' => '\u06A9',
                        _ => letter,
                    }
            );
        }

        var words = letters.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var count = words.Length;
        while (count > 1 && UnitWords.Contains(words[count - 1]))
        {
            count--;
        }

        return string.Concat(words[..count]);
    }

    /// <summary>2 for one of the names, 1 for a hint, and otherwise 0.</summary>
    public int Match(string key) =>
        Names.Contains(key) ? 2
        : Hints.Contains(key) ? 1
        : 0;

    /// <summary>The same for a whole header. One that names a currency, such as "Sales ($)", is no count.</summary>
    public int Match(string key, HeaderWords words) =>
        Counts.Length == 0 ? Match(key)
        : words.NamesCurrency ? 0
        : Math.Max(Match(key), words.Count(Counts) ? 1 : 0);
}
