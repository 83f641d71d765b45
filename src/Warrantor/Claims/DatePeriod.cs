using System.Globalization;
using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>A day, month, quarter or year, in four bytes. The default value is no date.</summary>
internal readonly record struct DatePeriod
{
    // Earlier and later years, such as 1900 and 9999, are how databases write that there is no date.
    public const int FirstYear = 1950;
    public const int LastYear = 2099;

    // The range stops short of today's lunar Hijri years, which would be misread as solar ones.
    private const int FirstSolarYear = 1340;
    private const int LastSolarYear = 1430;

    // A solar year starts in March of the Gregorian year this much later, with six months of 31 days, then months of
    // 30.
    private const int SolarYearsBehind = 621;
    private const int LongSolarMonths = 6;

    // From the lowest bit: solar, the unit in four, then the first day.
    private const int UnitShift = 1;
    private const int UnitMask = 15;
    private const int DayShift = 5;

    // By solar year, with room for any Gregorian date that can be read.
    private static readonly int[] NewYears = new int[1500];

    private readonly int bits;

    /// <param name="first">The <see cref="DateOnly.DayNumber"/> of its first day.</param>
    /// <param name="unit">Its length.</param>
    /// <param name="solar">Whether it was written in the Solar Hijri calendar.</param>
    public DatePeriod(int first, DateUnit unit = DateUnit.Day, bool solar = false) =>
        bits = (first << DayShift) | ((int)unit << UnitShift) | (solar ? 1 : 0);

    /// <summary>The day number of its first day.</summary>
    public int First => bits >> DayShift;

    public DateUnit Unit => (DateUnit)((bits >> UnitShift) & UnitMask);

    public bool Solar => (bits & 1) == 1;

    public bool IsDate => First > 0;

    /// <summary>The day number of its last day.</summary>
    public int Last => Unit == DateUnit.Day ? First : MonthStart(MonthNumber + (int)Unit, Solar) - 1;

    /// <summary>12 × year + month − 1 of its first day, in its own calendar.</summary>
    public int MonthNumber => Solar ? SolarMonthNumber() : GregorianMonthNumber();

    public bool StartsMonth => First == MonthStart(MonthNumber, Solar);

    public bool EndsMonth => Last == Month.Last;

    /// <summary>The month in which it starts.</summary>
    public DatePeriod Month => Within(DateUnit.Month);

    /// <summary>Its first day, or null if it is no date.</summary>
    public DateOnly? Start => IsDate ? DateOnly.FromDayNumber(First) : null;

    /// <summary>
    /// The period that starts on this day, or no date if there is no such day. The year tells the calendar.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DatePeriod Of(int year, int month, int day, DateUnit unit = DateUnit.Day)
    {
        var solar = year is >= FirstSolarYear and <= LastSolarYear;
        if (month is < 1 or > 12 || day < 1 || (!solar && year is < FirstYear or > LastYear))
        {
            return default;
        }

        const int ShortestMonth = 28;
        var number = (12 * year) + month - 1;
        var first = MonthStart(number, solar) + day - 1;
        return day <= ShortestMonth || first < MonthStart(number + 1, solar) ? new(first, unit, solar) : default;
    }

    /// <summary>The period that holds a day, or no date for none.</summary>
    public static DatePeriod Holding(DateOnly? day, DateUnit unit) =>
        day is { } known ? new DatePeriod(known.DayNumber).Within(unit) : default;

    /// <summary>The day, month, quarter or year in which it starts.</summary>
    public DatePeriod Within(DateUnit unit)
    {
        var first = unit == DateUnit.Day ? First : MonthStart(MonthNumber / (int)unit * (int)unit, Solar);
        return new(first, unit, Solar);
    }

    /// <summary>The month, quarter or year so many after this one, or before it if that is below 0.</summary>
    public DatePeriod After(int periods) => new(MonthStart(MonthNumber + (periods * (int)Unit), Solar), Unit, Solar);

    public override string ToString()
    {
        if (!IsDate)
        {
            return "no date";
        }

        var (year, month) = Math.DivRem(MonthNumber, 12);
        var mark = Solar ? '/' : '-';
        return Unit switch
        {
            DateUnit.Day => Text.Of($"{year}{mark}{month + 1:00}{mark}{First - Month.First + 1:00}"),
            DateUnit.Month => Text.Of($"{year}{mark}{month + 1:00}"),
            DateUnit.Quarter => Text.Of($"{year}Q{(month / 3) + 1}"),
            _ => Text.Of($"{year}"),
        };
    }

    private static int MonthStart(int monthNumber, bool solar)
    {
        var (year, month) = Math.DivRem(monthNumber, 12);
        return solar
            ? NewYear(year) + (30 * month) + Math.Min(month, LongSolarMonths)
            : new DateOnly(year, month + 1, 1).DayNumber;
    }

    // The calendar finds each equinox by astronomy, which is too slow to repeat for every cell.
    private static int NewYear(int solarYear)
    {
        ref var day = ref NewYears[solarYear];
        if (day == 0)
        {
            day = DateOnly.FromDateTime(new PersianCalendar().ToDateTime(solarYear, 1, 1, 0, 0, 0, 0)).DayNumber;
        }

        return day;
    }

    private int GregorianMonthNumber()
    {
        var (year, month, _) = DateOnly.FromDayNumber(First);
        return (12 * year) + month - 1;
    }

    private int SolarMonthNumber()
    {
        var year = DateOnly.FromDayNumber(First).Year - SolarYearsBehind;
        year -= First < NewYear(year) ? 1 : 0;
        var day = First - NewYear(year);
        return (12 * year) + (day < 31 * LongSolarMonths ? day / 31 : (day - LongSolarMonths) / 30);
    }
}
