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

    /// <summary>Where a scan is slow, a look back scans only the parts that the later forecast set apart.</summary>
    public Scan? ScanOf(ScanTable table) =>
        Later is { } later && (later.HasManyParts || later.HasManyFindings)
            ? later.Again(table, later.Alerts.Where(RateBasis.IsBeyondModel), Run)
            : Scan.Of(table, Scan.UsualFalseAlarms, Run);

    public static RateInputs Of(FieldData data, CalendarView view, ForecastOptions options, RunOptions run) =>
        new(view, data.IsDated ? new ScanData(data, view, options.Terms) : null, data.Costs, options, run);
}
