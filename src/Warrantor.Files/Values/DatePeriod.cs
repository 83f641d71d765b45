using System.Globalization;
using System.Runtime.CompilerServices;

namespace Warrantor.Files.Values;

/// <summary>How much of the calendar a date names. Each value from a month up is its length in months.</summary>
internal enum DateUnit : byte
{
    Day = 0,
    Month = 1,
    Quarter = 3,
    Year = 12,
}

/// <summary>A day, month, quarter or year. The default value is no date.</summary>
/// <param name="First">The <see cref="DateOnly.DayNumber"/> of its first day.</param>
/// <param name="Unit">Its length.</param>
/// <param name="Solar">Whether it was written in the Solar Hijri calendar.</param>
internal readonly record struct DatePeriod(int First, DateUnit Unit = DateUnit.Day, bool Solar = false)
{
    // The range stops short of today's lunar Hijri years, which would be misread as solar ones.
    private const int FirstSolarYear = 1340;
    private const int LastSolarYear = 1430;

    // By solar year, with room for any Gregorian date that can be read.
    private static readonly int[] NewYears = new int[1500];

    public bool IsDate => First > 0;

    /// <summary>The day number of its last day.</summary>
    public int Last => Unit == DateUnit.Day ? First : MonthStart(MonthNumber + (int)Unit, Solar) - 1;

    /// <summary>12 × year + month − 1 of its first day, in its own calendar.</summary>
    public int MonthNumber
    {
        get
        {
            var date = DateOnly.FromDayNumber(First);
            if (!Solar)
            {
                return (12 * date.Year) + date.Month - 1;
            }

            var year = date.Year - (First >= NewYear(date.Year - 621) ? 621 : 622);
            var day = First - NewYear(year);
            return (12 * year) + (day < 186 ? day / 31 : (day - 6) / 30);
        }
    }

    public bool StartsMonth => First == MonthStart(MonthNumber, Solar);

    /// <summary>The month in which it starts.</summary>
    public DatePeriod Month => Within(DateUnit.Month);

    /// <summary>The day, month, quarter or year in which it starts.</summary>
    public DatePeriod Within(DateUnit unit) =>
        new(unit == DateUnit.Day ? First : MonthStart(MonthNumber / (int)unit * (int)unit, Solar), unit, Solar);

    /// <summary>The period that starts on this day, or no date if there is no such day. The year tells the calendar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DatePeriod Of(int year, int month, int day, DateUnit unit = DateUnit.Day)
    {
        if (month is < 1 or > 12 || day < 1)
        {
            return default;
        }

        if (year is >= FirstSolarYear and <= LastSolarYear)
        {
            var number = (12 * year) + month - 1;
            var first = MonthStart(number, solar: true) + day - 1;
            return first < MonthStart(number + 1, solar: true) ? new(first, unit, Solar: true) : default;
        }

        // Earlier and later years, such as 1900 and 9999, are how databases write that there is no date.
        return year is >= 1950 and < 2100 && day <= DateTime.DaysInMonth(year, month)
            ? new(new DateOnly(year, month, day).DayNumber, unit)
            : default;
    }

    public override string ToString()
    {
        if (!IsDate)
        {
            return "no date";
        }

        var ((year, month), mark) = (Math.DivRem(MonthNumber, 12), Solar ? '/' : '-');
        return Unit switch
        {
            DateUnit.Day => $"{year}{mark}{month + 1:00}{mark}{First - Month.First + 1:00}",
            DateUnit.Month => $"{year}{mark}{month + 1:00}",
            DateUnit.Quarter => $"{year}Q{(month / 3) + 1}",
            _ => $"{year}",
        };
    }

    // A solar year has six months of 31 days, and then months of 30.
    private static int MonthStart(int monthNumber, bool solar)
    {
        var (year, month) = Math.DivRem(monthNumber, 12);
        return solar ? NewYear(year) + (30 * month) + Math.Min(month, 6) : new DateOnly(year, month + 1, 1).DayNumber;
    }

    // The calendar finds each equinox by astronomy, which is too slow to repeat for every cell.
    private static int NewYear(int solarYear)
    {
        ref var day = ref NewYears[solarYear];
        return day > 0
            ? day
            : day = DateOnly.FromDateTime(new PersianCalendar().ToDateTime(solarYear, 1, 1, 0, 0, 0, 0)).DayNumber;
    }
}
