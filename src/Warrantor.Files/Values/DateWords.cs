namespace Warrantor.Files.Values;

internal enum DateWordKind
{
    Unknown,
    Filler,
    Quarter,
    Month,
    SolarMonth,
}

/// <summary>What a word in a date means. A month's number is from 1 to 12.</summary>
internal readonly record struct DateWord(DateWordKind Kind, int Month = 0);

/// <summary>The words that stand in dates.</summary>
internal static class DateWords
{
    private const string Months =
        "january february march april may june july august september october november december";
    private const string SolarMonths =
        "farvardin ordibehesht khordad tir mordad shahrivar mehr aban azar dey bahman esfand";

    private static readonly Lazy<Dictionary<string, DateWord>> Words = new(Gather);

    // The word as written is tried first, since making its key for each of a million cells would be slow.
    public static DateWord Read(ReadOnlySpan<char> word) =>
        Words.Value.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var meaning)
            ? meaning
            : Words.Value.GetValueOrDefault(Vocabulary.KeyOf(word));

    private static Dictionary<string, DateWord> Gather()
    {
        var words = new Dictionary<string, DateWord>(StringComparer.OrdinalIgnoreCase);
        void Add(string concept, DateWord meaning)
        {
            foreach (var spelling in Vocabulary.Known.Spellings(concept))
            {
                words[spelling] = meaning;
                words[Vocabulary.KeyOf(spelling)] = meaning;
            }
        }

        Add("date-filler", new DateWord(DateWordKind.Filler));
        Add("quarter-mark", new DateWord(DateWordKind.Quarter));
        foreach (var (index, month) in Months.Split(' ').Index())
        {
            Add(month, new DateWord(DateWordKind.Month, index + 1));
        }

        foreach (var (index, month) in SolarMonths.Split(' ').Index())
        {
            Add(month, new DateWord(DateWordKind.SolarMonth, index + 1));
        }

        return words;
    }
}
