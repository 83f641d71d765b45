using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Resale;

/// <summary>Who chooses the upgrade and the warranty.</summary>
public enum ResaleLeader
{
    /// <summary>The customer, for the least cost, knowing how the dealer will set its margins.</summary>
    Customer,

    /// <summary>The dealer, for the most profit.</summary>
    Dealer,
}

/// <summary>What a customer who may choose the unit's age makes least.</summary>
public enum AgeObjective
{
    /// <summary>The cost to the end of the unit's useful life.</summary>
    Cost,

    /// <summary>That cost over the years of use that are left.</summary>
    CostPerYear,
}

/// <summary>The Beta distribution of the share of an upgrade that takes effect.</summary>
public sealed record UpgradeEffect
{
    /// <summary>The first parameter. The mean effect is alpha / (alpha + beta).</summary>
    [Allowed(1e-4, 1e7)]
    public required double Alpha { get; init; }

    /// <summary>The second parameter.</summary>
    [Allowed(1e-4, 1e7)]
    public required double Beta { get; init; }
}

/// <summary>An upgrade u of a unit of age x costs setup_cost + cost · u^level_exponent · x^age_exponent.</summary>
public sealed record UpgradeTerms
{
    /// <summary>The cost of any upgrade at all.</summary>
    [Allowed(0)]
    public double SetupCost { get; init; }

    /// <summary>The cost of taking one time unit off a unit of age 1.</summary>
    [Allowed(0)]
    public required double Cost { get; init; }

    /// <summary>How the cost grows with the age taken off.</summary>
    [Allowed(0, 20)]
    public double LevelExponent { get; init; } = 1;

    /// <summary>How the cost grows with the unit's age.</summary>
    [Allowed(0, 20)]
    public double AgeExponent { get; init; }

    /// <summary>How much of an upgrade takes effect. By default, all of it.</summary>
    public UpgradeEffect? Effect { get; init; }
}

/// <summary>The most that the dealer may add, as fractions of cost.</summary>
public sealed record MarginCaps
{
    /// <summary>On the upgrade and the warranty's repairs.</summary>
    [Allowed(0, 1e9)]
    public double? Sale { get; init; }

    /// <summary>On repairs after the warranty.</summary>
    [Allowed(0, 1e9)]
    public double? Repair { get; init; }
}

/// <summary>Fixes or bounds the leader's choices, and fixes the dealer's margins.</summary>
public sealed record ResaleDecisions
{
    /// <summary>The age that the upgrade sets out to take off. By default, anything up to the unit's age.</summary>
    [Allowed(0)]
    public Bounds? Upgrade { get; init; }

    /// <summary>The warranty's length. By default, anything up to the useful life left.</summary>
    [Allowed(0)]
    public Bounds? Warranty { get; init; }

    /// <summary>Fixes the margin on the upgrade and the warranty's repairs, as a fraction of their cost.</summary>
    [Allowed(0, 1e9)]
    public double? SaleMargin { get; init; }

    /// <summary>Fixes the margin on repairs after the warranty.</summary>
    [Allowed(0, 1e9)]
    public double? RepairMargin { get; init; }
}

/// <summary>A used unit, the dealer who sells and repairs it, and its market.</summary>
public sealed record ResaleScenario : UndiscountedScenario, IHasRules
{
    /// <summary>The unit's age, or a range within which to find the best age to buy.</summary>
    [Allowed(0)]
    public required Bounds Age { get; init; }

    /// <summary>The age at which a unit is scrapped.</summary>
    [Allowed(1e-100)]
    public required double UsefulLife { get; init; }

    /// <summary>
    /// The price of a new unit. By default the dealer pays the share of it that the useful life has left.
    /// </summary>
    [Allowed(0, AboveMin = true)]
    public required double NewPrice { get; init; }

    /// <summary>What the dealer pays for the unit: a number, or a table by age with straight lines between.</summary>
    public IReadOnlyList<PriceAtAge>? PurchasePrice { get; init; }

    /// <summary>The dealer's margin on the unit itself, as a fraction of what it paid.</summary>
    [Allowed(0, 1e9)]
    public double UnitMargin { get; init; }

    /// <summary>The most units that the dealer can sell.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Stock { get; init; }

    /// <summary>The dealer's cost of one minimal repair.</summary>
    [Allowed(0)]
    public required double RepairCost { get; init; }

    /// <summary>How a new unit fails.</summary>
    public required Lifetime Lifetime { get; init; }

    /// <summary>What an upgrade costs and does.</summary>
    public required UpgradeTerms Upgrade { get; init; }

    /// <summary>How demand answers the price and the repair bills.</summary>
    public required ResaleDemand Demand { get; init; }

    /// <summary>Caps on the dealer's margins.</summary>
    public MarginCaps? MaxMargin { get; init; }

    /// <summary>Who chooses the upgrade and the warranty.</summary>
    public ResaleLeader Leader { get; init; }

    /// <summary>With a range of ages, what the customer makes least: cost, or cost-per-year of use.</summary>
    public AgeObjective AgeObjective { get; init; }

    /// <summary>Fixes or bounds the upgrade and the warranty, and fixes the margins.</summary>
    public ResaleDecisions? Decisions { get; init; }

    /// <summary>Keeps the warranty to lengths that one could sell.</summary>
    public OfferSteps? Steps { get; init; }

    internal double LeastUpgrade => Decisions?.Upgrade?.Min ?? 0;

    internal double ShortestWarranty
    {
        get
        {
            var least = Decisions?.Warranty?.Min ?? 0;
            return Steps?.Warranty is { } step ? OfferSteps.FirstFrom(step, least) : least;
        }
    }

    IEnumerable<InputProblem> IHasRules.BrokenRules() => ResaleRules.Broken(this);
}
