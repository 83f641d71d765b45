using Warrantor.Inputs;

namespace Warrantor.Spares;

/// <summary>What spare parts cost to make and keep, and how safely they are stocked.</summary>
public sealed record SpareTerms
{
    /// <summary>The cost of starting a lot. It is discounted but does not inflate.</summary>
    [Allowed(0)]
    public required double SetupCost { get; init; }

    /// <summary>The cost of making one part.</summary>
    [Allowed(0)]
    public required double UnitCost { get; init; }

    /// <summary>The cost of each part in stock at the close of a period.</summary>
    [Allowed(0)]
    public required double HoldingCost { get; init; }

    /// <summary>The share of perfect repairs that use a refurbished part, and so need no new one.</summary>
    [Allowed(0, 1)]
    public double RefurbishedShare { get; init; }

    /// <summary>The cost of buying a part that is short, in a simulation. By default, twice the unit cost.</summary>
    [Allowed(0)]
    public double? ShortageCost { get; init; }

    /// <summary>
    /// The chance that the parts made by each period cover all demand so far. By default they cover expected demand.
    /// </summary>
    [Allowed(0, 1, AboveMin = true, BelowMax = true)]
    public double? ServiceLevel { get; init; }

    /// <summary>The last period in which parts can be made. The last lot is then the last-time buy.</summary>
    [Allowed(1)]
    public int? LastProductionPeriod { get; init; }
}
