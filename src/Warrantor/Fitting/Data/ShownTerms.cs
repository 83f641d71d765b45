using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>Completes a study's options with what the data show: how late reports are, and where cover ends.</summary>
internal static class ShownTerms
{
    // Six months can be 184 days, which is so much more than half a year.
    private const double LeewayInDays = 1.5;

    // The usual lengths of cover, the commonest first.
    private static readonly double[] Months = [12, 24, 36, 60, 48, 72, 84, 96, 120, 6, 18, 3, 30, 1, 2, 9, 15];
    private static readonly double[] Days = [365, 730, 1095, 1825, 90, 180, 30, 60];
    private static readonly double[] YearsOrWeeks = [5, 10, 4, 52, 104, 26];
    private static readonly double[] HoursOrMiles =
    [
        .. from size in new[] { 100, 1000, 10_000, 100_000 }
        from digits in new[] { 1, 2, 5, 3, 6, 4, 1.2, 1.5, 2.4, 2.5, 3.6 }
        select Math.Round(size * digits),
    ];

    /// <exception cref="InvalidInputException">A delay is given for data that have no calendar.</exception>
    public static TOptions Complete<TOptions>(TOptions options, FieldData data)
        where TOptions : FitOptions
    {
        var view = data.ByAge();
        if (options.ReportLag > 0 && !view.HasCalendar)
        {
            throw new InvalidInputException(
                "report_lag",
                "needs to know when each unit was sold, and a life table gives only ages"
            );
        }

        var delays = new ReportDelays(view.HasReportDates ? data.ByCalendar() : null, options.ReportLag);
        var shown = options.Warranty is null && !view.HasOwnCover ? WarrantyOf(data, view, delays) : null;
        return options with { Delays = delays, Warranty = options.Warranty ?? shown, IsWarrantyShown = shown.HasValue };
    }

    public static IEnumerable<string> Warnings(FitOptions options) =>
        options.IsWarrantyShown ? [FitMessages.WarrantyShown(options.Warranty!.Value)] : [];

    private static double? WarrantyOf(FieldData data, AgeView view, ReportDelays delays)
    {
        if (DeadStop.Find(data.Observe(warranty: null, delays.Today)) is not { } stop)
        {
            return null;
        }

        var day = 1 / TimeUnit.Month.Days();
        if (data.IsInMonths)
        {
            return stop.FirstThatSuits([.. Months, .. Days.Select(days => days * day)], LeewayInDays * day);
        }

        // Any whole number of a chart's periods is round.
        double[] periods = stop.IsInSpan && view.HasCalendar ? [Math.Floor(stop.Age)] : [];
        return stop.FirstThatSuits([.. periods, .. Months, .. Days, .. YearsOrWeeks, .. HoursOrMiles], leeway: 0);
    }
}
