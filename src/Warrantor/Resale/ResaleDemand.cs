using Warrantor.Inputs;

namespace Warrantor.Resale;

/// <summary>What the dealer sells on today's terms.</summary>
public sealed record ResaleToday
{
    /// <summary>The units that sell.</summary>
    [Allowed(0, AboveMin = true)]
    public required double Units { get; init; }

    /// <summary>Their price.</summary>
    [Allowed(0, AboveMin = true)]
    public required double Price { get; init; }

    /// <summary>What a buyer then pays for repairs, to the end of the useful life.</summary>
    [Allowed(0)]
    public required double RepairBill { get; init; }

    /// <summary>Their age. By default the scenario's, or the middle of its range.</summary>
    [Allowed(0)]
    public double? Age { get; init; }
}

/// <summary>
/// Demand is scale · price^(−price_elasticity) · (repair bills + repair_offset)^(−repair_elasticity).
/// </summary>
public sealed record ResaleDemand : IHasRules
{
    private readonly double? scale;

    /// <summary>The size of the market. It scales demand and profit. Not needed with today.</summary>
    [Allowed(0, 1e300, AboveMin = true)]
    public double Scale
    {
        get => scale ?? 1;
        init => scale = value;
    }

    /// <summary>What sells today, in place of scale.</summary>
    public ResaleToday? Today { get; init; }

    /// <summary>The percentage of demand lost for each percent on the price.</summary>
    [Allowed(0, 1000)]
    public required double PriceElasticity { get; init; }

    /// <summary>The same, for the repair bills after the warranty with the offset added.</summary>
    [Allowed(0, 1000)]
    public required double RepairElasticity { get; init; }

    /// <summary>Keeps demand finite when there are no repair bills.</summary>
    [Allowed(0)]
    public required double RepairOffset { get; init; }

    internal bool HasScale => scale is not null;

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        if (Today is null && !HasScale)
        {
            yield return new("scale", "is missing; add it, or today as {units, price, repair_bill}");
        }
        else if (Today is not null && HasScale)
        {
            yield return new("scale", "has no place beside today, which sets it; remove one, or set it to null");
        }
        else if (Today?.RepairBill + RepairOffset == 0 && RepairElasticity > 0)
        {
            yield return new("repair_offset", "must be above 0 where today.repair_bill is 0");
        }
    }
}
