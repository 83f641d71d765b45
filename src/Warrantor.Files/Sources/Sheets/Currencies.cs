using System.Globalization;

namespace Warrantor.Files.Sources.Sheets;

/// <summary>Tells a currency from the other words that a number's format may show, such as km or PCS.</summary>
internal static class Currencies
{
    private const int LongestSign = 4;

    private const string Names =
        "AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNY COP CZK DKK DZD EGP EUR GBP HKD HRK HUF IDR ILS INR IQD IRR ISK "
        + "JOD JPY KES KRW KWD KZT LKR MAD MXN MYR NGN NOK NZD OMR PEN PHP PKR PLN QAR RMB RON RSD RUB SAR SEK SGD THB "
        + "TND TRY TWD UAH USD VND ZAR Euro Fr Fr. SFr. Ft Kč kr kr. lei R RM Rp Rs Rs. TL zł р. руб руб. грн лв. "
        + "元 円 ریال ريال تومان ر.س. د.إ.";

    private static readonly HashSet<string> Known = [.. Names.Split(' ')];

    /// <summary>The currency among the words shown around a number, or null.</summary>
    public static string? Find(string shown)
    {
        var spaced = string.Concat(shown.Select(letter => IsPartOfName(letter) ? letter : ' '));
        var words = spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.TrimStart('.'));
        return words.FirstOrDefault(word => Known.Contains(word) || (word.Length <= LongestSign && word.Any(IsSign)));
    }

    private static bool IsPartOfName(char letter) => char.IsLetter(letter) || letter == '.' || IsSign(letter);

    private static bool IsSign(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;
}
