namespace Warrantor.Files.Values;

/// <summary>
/// Finds the known words inside one that is written without spaces, as in German, Dutch, Chinese or SALEDATE.
/// </summary>
internal static class Compounds
{
    private const int LongestWord = 40;
    private const int ShortestPart = 3;

    // A shorter ending after an unknown start would find a date in "update".
    private const int ShortestEnding = 5;

    private static readonly string[] Links = ["", "s", "n", "en", "es", "e", "of"];
    private static readonly string[] ShortEndings = ["id", "no", "nr", "dt", "on", "at"];

    public static bool IsIdeograph(char letter) => letter is >= '\u4E00' and <= '\u9FFF';

    /// <summary>The terms in a key. Whatever is not known is a term with no concepts.</summary>
    public static List<Term> Split(string key)
    {
        if (Known(key) is { } whole)
        {
            return [whole];
        }

        if (key.Length is 0 or > LongestWord)
        {
            return [new Term(key, [])];
        }

        return IsIdeograph(key[0]) ? SplitIdeographs(key) : AllKnown(key, []) ?? WithKnownEnding(key);
    }

    private static Term? Known(string key) =>
        Vocabulary.Known.ConceptsOf(key) is { } concepts ? new Term(key, concepts) : null;

    // Longest parts first. Endings that have failed once are remembered, which keeps the search short.
    private static List<Term>? AllKnown(string key, HashSet<int> hopeless)
    {
        if ((key.Length >= ShortestPart || ShortEndings.Contains(key)) && Known(key) is { } last)
        {
            return [last];
        }

        for (var length = key.Length - 1; length >= ShortestPart && !hopeless.Contains(key.Length); length--)
        {
            if (Known(key[..length]) is not { } first)
            {
                continue;
            }

            var rest = key[length..];
            foreach (var link in Links.Where(link => rest.StartsWith(link, StringComparison.Ordinal)))
            {
                if (AllKnown(rest[link.Length..], hopeless) is { } others)
                {
                    return [first, .. others];
                }
            }
        }

        hopeless.Add(key.Length);
        return null;
    }

    private static List<Term> WithKnownEnding(string key)
    {
        for (var start = ShortestPart; start <= key.Length - ShortestEnding; start++)
        {
            if (Known(key[start..]) is { } ending)
            {
                return [new Term(key[..start], []), ending];
            }
        }

        return [new Term(key, [])];
    }

    private static List<Term> SplitIdeographs(string key)
    {
        var terms = new List<Term>();
        for (var at = 0; at < key.Length; at += terms[^1].Key.Length)
        {
            var length = key.Length - at;
            while (length > 1 && Known(key.Substring(at, length)) is null)
            {
                length--;
            }

            var part = key.Substring(at, length);
            terms.Add(Known(part) ?? new Term(part, []));
        }

        return terms;
    }
}
