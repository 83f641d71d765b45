using System.Numerics;
using Warrantor.Claims;
using Warrantor.Files.Recognition.Charts;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Equal periods of the calendar, numbered from the one that starts at an origin.</summary>
/// <param name="Length">The length of a period, in months or in days.</param>
/// <param name="Origin">A month number or a day number.</param>
/// <param name="Solar">Whether the months are those of the Solar Hijri calendar.</param>
internal sealed record Timeline(PeriodLength Length, int Origin, bool Solar)
{
    // Books may close on the last working day.
    private const int DaysBeforeClosing = 6;

    /// <summary>The periods that labels mark, with gaps or not. Null if their lengths or calendars differ.</summary>
    public static Timeline? Of(IReadOnlyList<DatePeriod> labels)
    {
        var first = labels.MinBy(label => label.First);
        var unit = labels.Max(label => label.Unit);
        bool Fits(DatePeriod label) => label.Unit == unit || (label.Unit == DateUnit.Day && unit == DateUnit.Month);
        if (!labels.All(label => label.Solar == first.Solar && Fits(label)))
        {
            return null;
        }

        // Months named as months stay months, however many are skipped.
        return unit == DateUnit.Day ? OfDays(labels, first) : Starting(first, PeriodLength.Month.Times((int)unit));
    }

    public static Timeline Starting(DatePeriod date, PeriodLength length) =>
        new(length, length.IsMonthly ? date.MonthNumber : date.First, date.Solar);

    /// <summary>The greatest number that divides the gaps between these, or 0 if they are all the same.</summary>
    public static int CommonStep(IReadOnlyCollection<int> numbers)
    {
        var least = numbers.Min();
        return numbers.Aggregate(0, (step, number) => (int)BigInteger.GreatestCommonDivisor(step, number - least));
    }

    /// <summary>The number of the period in which a date starts.</summary>
    public int PeriodOf(DatePeriod date)
    {
        var position = Length.IsMonthly ? new DatePeriod(date.First, solar: Solar).MonthNumber : date.First;
        return (int)Math.Floor((double)(position - Origin) / Length.Count);
    }

    /// <summary>The first day of a period, or no date if that is out of the calendar's range.</summary>
    public DatePeriod FirstDay(int period)
    {
        var start = Origin + ((long)period * Length.Count);
        if (start <= 0 || start > DateOnly.MaxValue.DayNumber)
        {
            return default;
        }

        var (year, month) = Math.DivRem((int)start, 12);
        return Length.IsMonthly ? DatePeriod.Of(year, month + 1, 1) : new DatePeriod((int)start, solar: Solar);
    }

    /// <summary>The last day of a period, or null if that is out of the calendar's range.</summary>
    public DateOnly? LastDay(int period) => FirstDay(period + 1).Start?.AddDays(-1);

    /// <summary>A period's name: its month, quarter or year if it is one, and otherwise its first day.</summary>
    public string NameOf(int period)
    {
        var day = FirstDay(period);
        var isNamed = day.IsDate && Length.IsMonthly && Length.Count is 1 or 3 or 12;
        var whole = isNamed ? day.Within((DateUnit)Length.Count) : day;
        return (whole.First == day.First ? whole : day).ToString();
    }

    private static Timeline OfDays(IReadOnlyList<DatePeriod> labels, DatePeriod first)
    {
        static int DayOfMonth(DatePeriod date) => date.First - date.Month.First;

        var days = CommonStep([.. labels.Select(label => label.First)]);
        var sameDay = labels.All(label => DayOfMonth(label) == DayOfMonth(first)) || labels.All(day => day.EndsMonth);
        var shareMonths =
            labels.DistinctBy(label => label.First).Count() > labels.DistinctBy(label => label.MonthNumber).Count();
        if (!sameDay && (days % PeriodLength.Week.Count == 0 || shareMonths))
        {
            return Starting(first, PeriodLength.Day.Times(days));
        }

        var step = CommonStep([.. labels.Select(label => label.MonthNumber)]);
        var months = step is 3 or 6 or 12 ? step : 1;

        // A quarter that is written as its last day began two months before.
        var areLastDays = labels.All(label => label.Month.Last - label.First <= DaysBeforeClosing);
        return new(PeriodLength.Month.Times(months), first.MonthNumber - (areLastDays ? months - 1 : 0), first.Solar);
    }
}
