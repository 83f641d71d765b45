using Warrantor.Inputs;

namespace Warrantor.Planning;

/// <summary>What sells on today's terms, and how sales answer a change in them.</summary>
public sealed record SalesToday
{
    /// <summary>
    /// The units sold in a period at today's price and warranty: one number, or one for each sales period.
    /// </summary>
    [Allowed(0)]
    [MayBeOne]
    public required IReadOnlyList<double> Units { get; init; }

    /// <summary>Today's price.</summary>
    [Allowed(0, AboveMin = true)]
    public required double Price { get; init; }

    /// <summary>Today's base warranty, in whole periods.</summary>
    [Allowed(0)]
    public required int BaseWarranty { get; init; }

    /// <summary>The percent of sales lost when the price rises by 1 %.</summary>
    [Allowed(0, 30)]
    public required double PriceElasticity { get; init; }

    /// <summary>The percent of sales gained when the warranty plus one year grows by 1 %.</summary>
    [Allowed(0, 10)]
    public double WarrantyElasticity { get; init; }
}

/// <summary>Who buys today's extended warranty, and how they answer a change in its price.</summary>
public sealed record UptakeToday
{
    /// <summary>The further cover on offer today, in whole periods.</summary>
    [Allowed(1)]
    public required int Length { get; init; }

    /// <summary>Its price.</summary>
    [Allowed(0, AboveMin = true)]
    public required double Price { get; init; }

    /// <summary>The share of buyers who take it.</summary>
    [Allowed(0, 1)]
    public required double Share { get; init; }

    /// <summary>The percent of them lost when the price per period of cover rises by 1 %.</summary>
    [Allowed(0, 30)]
    public required double Elasticity { get; init; }
}

/// <summary>What a longer base warranty must sell to pay for itself, at today's price.</summary>
/// <param name="BaseWarranty">The longer warranty: the plan's, or if that is no longer than today's, a year
/// more.</param>
/// <param name="ExtraSalesNeeded">The rise in sales that restores today's profit, as a share. Null if none
/// does.</param>
/// <param name="ExtraSalesExpected">The rise that the warranty's elasticity gives.</param>
public sealed record WarrantyBreakEven(int BaseWarranty, double? ExtraSalesNeeded, double ExtraSalesExpected);

/// <summary>A plan beside today's terms.</summary>
public sealed record AgainstToday
{
    internal AgainstToday() { }

    /// <summary>
    /// Today's price and warranties. Repairs are the plan's, as is an extension that has no terms today.
    /// </summary>
    public Decisions Decisions { get; internal init; } = null!;

    /// <summary>Their expected profit.</summary>
    public double Profit { get; internal init; }

    /// <summary>The units that they sell in all.</summary>
    public double UnitsSold { get; internal init; }

    /// <summary>The plan's profit less that.</summary>
    public double Gain { get; internal init; }

    /// <summary>Null if a longer warranty would outlast the periods of service.</summary>
    public WarrantyBreakEven? BreakEven { get; internal init; }
}
