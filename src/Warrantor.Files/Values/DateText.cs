using System.Globalization;
using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Values;

/// <summary>Reads dates as people and programs write them. A time or a zone is passed over: the day is the one written.</summary>
internal static class DateText
{
    private const int Longest = 60;

    // Excel counts days from 30 December 1899. The range is 1970 to 2099.
    private const int ExcelEpoch = 693_593;
    private const int FirstSerial = 25_569;
    private const int LastSerial = 73_050;

    /// <summary>Whether this is a date and no number, so that a message can say that one stands where a number should.</summary>
    public static bool LooksLikeDate(Cell cell) =>
        cell.Value is DateTime || (!NumberText.Read(cell.Text).IsNumber && Read(cell).IsDate);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DateReading Read(Cell cell)
    {
        var text = cell.Text;
        if (
            text is [_, _, _, _, '-', _, _, '-', _, _]
            && (Pair(text, 0) | Pair(text, 2) | Pair(text, 5) | Pair(text, 8)) >= 0
        )
        {
            return new(DatePeriod.Of((100 * Pair(text, 0)) + Pair(text, 2), Pair(text, 5), Pair(text, 8)));
        }

        return cell.Value is DateTime date ? new(DatePeriod.Of(date.Year, date.Month, date.Day))
            : text.Length is 0 or > Longest ? default
            : ReadAnyForm(WithoutTime(text));
    }

    // Negative unless both are digits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(ReadOnlySpan<char> text, int at) =>
        char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1])
            ? (10 * (text[at] - '0')) + text[at + 1] - '0'
            : -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<char> WithoutTime(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        if (colon < 0)
        {
            return text.Length > 12 && text[8] == 'T' && char.IsDigit(text[7]) && char.IsDigit(text[9])
                ? text[..8]
                : text;
        }

        var hour = colon;
        while (hour > 0 && char.IsDigit(text[hour - 1]))
        {
            hour--;
        }

        // SAS joins the time on with a colon: 03JAN2024:10:15:00.
        return colon - hour == 4 ? text[..colon]
            : colon - hour is 1 or 2 && hour > 0 && (text[hour - 1] is 'T' or 't' || char.IsWhiteSpace(text[hour - 1]))
                ? text[..(hour - 1)]
            : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DateReading ReadAnyForm(ReadOnlySpan<char> text)
    {
        Span<Field> fields = [default, default, default];
        var (count, word, wordAt, solar, pointed) = (0, 0, 0, false, false);
        for (var at = 0; at < text.Length; )
        {
            var start = at;
            if (char.IsDigit(text[at]))
            {
                var value = 0L;
                for (; at < text.Length && char.IsDigit(text[at]); at++)
                {
                    value = Math.Min((10 * value) + NumberText.PlainDigit(text[at]) - '0', int.MaxValue);
                }

                if (count == fields.Length)
                {
                    return default;
                }

                fields[count++] = new((int)value, at - start);
            }
            else if (char.IsLetter(text[at]))
            {
                while (at < text.Length && char.IsLetter(text[at]))
                {
                    at++;
                }

                var meaning = DateWords.Read(text[start..at]);
                if (meaning == DateWords.Unknown || (meaning != DateWords.Filler && word != 0))
                {
                    return default;
                }

                (word, wordAt, solar) =
                    meaning == DateWords.Filler
                        ? (word, wordAt, solar)
                        : (meaning, count, DateWords.IsSolar(text[start..at]));
            }
            else if (IsSeparator(text[at]) && (at > 0 || text[at] == '\''))
            {
                pointed |= text[at++] is '.' or ',' or '\u066B';
            }
            else
            {
                return default;
            }
        }

        var (a, b, c) = (fields[0], fields[1], fields[2]);
        if (word != 0)
        {
            var named =
                count == 3 ? default
                : word == DateWords.Quarter ? new(Quarter(a, b, wordAt))
                : Named(word, a, b, wordAt);
            return named.Dmy.Solar == solar || word == DateWords.Quarter ? named : default;
        }

        return count == 3 ? Numbered(a, b, c) : new(count == 2 ? TwoNumbers(a, b, pointed) : OneNumber(a));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSeparator(char letter) =>
        letter
            is '/'
                or '-'
                or '.'
                or ','
                or '\''
                or '_'
                or '\u2010'
                or '\u2011'
                or '\u2013'
                or '\u2019'
                or '\u066B'
                or '\u060C'
        || char.IsWhiteSpace(letter)
        || char.GetUnicodeCategory(letter) == UnicodeCategory.Format;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DateReading Numbered(Field a, Field b, Field c)
    {
        if (a.Digits == 4)
        {
            return new(DatePeriod.Of(a.Value, b.Small, c.Small));
        }

        // The Solar Hijri calendar never puts the month first.
        var dayFirst = DatePeriod.Of(c.Year, b.Small, a.Small);
        var monthFirst = DatePeriod.Of(c.Year, a.Small, b.Small);
        return dayFirst.Solar || monthFirst.Solar
            ? new(dayFirst)
            : new(dayFirst, monthFirst, DatePeriod.Of(a.Year, b.Small, c.Small));
    }

    // With a point, 2024.1 might be October without its last digit.
    private static DatePeriod TwoNumbers(Field a, Field b, bool pointed) =>
        a.Digits == 5 && pointed ? OneNumber(a)
        : a.Digits == 4 && (!pointed || b.Digits == 2) ? DatePeriod.Of(a.Value, b.Small, 1, DateUnit.Month)
        : b.Digits == 4 ? DatePeriod.Of(b.Value, a.Small, 1, DateUnit.Month)
        : default;

    private static DatePeriod OneNumber(Field a) =>
        a.Digits switch
        {
            4 => DatePeriod.Of(a.Value, 1, 1, DateUnit.Year),
            5 when a.Value is >= FirstSerial and <= LastSerial => new(ExcelEpoch + a.Value),
            6 => DatePeriod.Of(a.Value / 100, a.Value % 100, 1, DateUnit.Month),
            8 => DatePeriod.Of(a.Value / 10_000, a.Value / 100 % 100, a.Value % 100),
            _ => default,
        };

    // 2024Q1, Q1 2024, Q1-24, 24Q1 and 1Q24.
    private static DatePeriod Quarter(Field a, Field b, int wordAt)
    {
        var (year, quarter) = a.Digits == 1 ? (b, a) : (a, b);
        return quarter.Digits == 1 && wordAt < 2
            ? DatePeriod.Of(year.Year, (3 * quarter.Value) - 2, 1, DateUnit.Quarter)
            : default;
    }

    private static DateReading Named(int month, Field a, Field b, int wordAt)
    {
        if (b.Digits == 0)
        {
            return new(DatePeriod.Of(a.Year, month, 1, DateUnit.Month));
        }

        var (yearLast, yearFirst) = (DatePeriod.Of(b.Year, month, a.Small), DatePeriod.Of(a.Year, month, b.Small));
        return a.Digits == 4 ? new(yearFirst)
            : wordAt == 1 && yearFirst.IsDate ? new(yearLast, yearLast, yearFirst)
            : new(yearLast);
    }

    private readonly record struct Field(int Value, int Digits)
    {
        /// <summary>As a day or a month, or 0.</summary>
        public int Small => Digits <= 2 ? Value : 0;

        /// <summary>As a year, or 0. Two digits are 1969 to 2068, as in POSIX.</summary>
        public int Year =>
            Digits == 4 ? Value
            : Digits == 2 ? Value + (Value < 69 ? 2000 : 1900)
            : 0;
    }
}
