using Warrantor.Claims;

namespace Warrantor.Forecasting;

/// <summary>What a month's review asks of a forecast without being told: other cover, and the movement.</summary>
internal static class UsualQuestions
{
    private const double MonthsInYear = 12;

    /// <summary>A year less and a year more than today's cover. None if cover has no end, or time no unit.</summary>
    public static double[] Covers(double today, double? year) =>
        double.IsFinite(today) && year is { } step
            ? [.. new[] { today - step, today + step }.Where(each => each > 0)]
            : [];

    /// <summary>
    /// The end of the period that is nearest to a month before the end of the data. A stub of a few days is no
    /// period. Null if the data have no dates.
    /// </summary>
    public static DateOnly? LastMonth(Timeline? timeline)
    {
        if (timeline?.Year is not { } year)
        {
            return null;
        }

        var ends = timeline.Edges.Skip(1).Where(edge => edge <= -timeline.Step / 2).ToList();
        return ends.Count == 0 ? null : timeline.DayAt(ends.MinBy(edge => Math.Abs(edge + (year / MonthsInYear))));
    }
}
