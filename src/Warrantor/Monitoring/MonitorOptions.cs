using Warrantor.Forecasting;
using Warrantor.Inputs;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>How claims are scanned for what is going wrong.</summary>
public sealed record MonitorOptions
{
    /// <summary>The chance of any alert on a fleet with nothing wrong.</summary>
    [Allowed(0.001, 0.5)]
    public double FalseAlarms { get; init; } = Scan.UsualFalseAlarms;

    /// <summary>
    /// The warranty's length, in the data's unit of time. By default, a round age at which claims stop dead.
    /// </summary>
    [Allowed(0, AboveMin = true)]
    public double? Warranty { get; init; }

    /// <summary>Cover also ends at this reading of the odometer or hour meter, which the claims must give.</summary>
    [Allowed(0, AboveMin = true)]
    public double? UsageLimit { get; init; }

    /// <summary>The mean time from a failure to its report, for claims that have no date of report.</summary>
    [Allowed(0)]
    public double? ReportLag { get; init; }

    /// <summary>The cost of a claim. By default, the claims' own costs.</summary>
    [Allowed(0)]
    public double? Cost { get; init; }

    /// <summary>The probability that an interval is meant to cover.</summary>
    [Allowed(0.01, 0.999)]
    public double Level { get; init; } = 0.9;

    internal ForecastOptions ForForecast =>
        new()
        {
            Warranty = Warranty,
            UsageLimit = UsageLimit,
            ReportLag = ReportLag,
            Cost = Cost,
            Level = Level,
        };
}
