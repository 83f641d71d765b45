using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.Nevada;

/// <summary>Equal periods of the calendar, numbered from the one that starts at an origin.</summary>
/// <param name="Monthly">Whether the origin and step are in months, not days.</param>
/// <param name="Origin">A month number or a day number.</param>
/// <param name="Step">The length of a period.</param>
/// <param name="Solar">Whether the months are those of the Solar Hijri calendar.</param>
internal sealed record Timeline(bool Monthly, int Origin, int Step, bool Solar)
{
    /// <summary>Null for quarters and other periods that are no unit of time.</summary>
    public TimeUnit? Unit =>
        (Monthly, Step) switch
        {
            (true, 1) => TimeUnit.Month,
            (true, 12) => TimeUnit.Year,
            (false, 1) => TimeUnit.Day,
            (false, 7) => TimeUnit.Week,
            _ => null,
        };

    public string Periods =>
        Unit?.Plural() ?? (Monthly && Step == 3 ? "quarters" : $"periods of {Step} {(Monthly ? "months" : "days")}");

    /// <summary>The periods that these labels mark, where some may be missing. Null if they are of different lengths or calendars.</summary>
    public static Timeline? Of(IReadOnlyList<DatePeriod> labels)
    {
        var (first, unit) = (labels.MinBy(label => label.First), labels.Max(label => label.Unit));
        if (
            labels.Any(label =>
                label.Solar != first.Solar
                || (label.Unit != unit && (label.Unit != DateUnit.Day || unit != DateUnit.Month))
            )
        )
        {
            return null;
        }

        var days = CommonStep(labels.Select(label => label.First - first.First));
        var sameDay =
            labels.All(label => label.First - label.Month.First == first.First - first.Month.First)
            || labels.All(label => label.First == label.Month.Last);
        var apart =
            labels.DistinctBy(label => label.First).Count() == labels.DistinctBy(label => label.MonthNumber).Count();
        if (unit == DateUnit.Day && !sameDay && (days % 7 == 0 || !apart))
        {
            return new(false, first.First, days, first.Solar);
        }

        // Months named as months stay months, however many are skipped.
        var months =
            unit != DateUnit.Day ? (int)unit
            : CommonStep(labels.Select(label => label.MonthNumber - first.MonthNumber)) is (3 or 6 or 12) and var step
                ? step
            : 1;
        return new(true, first.MonthNumber, months, first.Solar);
    }

    /// <summary>The greatest common divisor.</summary>
    public static int CommonStep(IEnumerable<int> gaps) =>
        gaps.Aggregate(0, (step, gap) => (int)System.Numerics.BigInteger.GreatestCommonDivisor(step, gap));

    /// <summary>The number of the period in which a date starts.</summary>
    public int PeriodOf(DatePeriod date) =>
        (int)Math.Floor((double)((Monthly ? (date with { Solar = Solar }).MonthNumber : date.First) - Origin) / Step);

    /// <summary>The last day of a period, or null if that is out of the calendar's range.</summary>
    public DateOnly? LastDay(int period)
    {
        var next = Origin + ((period + 1) * Step);
        var day = Monthly ? DatePeriod.Of(next / 12, (next % 12) + 1, 1).First : next;
        return day > 0 && day <= DateOnly.MaxValue.DayNumber ? DateOnly.FromDayNumber(day - 1) : null;
    }
}
