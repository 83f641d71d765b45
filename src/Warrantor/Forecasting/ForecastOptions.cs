using Warrantor.Fitting;
using Warrantor.Inputs;

namespace Warrantor.Forecasting;

/// <summary>What is forecast, and what a claim costs.</summary>
public sealed record ForecastOptions : FitOptions
{
    internal const int MostPeriods = 1200;

    /// <summary>The periods to forecast. By default until all cover has run out, or 12 with no warranty.</summary>
    [Allowed(1, MostPeriods)]
    public int? Periods { get; init; }

    /// <summary>The length of a period, in the data's unit of time.</summary>
    [Allowed(1e-100)]
    public double PeriodLength { get; init; } = 1;

    /// <summary>Units that are new at the start of each period, separated by commas. The last number repeats.</summary>
    [Allowed(0, 1e15)]
    public IReadOnlyList<double> FutureSales { get; init; } = [];

    /// <summary>The cost of a claim today. By default, the claims' own costs.</summary>
    [Allowed(0)]
    public double? Cost { get; init; }

    /// <summary>The rise in the cost of a claim per unit of the data's time, as a fraction.</summary>
    [Allowed(Rates.Lowest, Rates.Highest)]
    public double Inflation { get; init; }

    /// <summary>The discount rate per unit of the data's time, as a fraction.</summary>
    [Allowed(Rates.Lowest, Rates.Highest)]
    public double DiscountRate { get; init; }

    /// <summary>Hides this many of the latest periods, fits the rest, and sets the forecast beside what happened.</summary>
    [Allowed(1, MostPeriods)]
    public int? Holdout { get; init; }
}
