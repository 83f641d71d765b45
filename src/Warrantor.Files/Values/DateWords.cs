namespace Warrantor.Files.Values;

/// <summary>The words that stand in dates.</summary>
internal static class DateWords
{
    public const int Unknown = -1;
    public const int Filler = 0;
    public const int Quarter = 13;

    private static readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Words = Gather();

    /// <summary>A month from 1 to 12, or one of the constants.</summary>
    public static int Read(ReadOnlySpan<char> word) => Words.TryGetValue(word, out var meaning) ? meaning : Unknown;

    /// <summary>Whether a month's name is a Solar Hijri one.</summary>
    public static bool IsSolar(ReadOnlySpan<char> month) => month[0] >= '\u0600';

    private static Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Gather()
    {
        string[] meanings =
        [
            "st nd rd th of de mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday m 年 月 日",
            "jan january januar janv janvier ene enero فروردین",
            "feb february februar févr février febrero اردیبهشت",
            "mar march mär märz mrz mars marzo خرداد",
            "apr april avr avril abr abril تیر",
            "may mai mayo مرداد",
            "jun june juni juin junio شهریور",
            "jul july juli juil juillet julio مهر",
            "aug august août ago agosto آبان",
            "sep sept september septembre septiembre آذر",
            "oct october okt oktober octobre octubre دی",
            "nov november novembre noviembre بهمن",
            "dec december dez dezember déc décembre dic diciembre اسفند",
            "q qtr quarter",
        ];
        var words = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (var meaning = 0; meaning < meanings.Length; meaning++)
        {
            foreach (var word in meanings[meaning].Split(' '))
            {
                // Arabic keyboards give another code point for the Persian yeh.
                words[word] = words[word.Replace('\u06CC', '\u064A')] = meaning;
            }
        }

        return words.GetAlternateLookup<ReadOnlySpan<char>>();
    }
}
