using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>
/// Turns dates into ages in months. A day's events are placed at its end, and a longer period's sales in its middle.
/// </summary>
/// <param name="lastDay">The data run to the end of this day.</param>
/// <param name="countsMonths">Whether every month is as long as the next, as when nothing is dated by the day.</param>
internal sealed class AgeScale(int lastDay, bool countsMonths)
{
    private static readonly double DaysInMonth = TimeUnit.Month.Days();

    public bool CountsMonths => countsMonths;

    private double StepsInMonth => countsMonths ? 1 : DaysInMonth;

    public static AgeScale Of(UnitColumns units, ClaimColumns claims, int lastDay) =>
        new(lastDay, countsMonths: !HasDays(units.Sold, units.Rows) && !HasDays(claims.Claimed, claims.Rows));

    /// <summary>The age at the end of the data.</summary>
    public double Age(DatePeriod sold) => AgeAtEndOf(sold, lastDay);

    /// <summary>The age at the end of a day, which may be after the end of the data.</summary>
    public double AgeAtEndOf(DatePeriod sold, int day) => (Start(day + 1, sold.Solar) - Origin(sold)) / StepsInMonth;

    /// <summary>The time from the end of the data to the end of a day, which is below 0 for an earlier one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TimeAtEndOf(int day, bool solar) =>
        (Start(day + 1, solar) - Start(lastDay + 1, solar)) / StepsInMonth;

    /// <summary>The age at which cover ends. Cover that ends in the period of sale still lasts through it.</summary>
    public double CoverTo(DatePeriod sold, DatePeriod end) =>
        end.Last > sold.Last ? AgeAtEndOf(sold, end.Last) : AgesOf(sold, end).To;

    /// <summary>The ages between which something happened, equal if its age is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AgedClaims AgesOf(DatePeriod sold, DatePeriod happened, long count = 1)
    {
        var origin = Origin(sold);
        var soldBy = sold.Last;
        if (happened.Unit == DateUnit.Day && happened.First > soldBy && !countsMonths)
        {
            // Beside the middle of a month of sale, the middle of the day is the fair match.
            var moment = happened.First + (sold.Unit == DateUnit.Day ? 1 : 0.5);
            var age = (moment - origin) / DaysInMonth;
            return new AgedClaims(age, age, count);
        }

        var from = happened.First <= soldBy ? 0 : Start(happened.First, sold.Solar) - origin;
        var to = Start(Math.Min(Math.Max(happened.Last, soldBy), lastDay) + 1, sold.Solar) - origin;

        // On the day of sale, that is within the first day.
        return new AgedClaims(from / StepsInMonth, (to > 0 ? to : 1) / StepsInMonth, count);
    }

    private static bool HasDays(Column<DatePeriod> dates, int rows)
    {
        for (var row = 0; row < rows; row++)
        {
            if (dates[row].Unit == DateUnit.Day)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Origin(DatePeriod sold) =>
        sold.Unit == DateUnit.Day
            ? sold.First + 1
            : (Start(sold.First, sold.Solar) + Start(Math.Min(sold.Last, lastDay) + 1, sold.Solar)) / 2;

    // The start of a day, in days or in months.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Start(int day, bool solar) => countsMonths ? InMonths(day, solar) : day;

    private static double InMonths(int day, bool solar)
    {
        var month = new DatePeriod(day, DateUnit.Day, solar).Month;
        return month.MonthNumber + ((double)(day - month.First) / (month.Last + 1 - month.First));
    }
}
