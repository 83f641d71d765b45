namespace Warrantor.Claims;

/// <summary>How late a study's claims are reported, as that was known at any time. Its groups share it.</summary>
/// <param name="dated">The whole of the data, if they date their reports.</param>
/// <param name="mean">The mean delay, for data that do not.</param>
internal sealed class ReportDelays(CalendarView? dated, double? mean)
{
    public static ReportDelays None { get; } = new(null, null);

    public ReportDelay Today { get; } = Of(dated, 0, mean);

    public ReportDelay Before(double time) => Of(dated, -time, mean);

    private static ReportDelay Of(CalendarView? dated, double now, double? mean) =>
        dated is null ? ReportDelay.WithMean(mean ?? 0) : ReportDelay.Of(dated, now, mean);
}
