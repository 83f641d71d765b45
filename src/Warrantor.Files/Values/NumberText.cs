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

    public bool IsNumber => !(double.IsNaN(WithPoint) && double.IsNaN(WithComma));

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// Reads digits of any script, with a sign, thousands separators and an exponent; money may also have a currency.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NumberText Read(ReadOnlySpan<char> text, bool money = false)
    {
        if (text.Length is 0 or > ExactDigits)
        {
            return ReadAnyForm(text, money);
        }

        var digits = 0L;
        var mark = -1;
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
                var other => Digits.Plain(other),
            };
        }

        var number = ((ReadOnlySpan<char>)plain).Trim();
        var negative = money && TakeBrackets(ref number);
        number = money ? Currency.Strip(number, out _) : number;
        negative |= TakeSign(ref number) || (money && TakeBrackets(ref number));

        // A sign may come on either side of the currency.
        number = money ? Currency.Strip(number, out _) : number;
        var sign = negative ? -1 : 1;
        return new(sign * ReadWith(number, '.', ','), sign * ReadWith(number, ',', '.'));
    }

    // Accountants put a negative amount in brackets, or CR after it.
    private static bool TakeBrackets(ref ReadOnlySpan<char> number)
    {
        var length = number.Length;
        number = number switch
        {
            ['(', .. var inside, ')'] => inside.Trim(),
            [.. var amount, 'C', 'R' or 'r'] => amount.Trim(),
            _ => number,
        };
        return number.Length < length;
    }

    // SAP writes the minus last.
    private static bool TakeSign(ref ReadOnlySpan<char> number)
    {
        var negative = number is ['-', ..] or [_, .., >= '0' and <= '9', '-'] or [>= '0' and <= '9', '-'];
        number = number is ['-' or '+', ..] ? number[1..] : number[..^(negative ? 1 : 0)];
        return negative;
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
