using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Scanning;

namespace Warrantor.Forecasting;

/// <summary>All that a claim-rate forecast is made from, at whatever date.</summary>
/// <param name="View">The data on the calendar, with their groups.</param>
/// <param name="Scanned">The same for a scan, or null if they have no dates.</param>
/// <param name="Costs">The claims' own costs.</param>
/// <param name="Options">The options.</param>
/// <param name="Run">The seed, the threads and the cancellation.</param>
internal sealed record RateInputs(
    CalendarView View,
    ScanData? Scanned,
    ClaimCosts? Costs,
    ForecastOptions Options,
    RunOptions Run
)
{
    /// <summary>The scan of the same data at a later date, if this is a look back from it.</summary>
    public Scan? Later { get; init; }

    /// <summary>The scans that another study of the same data may have made, or may want.</summary>
    public SharedScans Scans { get; init; } = new();

    public static RateInputs Of(FieldData data, CalendarView view, ForecastOptions options, RunOptions run) =>
        new(view, data.IsDated ? new ScanData(data, view, options.Terms) : null, data.Costs, options, run);

    public bool HadBegunBy(double now) => now > View.Timeline.Edges[0];

    /// <summary>Null if the data have no dates, or had not begun by then.</summary>
    public ScannedClaims? ScanAt(double now)
    {
        if (Scanned is null || !HadBegunBy(now))
        {
            return null;
        }

        if (Later is null)
        {
            return Scans.Of(Scanned, now, Scan.UsualFalseAlarms, Run);
        }

        // Where a scan is slow, a look back scans only the parts that the later forecast set apart.
        var table = new ScanTable(Scanned, now, Run.Cancellation);
        var isSlow = Later.HasManyParts || Later.HasManyFindings;
        var scan = isSlow
            ? Later.Again(table, Later.Alerts.Where(RateBasis.IsBeyondModel), Run)
            : Scan.Of(table, Scan.UsualFalseAlarms, Run);
        return new ScannedClaims(table, scan);
    }
}
