using System.Text.RegularExpressions;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>Knows the words that say that a chart's cells are something other than each period's count.</summary>
internal static partial class CellClues
{
    public const double Percent = 100;

    private const double Thousand = 1000;
    private const double Million = 1e6;

    public static bool SaysRate(string text) =>
        BaseOfRate(text) is not null || new Wording(text).Means("rate-of-returns");

    public static bool SaysRunningTotal(string text) => new Wording(text).Means("running-total");

    /// <summary>Whether some words name money or an average, as the caption "Sum of Cost" does.</summary>
    public static bool SaysAmount(string text) =>
        SaysMoney(text) || (new Wording(text) is var words && words.Means("mean-value") && !words.Means("how-many"));

    public static bool SaysMoney(string text)
    {
        // "Paid" and "Cost centre" are more likely a pivot table's filters.
        var words = new Wording(text);
        var namesMoney =
            !words.Means("description") && words.Terms.Any(term => term.Means("cost") && !term.Means("settled"));
        var sumsMoney = words.Means("total") && words.Means("cost", "cost-part") && !words.Means("ship", "part");
        var hasCurrency = words.Words.Contains(Wording.CurrencySign) || Currency.InHeader(text) is not null;
        return (namesMoney || sumsMoney || hasCurrency) && !words.Means("how-many");
    }

    /// <summary>Whether some words quote a sum, as "Claims over $50" and "Unit cost: 45" do.</summary>
    public static bool QuotesSum(string text) => QuotedSum().IsMatch(text);

    /// <summary>Whether some words name a count of returns, as "Number of claims" does.</summary>
    public static bool SaysCount(string text)
    {
        var words = new Wording(text);
        return words.Means("how-many", "number") && words.Means(ChartWords.Returning);
    }

    /// <summary>Whether a header of units says that they are in thousands or millions.</summary>
    public static bool SaysScaled(string text) =>
        new Wording(text).Means("thousand", "million") || Thousands().IsMatch(text);

    /// <summary>The number of units in a rate such as "per 1,000", "R/1000", "ppm" or "%", or null.</summary>
    public static double? BaseOfRate(string text)
    {
        var plain = string.Concat(text.Take(Wording.Longest).Select(Digits.Plain));
        foreach (Match match in BaseInDigits().Matches(plain))
        {
            var before = match.Groups["before"].Value;
            if (before == "/" || new Wording(before).Terms is [.., var last] && last.Means("per"))
            {
                return Math.Pow(10, match.Value.Count('0'));
            }
        }

        var words = new Wording(plain);
        bool SaysPer(string number) =>
            words.Terms.Zip(words.Terms.Skip(1)).Any(pair => pair.First.Means("per") && pair.Second.Means(number));

        return text switch
        {
            _ when words.Means("per-million") || SaysPer("million") => Million,
            _ when words.Means("per-thousand") || SaysPer("thousand") || PerThousand().IsMatch(text) => Thousand,
            _ when words.Means("per-hundred") || SaysPer("hundred") || text.AsSpan().ContainsAny("%٪％") => Percent,
            _ => null,
        };
    }

    /// <summary>A header such as "R/1000 at 3 MIS" or "Cum. 2025-06" without its words for rates and totals.</summary>
    public static string WithoutClues(string header)
    {
        var words = RatePhrase().Replace(header, " ").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words.Where(word => !SaysRate(word) && !SaysRunningTotal(word)));
    }

    [GeneratedRegex(@"(?<before>\p{L}+|(?<!\d)/)[\s_]*1(?:[\s.,'’٬]?0){2,6}(?!\d)")]
    private static partial Regex BaseInDigits();

    [GeneratedRegex(@"‰|\p{L}\s*/\s*1?k\b|\bper\s*1k\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerThousand();

    [GeneratedRegex(@"\b\p{L}+\s*/\s*10{2,6}\b|\bper 10{2,6}\b|\(?%\)?", RegexOptions.IgnoreCase)]
    private static partial Regex RatePhrase();

    // Neither "$000" nor a year is a sum.
    [GeneratedRegex(@"\p{Sc}\s*[1-9]|[:=]\s*(?!(19|20)\d\d)\d")]
    private static partial Regex QuotedSum();

    [GeneratedRegex(@"(?<!\d)1?[,.']?000(?!\d)")]
    private static partial Regex Thousands();
}
