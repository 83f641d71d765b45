using System.Text.RegularExpressions;

namespace Warrantor.Files.Recognition.Ages;

/// <summary>Reads what a flag's codes mean, from words such as "1 = censored", "0: failed" or "failed=0".</summary>
internal static partial class Legend
{
    private const int LongestNote = 1000;

    /// <summary>Whether 1 is a failure by a header's legend, or null if it has none.</summary>
    public static bool? InHeader(string header) =>
        IsOneFailure(Entries(header), isYesFailure: EventWords.NamesSurvival(Subject(header)) != true);

    /// <summary>Whether 1 is a failure by a title or a note, or null if it does not say.</summary>
    public static bool? InNote(string note)
    {
        // "Test 1: failure data" is no legend.
        var entries = note.Length > LongestNote ? [] : Entries(note);
        return entries.Count > 1 || note.Contains('=') ? IsOneFailure(entries, isYesFailure: null) : null;
    }

    /// <summary>A header up to its legend.</summary>
    public static string Subject(string header) =>
        Entries(header) is [var first, ..] ? header[..first.Index] : header.Split('=')[0];

    private static List<Match> Entries(string text) =>
        (CodeFirst().IsMatch(text) ? CodeFirst() : MeaningFirst()).Matches(text).ToList();

    private static bool? IsOneFailure(List<Match> entries, bool? isYesFailure)
    {
        foreach (var entry in entries.OrderBy(entry => !IsOfOne(entry)))
        {
            var meaning = entry.Groups["meaning"].Value.Trim();
            var isFailure = (EventWords.Of(meaning) ?? EventWords.Of(meaning.Split(' ')[0])) switch
            {
                EventWord.Failure => true,
                EventWord.Running or EventWord.Retired => false,
                EventWord.Yes => isYesFailure,
                EventWord.No => !isYesFailure,
                _ => null,
            };
            if (isFailure is not null)
            {
                return isFailure == IsOfOne(entry);
            }
        }

        return null;
    }

    private static bool IsOfOne(Match entry) => entry.Groups["code"].Value == "1";

    [GeneratedRegex(@"(?<!\d)(?<code>[012])\s*[=:：–-]\s*(?<meaning>\p{L}[\p{L} ]*)")]
    private static partial Regex CodeFirst();

    [GeneratedRegex(@"(?<meaning>\p{L}[\p{L} ]*)=\s*(?<code>[012])(?![.,]?\d)")]
    private static partial Regex MeaningFirst();
}
