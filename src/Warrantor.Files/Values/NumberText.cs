using System.Globalization;
using System.Runtime.CompilerServices;

namespace Warrantor.Files.Values;

/// <summary>What some text means under each decimal mark: NaN where it is no number under that mark.</summary>
internal readonly record struct NumberText(double WithPoint, double WithComma)
{
    private const int LongestNumber = 400;
    private const int ExactDigits = 15;

    // The Arabic decimal separator, which is one under either mark.
    private const char CertainMark = '\u066B';

    private static readonly NumberText None = new(double.NaN, double.NaN);

    private static readonly string[] Currencies =
    [
        "US$",
        "R$",
        "C$",
        "A$",
        "USD",
        "EUR",
        "GBP",
        "JPY",
        "CNY",
        "RMB",
        "INR",
        "IRR",
        "CHF",
        "CAD",
        "AUD",
        "SEK",
        "NOK",
        "DKK",
        "PLN",
        "BRL",
        "kr",
        "zł",
        "Rs.",
        "Rs",
        "ریال",
        "ريال",
        "تومان",
    ];

    public bool IsNumber => !(double.IsNaN(WithPoint) && double.IsNaN(WithComma));

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads digits of any script, with a sign, thousands separators and an exponent; money may also have a currency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NumberText Read(ReadOnlySpan<char> text, bool money = false)
    {
        if (text.Length is 0 or > ExactDigits)
        {
            return ReadAnyForm(text, money);
        }

        var (digits, mark) = (0L, -1);
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                digits = (10 * digits) + (text[at] - '0');
            }
            else if (text[at] is '.' or ',' && mark < 0 && at > 0)
            {
                mark = at;
            }
            else
            {
                return ReadAnyForm(text, money);
            }
        }

        if (mark < 0)
        {
            return new(digits, digits);
        }

        // Both operands are exact, so the quotient is correctly rounded (Clinger, 1990).
        var places = text.Length - mark - 1;
        var asFraction = digits / PowersOfTen[places];
        var asThousands = places == 3 && mark <= 3 && text[0] != '0' ? digits : double.NaN;
        return text[mark] == '.' ? new(asFraction, asThousands) : new(asThousands, asFraction);
    }

    /// <summary>The ASCII form of a digit in any script, and any other character as it is.</summary>
    public static char PlainDigit(char letter) =>
        letter > '~' && char.IsDigit(letter) ? (char)('0' + (int)char.GetNumericValue(letter)) : letter;

    private static NumberText ReadAnyForm(ReadOnlySpan<char> text, bool money)
    {
        if (text.Length > LongestNumber)
        {
            return None;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (var at = 0; at < text.Length; at++)
        {
            plain[at] = text[at] switch
            {
                '\'' or '\u2019' or '\u066C' or '\u00A0' or '\u2009' or '\u202F' => ' ',
                '\u2212' or '\u2013' or '\uFF0D' => '-',
                '\uFF0E' => '.',
                '\uFF0C' or '\u060C' => ',',
                var other => PlainDigit(other),
            };
        }

        // Accountants put a negative amount in brackets, and a sign may come on either side of the currency.
        var number = ((ReadOnlySpan<char>)plain).Trim();
        var bracketed = money && number is ['(', .., ')'];
        number = bracketed ? number[1..^1] : number;
        number = money ? WithoutCurrency(number) : number;
        var sign = bracketed || number is ['-', ..] ? -1 : 1;
        number = number is ['-' or '+', ..] ? number[1..] : number;
        number = money ? WithoutCurrency(number) : number;
        return new(sign * ReadWith(number, '.', ','), sign * ReadWith(number, ',', '.'));
    }

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || (char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1])))
        {
            return text;
        }

        foreach (var name in Currencies)
        {
            if (text.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            {
                return text[name.Length..].Trim();
            }

            if (text.EndsWith(name, StringComparison.OrdinalIgnoreCase))
            {
                return text[..^name.Length].Trim();
            }
        }

        return char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol ? text[1..].Trim()
            : char.GetUnicodeCategory(text[^1]) == UnicodeCategory.CurrencySymbol ? text[..^1].Trim()
            : text;
    }

    private static double ReadWith(ReadOnlySpan<char> text, char mark, char thousands)
    {
        var wholeLength = text.IndexOfAny(mark, CertainMark) is >= 0 and var found ? found : text.Length;
        var separator = text[..wholeLength].Contains(' ') ? ' ' : thousands;
        if (text[..wholeLength].Contains(separator) && !IsGrouped(text[..wholeLength], separator))
        {
            return double.NaN;
        }

        Span<char> bare = stackalloc char[text.Length];
        var length = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (at != wholeLength && !char.IsAsciiDigit(text[at]) && text[at] is not ('e' or 'E' or '+' or '-'))
            {
                if (at < wholeLength && text[at] == separator)
                {
                    continue;
                }

                return double.NaN;
            }

            bare[length++] = at == wholeLength ? '.' : text[at];
        }

        return
            double.TryParse(
                bare[..length],
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out var value
            ) && double.IsFinite(value)
            ? value
            : double.NaN;
    }

    // Groups of three, or in India of two before the last: 12,34,567.
    private static bool IsGrouped(ReadOnlySpan<char> whole, char separator)
    {
        foreach (var range in whole.Split(separator))
        {
            var group = whole[range];
            var fits =
                range.Start.Value == 0
                    ? group.Length is >= 1 and <= 3 && group[0] != '0'
                    : group.Length == 3 || (group.Length == 2 && separator == ',' && range.End.Value < whole.Length);
            if (!fits || group.ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }
        }

        return true;
    }
}
