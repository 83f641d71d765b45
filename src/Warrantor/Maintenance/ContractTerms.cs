using Warrantor.Inputs;

namespace Warrantor.Maintenance;

/// <summary>The market of the game between the customer and the repair shop.</summary>
public sealed record ContractTerms : IHasRules
{
    /// <summary>The customer's revenue per time unit of the mission, with the whole market.</summary>
    [Allowed(0)]
    public required double RevenueRate { get; init; }

    /// <summary>
    /// At reliability R the customer has a share 1 − exp(−(R / market_scale)^market_shape) of the market.
    /// </summary>
    [Allowed(0, AboveMin = true)]
    public required double MarketScale { get; init; }

    /// <summary>How sharply that share rises with reliability.</summary>
    [Allowed(0, AboveMin = true)]
    public required double MarketShape { get; init; }

    /// <summary>The elasticity in the contract's fee.</summary>
    [Allowed(1, 1e6, AboveMin = true)]
    public required double Elasticity { get; init; }

    /// <summary>The factor from the cost of reliability to the fee.</summary>
    [Allowed(0, AboveMin = true)]
    public required double PriceFactor { get; init; }

    /// <summary>The cost of reliability R is development_cost − reliability_cost / ln R.</summary>
    [Allowed(0)]
    public required double ReliabilityCost { get; init; }

    /// <summary>The part of that cost that does not depend on R.</summary>
    [Allowed(0)]
    public required double DevelopmentCost { get; init; }

    /// <summary>The labour rate, as a multiple of the contract parameter.</summary>
    [Allowed(0)]
    public required double LabourFactor { get; init; }

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        ReliabilityCost + DevelopmentCost > 0
            ? []
            : [new("development_cost", "and reliability_cost are both 0, so the fee has no least value; raise one")];
}
