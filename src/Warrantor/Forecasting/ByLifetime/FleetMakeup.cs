using Warrantor.Claims;

namespace Warrantor.Forecasting;

/// <summary>Which units a forecast is of, and under what cover.</summary>
internal sealed record FleetMakeup
{
    /// <summary>The cover of the units in the data, or null to leave those out.</summary>
    public Func<AgedUnits, double>? CoverOfSold { get; init; }

    /// <summary>Other units, at their true ages.</summary>
    public IReadOnlyList<UnitsAtRisk> Others { get; init; } = [];

    /// <summary>The units that are new at the start of each period after those held out. The last repeats.</summary>
    public IReadOnlyList<double> FutureSales { get; init; } = [];
}
