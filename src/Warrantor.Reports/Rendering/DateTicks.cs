using System.Globalization;

namespace Warrantor.Reports.Rendering;

/// <summary>Ticks for an axis of day numbers, on the first days of months and years where it is long enough.</summary>
internal static class DateTicks
{
    // More would crowd labels such as "Jan 2025".
    private const double MostSteps = 5.5;
    private const double DaysInMonth = 30.4375;

    private static readonly int[] DaySteps = [1, 2, 7, 14];
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 24_000];

    public static List<(double Value, string Label)> Between(double low, double high, bool omitsYears)
    {
        var first = DayOf(Math.Ceiling(low));
        var last = DayOf(Math.Floor(high));
        var leastStep = (high - low) / MostSteps;
        if (leastStep <= DaySteps[^1])
        {
            return Labelled(Days(first, last, DaySteps.First(days => days >= leastStep)), "d MMM yy");
        }

        var step = MonthSteps.FirstOrDefault(months => months * DaysInMonth >= leastStep, MonthSteps[^1]);
        var format =
            step >= 12 ? "yyyy"
            : omitsYears ? "MMM"
            : "MMM yyyy";
        return Labelled(Months(first, last, step), format);
    }

    private static DateOnly DayOf(double number) =>
        DateOnly.FromDayNumber((int)Math.Clamp(number, 0, DateOnly.MaxValue.DayNumber));

    private static IEnumerable<DateOnly> Days(DateOnly first, DateOnly last, int step)
    {
        for (var day = first.DayNumber; day <= last.DayNumber; day += step)
        {
            yield return DateOnly.FromDayNumber(day);
        }
    }

    private static IEnumerable<DateOnly> Months(DateOnly first, DateOnly last, int step)
    {
        static int Count(DateOnly day) => (12 * day.Year) + day.Month - 1;
        var from = Count(first) + (first.Day == 1 ? 0 : 1);
        for (var month = (from + step - 1) / step * step; month <= Count(last); month += step)
        {
            yield return new DateOnly(month / 12, (month % 12) + 1, 1);
        }
    }

    private static List<(double, string)> Labelled(IEnumerable<DateOnly> days, string format) =>
        [.. days.Select(day => ((double)day.DayNumber, day.ToString(format, CultureInfo.InvariantCulture)))];
}
