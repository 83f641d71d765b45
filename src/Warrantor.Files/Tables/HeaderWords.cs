using System.Globalization;
using System.Text;

namespace Warrantor.Files.Tables;

/// <summary>The words of a header, for meanings that no list of whole headers could cover.</summary>
internal sealed class HeaderWords
{
    /// <summary>What a product is counted in.</summary>
    public static readonly string[] Things =
    [
        "units",
        "items",
        "pieces",
        "pcs",
        "devices",
        "machines",
        "vehicles",
        "products",
        "samples",
        "specimens",
        "stück",
    ];

    public static readonly string[] UnitsSold =
    [
        .. Things,
        "sold",
        "sales",
        "shipped",
        "shipments",
        "delivered",
        "deliveries",
        "installed",
        "installations",
    ];

    private static readonly string[] Amounts = ["qty", "quantity", "count", "volume"];
    private static readonly string[] Numbers = ["no", "number", "num", "nr", "n", "#"];

    private readonly string[] words;

    public HeaderWords(string header)
    {
        var spaced = new StringBuilder();
        foreach (var (at, letter) in header.Take(Role.LongestHeader).Index())
        {
            spaced.Append(at > 0 && char.IsUpper(letter) && char.IsLower(header[at - 1]) ? " " : "");
            spaced.Append(
                char.IsLetterOrDigit(letter) ? $"{char.ToLowerInvariant(letter)}"
                : letter == '#' ? " # "
                : char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol ? " $ "
                : " "
            );
        }

        words = spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>In lower case, with $ for any currency sign.</summary>
    public IReadOnlyList<string> All => words;

    public bool NamesCurrency => HasAny("$", "usd", "eur", "gbp", "ریال", "تومان");

    /// <summary>"No. of claims" is a number of things, where "Claim no." names one.</summary>
    public bool SaysHowMany => HasAny(Amounts) || (words.Length > 0 && Numbers.Contains(words[0]));

    public bool HasAny(params string[] wanted) => Array.Exists(words, word => Array.IndexOf(wanted, word) >= 0);

    /// <summary>Whether this is a number of these things and nothing else: "Total units", "Returned units", "Claim qty".</summary>
    /// <param name="nouns">Plurals and participles. A participle alone, such as "Returned", is more often a date.</param>
    public bool Count(string[] nouns)
    {
        var rest = words
            .Where(
                (word, at) =>
                    !(
                        Amounts.Contains(word)
                        || (at == 0 && Numbers.Contains(word))
                        || word is "of" or "total" or "sum" or "monthly"
                    )
            )
            .Select(word => SaysHowMany && nouns.Contains(word + "s") ? word + "s" : word)
            .ToList();
        return rest.TrueForAll(word => nouns.Contains(word) || Things.Contains(word))
            && (
                rest.Count == 0
                    ? HasAny(Amounts) && nouns.Contains(Things[0])
                    : rest.Exists(nouns.Contains)
                        && (SaysHowMany || HasAny("total") || rest.Exists(word => !word.EndsWith('d')))
            );
    }
}
