using Warrantor.Claims;

namespace Warrantor.Forecasting;

/// <summary>Forecasts again from the data as they stood a while ago, and sets each beside what came.</summary>
internal static class TrackRecord
{
    // In months: a quarter, half a year and a year. Longer periods are taken one, two and three at a time.
    private static readonly int[] MonthsBack = [3, 6, 12];

    /// <summary>The times before the present from which to forecast, each at the end of a period.</summary>
    public static IReadOnlyList<double> Spans(Timeline timeline)
    {
        var periodsBack = MonthsBack.Select(
            (months, at) => Math.Max(at + 1, (int)Math.Round(months / Math.Max(1, timeline.MonthsInStep)))
        );

        // A forecast that looks further ahead than its data go back is not like today's.
        return
        [
            .. periodsBack
                .Where(back => 2 * back <= timeline.Periods)
                .Select(back => -timeline.Edges[timeline.Periods - back]),
        ];
    }

    /// <summary>Null if the data then gave no forecast.</summary>
    public static PastForecast? Check(IBasis? then, double span, OnFile onFile)
    {
        try
        {
            return then is null
                ? null
                : new PastForecast(then.ClaimsWithin(span))
                {
                    AsOf = onFile.Timeline.DayAt(-span),
                    Span = span,
                    Actual = (long)Math.Round(onFile.Between(-span, 0, soldBy: -span).Claims),
                };
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }
}
