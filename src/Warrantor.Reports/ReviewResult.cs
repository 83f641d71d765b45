using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Monitoring;

namespace Warrantor.Reports;

/// <summary>A month's review: a forecast and a scan of the same data, and what became of every row.</summary>
/// <param name="Forecast">With its movement and other lengths of cover, where the data allow them.</param>
/// <param name="Monitor">Null if the data cannot be scanned.</param>
/// <param name="Reconciliations">The account of the rows.</param>
/// <param name="Tables">The files' columns and their roles.</param>
internal sealed record ReviewResult(
    ForecastResult Forecast,
    MonitorResult? Monitor,
    IReadOnlyList<ReconciledRows> Reconciliations,
    IReadOnlyList<InspectedTable> Tables
) : StudyResult("review")
{
    public DataSummary Data => Forecast.Data;

    /// <summary>Whether the user named the lengths of cover, and so wants their cost first.</summary>
    internal bool AsksOfCover { get; init; }
}
