using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Tells from all of a role's dates whether its days stand for whole months, quarters or years.</summary>
internal static class DateGrain
{
    // Two dates at the ends of months, or in January and April, could be chance.
    private const int FewestOfPattern = 3;

    /// <summary>The period that each day stands for.</summary>
    /// <param name="dates">The role's different dates.</param>
    /// <param name="related">
    /// Those of the sales and the claims together, which are all by quarter if any of them is.
    /// </param>
    /// <param name="expectsMonths">Whether one date alone, on the first of a month, stands for the month.</param>
    public static DateUnit Of(
        IReadOnlyCollection<DatePeriod> dates,
        IReadOnlyCollection<DatePeriod> related,
        bool expectsMonths
    )
    {
        var days = dates.Where(date => date.Unit == DateUnit.Day).ToList();
        if (days.Count == 0)
        {
            return DateUnit.Day;
        }

        foreach (var unit in (DateUnit[])[DateUnit.Year, DateUnit.Quarter])
        {
            var evidence = days.Count >= FewestOfPattern ? days : [.. related];
            if (
                MarkPeriods(days, unit)
                && evidence.Count >= FewestOfPattern
                && evidence.TrueForAll(date => Marks(date, unit))
            )
            {
                return unit;
            }
        }

        var amongMonths = expectsMonths || days.Count < dates.Count;
        var startMonths = days.TrueForAll(day => day.StartsMonth) && (days.Count > 1 || amongMonths);
        var endMonths = days.TrueForAll(day => day.EndsMonth) && days.Count >= FewestOfPattern;
        return startMonths || endMonths ? DateUnit.Month : DateUnit.Day;
    }

    /// <summary>Cover often runs to the first or the last of a month, and that is then its very day.</summary>
    public static DateUnit OfCover(IReadOnlyCollection<DatePeriod> dates, bool salesAreByMonth) =>
        salesAreByMonth && dates.All(date => date.StartsMonth) ? DateUnit.Month : DateUnit.Day;

    public static string Word(DateUnit unit) => unit.ToString().ToLowerInvariant();

    private static bool MarkPeriods(List<DatePeriod> days, DateUnit unit) =>
        days.TrueForAll(day => day.First == day.Within(unit).First)
        || days.TrueForAll(day => day.First == day.Within(unit).Last);

    private static bool Marks(DatePeriod date, DateUnit unit) =>
        date.Unit == unit || (date.Unit == DateUnit.Day && MarkPeriods([date], unit));
}
