using System.Globalization;

namespace Warrantor.Files.Values;

/// <summary>The signs and codes that stand beside amounts of money.</summary>
internal static class Currency
{
    private const string Codes =
        "USD EUR GBP JPY CNY INR IRR IRT CHF CAD AUD NZD SEK NOK DKK PLN CZK HUF RON BGN TRY RUB UAH BRL MXN "
        + "ARS CLP COP "
        + "PEN ZAR EGP AED SAR ILS KRW TWD HKD SGD MYR THB IDR PHP VND PKR";

    // Longer signs first, since one may start with another. A sign that several countries share stays itself.
    private static readonly (string Sign, string Code)[] Signs =
    [
        .. Codes.Split(' ').Select(code => (code, code)),
        ("US$", "USD"),
        ("HK$", "HKD"),
        ("NZ$", "NZD"),
        ("CA$", "CAD"),
        ("AU$", "AUD"),
        ("R$", "BRL"),
        ("C$", "CAD"),
        ("A$", "AUD"),
        ("S$", "SGD"),
        ("RMB", "CNY"),
        ("元", "CNY"),
        ("円", "JPY"),
        ("zł", "PLN"),
        ("Kč", "CZK"),
        ("TL", "TRY"),
        ("₺", "TRY"),
        ("Ft", "HUF"),
        ("lei", "RON"),
        ("Rs.", "INR"),
        ("Rs", "INR"),
        ("ریال", "IRR"),
        ("ريال", "IRR"),
        ("تومان", "IRT"),
        ("kr.", "kr"),
        ("kr", "kr"),
        ("euros", "EUR"),
        ("euro", "EUR"),
        ("$", "USD"),
        ("€", "EUR"),
        ("£", "GBP"),
        ("₹", "INR"),
        ("₩", "KRW"),
        ("¥", "¥"),
        ("￥", "¥"),
    ];

    private static readonly (string Sign, string Code)[] LoneSigns = Array.FindAll(Signs, known =>
        IsSign(known.Sign[0])
    );

    /// <summary>The code for a sign or code, such as USD for $; and any other text as it is, in capitals.</summary>
    public static string CodeOf(string name) => Known(name) ?? name.Trim().ToUpperInvariant();

    /// <summary>The code for a sign or code that is known, or null.</summary>
    public static string? Known(string name) =>
        Array.Find(Signs, known => known.Sign.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)).Code;

    /// <summary>The codes that a shared sign may stand for.</summary>
    public static string[] Behind(string sign) =>
        sign switch
        {
            "¥" => ["JPY", "CNY"],
            "kr" => ["SEK", "NOK", "DKK"],
            _ => [],
        };

    /// <summary>The currency that a header names, as "Amount (EUR)" and "Cost in €" do, or null.</summary>
    public static string? InHeader(string header)
    {
        // A code that is also a word, such as Try or Pen, must be in capitals.
        var names = header.Split(
            [' ', '(', ')', '[', ']', '_', '/', ',', '（', '）'],
            StringSplitOptions.RemoveEmptyEntries
        );
        return names
            .Where(name =>
                name.ToLowerInvariant() is "usd" or "eur" or "gbp" or "euro" || !name.Any(char.IsAsciiLetterLower)
            )
            .Select(Known)
            .FirstOrDefault(code => code is not null);
    }

    /// <summary>The currency of an amount such as -€12.50 or (12,50 EUR), or null if it shows none.</summary>
    public static string? Of(ReadOnlySpan<char> amount)
    {
        Strip(amount.Trim("()+-\u2212 \u00A0"), out var code);
        return code;
    }

    /// <summary>An amount without the currency before or after it.</summary>
    public static ReadOnlySpan<char> Strip(ReadOnlySpan<char> amount, out string? code)
    {
        code = null;
        if (amount.IsEmpty || (char.IsDigit(amount[0]) && char.IsDigit(amount[^1])))
        {
            return amount;
        }

        foreach (var (sign, meaning) in HasLetters(amount) ? Signs : LoneSigns)
        {
            var before = amount.StartsWith(sign, StringComparison.OrdinalIgnoreCase);
            if (before || amount.EndsWith(sign, StringComparison.OrdinalIgnoreCase))
            {
                code = meaning;
                return (before ? amount[sign.Length..] : amount[..^sign.Length]).Trim();
            }
        }

        if (IsSign(amount[0]) || IsSign(amount[^1]))
        {
            code = IsSign(amount[0]) ? amount[..1].ToString() : amount[^1..].ToString();
            return (IsSign(amount[0]) ? amount[1..] : amount[..^1]).Trim();
        }

        return amount;
    }

    private static bool HasLetters(ReadOnlySpan<char> amount) =>
        char.IsLetter(amount[0]) || char.IsLetter(amount[^1]) || (amount.Length > 1 && char.IsLetter(amount[^2]));

    private static bool IsSign(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;
}
