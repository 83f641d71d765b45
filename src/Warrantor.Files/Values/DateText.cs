using System.Buffers;
using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Values;

/// <summary>
/// Reads dates as people and programs write them. A time or a zone is passed over: the day is the one written.
/// </summary>
internal static class DateText
{
    private const int Longest = 60;

    // Excel counts days from 30 December 1899. The range is 1970 to 2099.
    private const int ExcelEpoch = 693_593;
    private const int FirstSerial = 25_569;
    private const int LastSerial = 73_050;

    private static readonly SearchValues<char> ZerosAndSeparators = SearchValues.Create("0./-: ");

    /// <summary>
    /// Whether this is a date and no number, so that a message can say that one stands where a number should.
    /// </summary>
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

        if (cell.Value is DateTime date)
        {
            return new(DatePeriod.Of(date.Year, date.Month, date.Day));
        }

        return text.Length is > 0 and <= Longest && DateParts.TryRead(WithoutTime(text), out var parts)
            ? Interpret(parts)
            : default;
    }

    /// <summary>Whether a cell is one of the ways in which databases write that there is no date.</summary>
    public static bool IsPlaceholder(Cell cell)
    {
        var text = WithoutTime(cell.Text);
        if (!cell.IsEmpty && !cell.Text.ContainsAnyExcept(ZerosAndSeparators))
        {
            return true;
        }

        if (text.Length > Longest || !DateParts.TryRead(text, out var parts))
        {
            return false;
        }

        // Excel's numbers for 1900-01-01 and 9999-12-31, and those days as eight digits.
        if (parts is { Count: 1, Word.Kind: DateWordKind.Unknown })
        {
            return parts.First.Value is 1 or 2 or 2_958_465 or 1900_01_01 or 9999_12_31 or 9999_99_99;
        }

        var year = new[] { parts.First, parts.Second, parts.Third }.FirstOrDefault(field => field.Digits == 4);
        return year
            is {
                Digits: 4,
                Value: 0 or 1 or 1753 or (>= 1899 and <= 1904) or 2100 or 2999 or 3000 or 4712 or 9998 or 9999
            };
    }

    /// <summary>
    /// The start of Unix time and the last day of the century are placeholders too, though they can be read.
    /// </summary>
    public static bool IsPlaceholder(DatePeriod date) =>
        date == DatePeriod.Of(1970, 1, 1) || date == DatePeriod.Of(DatePeriod.LastYear, 12, 31);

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
            var isCompactIso = text.Length > 12 && text[8] == 'T' && char.IsDigit(text[7]) && char.IsDigit(text[9]);
            return isCompactIso ? text[..8] : text;
        }

        var hour = colon;
        while (hour > 0 && char.IsDigit(text[hour - 1]))
        {
            hour--;
        }

        // SAS joins the time on with a colon: 03JAN2024:10:15:00.
        if (colon - hour == 4)
        {
            return text[..colon];
        }

        var followsDate = hour > 0 && (text[hour - 1] is 'T' or 't' || char.IsWhiteSpace(text[hour - 1]));
        return colon - hour is 1 or 2 && followsDate ? text[..(hour - 1)] : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DateReading Interpret(in DateParts parts) =>
        (parts.Word.Kind, parts.Count) switch
        {
            (DateWordKind.Unknown, 3) => ThreeNumbers(parts.First, parts.Second, parts.Third),
            (DateWordKind.Unknown, 2) => new(TwoNumbers(parts.First, parts.Second, parts.HasPoint)),
            (DateWordKind.Unknown, _) => new(OneNumber(parts.First)),
            (_, 3) => default,
            (DateWordKind.Quarter, _) => new(Quarter(parts)),
            _ => InOwnCalendar(NamedMonth(parts), parts.Word),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DateReading ThreeNumbers(DateNumber first, DateNumber second, DateNumber third)
    {
        if (first.Digits == 4)
        {
            return new(DatePeriod.Of(first.Value, second.Small, third.Small));
        }

        var dayFirst = DatePeriod.Of(third.Year, second.Small, first.Small);
        var monthFirst = DatePeriod.Of(third.Year, first.Small, second.Small);
        var yearFirst = DatePeriod.Of(first.Year, second.Small, third.Small);

        // The Solar Hijri calendar never puts the month first.
        return dayFirst.Solar || monthFirst.Solar ? new(dayFirst) : new(dayFirst, monthFirst, yearFirst);
    }

    private static DatePeriod TwoNumbers(DateNumber first, DateNumber second, bool hasPoint)
    {
        // An Excel number with its time of day.
        if (first.Digits == 5 && hasPoint)
        {
            return OneNumber(first);
        }

        // With a point, 2024.1 might be October without its last digit.
        if (first.Digits == 4 && (!hasPoint || second.Digits == 2))
        {
            return DatePeriod.Of(first.Value, second.Small, 1, DateUnit.Month);
        }

        return second.Digits == 4 ? DatePeriod.Of(second.Value, first.Small, 1, DateUnit.Month) : default;
    }

    private static DatePeriod OneNumber(DateNumber number) =>
        (number.Digits, number.Value) switch
        {
            (4, var year) => DatePeriod.Of(year, 1, 1, DateUnit.Year),
            (5, >= FirstSerial and <= LastSerial and var serial) => new(ExcelEpoch + serial),
            (6, var month) => DatePeriod.Of(month / 100, month % 100, 1, DateUnit.Month),
            (8, var day) => DatePeriod.Of(day / 10_000, day / 100 % 100, day % 100),
            _ => default,
        };

    // 2024Q1, Q1 2024, Q1-24, 24Q1, 1Q24 and 2024年1季度.
    private static DatePeriod Quarter(in DateParts parts)
    {
        var quarterFirst = parts.First.Digits == 1;
        var quarter = quarterFirst ? parts.First : parts.Second;
        var year = quarterFirst ? parts.Second : parts.First;
        var isMarked = quarter.Digits == 1 && (parts.NumbersBeforeWord < 2 || parts.First.Digits == 4);
        return isMarked ? DatePeriod.Of(year.Year, (3 * quarter.Value) - 2, 1, DateUnit.Quarter) : default;
    }

    private static DateReading NamedMonth(in DateParts parts)
    {
        var month = parts.Word.Month;
        if (parts.Count < 2)
        {
            return new(DatePeriod.Of(parts.First.Year, month, 1, DateUnit.Month));
        }

        var yearLast = DatePeriod.Of(parts.Second.Year, month, parts.First.Small);
        var yearFirst = DatePeriod.Of(parts.First.Year, month, parts.Second.Small);
        if (parts.First.Digits == 4)
        {
            return new(yearFirst);
        }

        return parts.NumbersBeforeWord == 1 && yearFirst.IsDate ? new(yearLast, yearLast, yearFirst) : new(yearLast);
    }

    private static DateReading InOwnCalendar(DateReading reading, DateWord month) =>
        reading.Dmy.Solar == (month.Kind == DateWordKind.SolarMonth) ? reading : default;
}
