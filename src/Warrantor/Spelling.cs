namespace Warrantor;

/// <summary>Helps a message to quote what was typed and to suggest what was meant.</summary>
internal static class Spelling
{
    private const int LongestQuote = 60;
    private const int MostListed = 30;

    public static string Quote(string text) => text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..LongestQuote]}…'";

    /// <summary>"did you mean 'x'?" when a known word is close, and otherwise the known words.</summary>
    public static string Suggest(string typed, IReadOnlyCollection<string> known) =>
        Nearest(typed, known) is { } nearest
            ? $"did you mean '{nearest}'?"
            : $"use one of: {string.Join(", ", known.Take(MostListed))}";

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var word = typed[..Math.Min(typed.Length, LongestQuote)].ToLowerInvariant();
        var mostSlips = Math.Max(2, word.Length / 3);
        bool IsPartOf(string name) => word.Length > 3 && name.Contains(word, StringComparison.Ordinal);
        return known
            .Select(name => (Name: name, Distance: Distance(word, name.ToLowerInvariant())))
            .Where(match => match.Distance <= mostSlips || IsPartOf(match.Name))
            .OrderBy(match => match.Distance)
            .Select(match => match.Name)
            .FirstOrDefault();
    }

    // Levenshtein's distance, a row at a time.
    private static int Distance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= to.Length; j++)
            {
                var byReplacing = diagonal + (letter == to[j - 1] ? 0 : 1);
                var byAddingOrDropping = Math.Min(row[j], row[j - 1]) + 1;
                diagonal = row[j];
                row[j] = Math.Min(byAddingOrDropping, byReplacing);
            }
        }

        return row[^1];
    }
}
