namespace Warrantor.Pricing;

/// <summary>The expected cost of the claims made in one year after cover starts.</summary>
/// <param name="Year">The year, from 1. The last also has whatever comes later.</param>
/// <param name="ExpectedCost">Its present value at that start.</param>
public sealed record YearCost(int Year, double ExpectedCost);

/// <summary>A price, and what comes of asking it.</summary>
/// <param name="Price">The price, or null if no offer would earn anything.</param>
/// <param name="Uptake">The share of buyers who take it.</param>
/// <param name="ProfitPerUnit">Uptake times the price less the expected cost: the profit for each unit of the product
/// sold.</param>
public sealed record Offer(double? Price, double Uptake, double ProfitPerUnit);

/// <summary>What the warranty is worth to one kind of buyer.</summary>
public sealed record BuyerPrice
{
    internal BuyerPrice() { }

    /// <summary>The buyer's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its share of all buyers.</summary>
    public double Share { get; internal init; }

    /// <summary>Its risk aversion, as given or as worked out from what it would pay.</summary>
    public double RiskAversion { get; internal init; }

    /// <summary>The most that it will pay.</summary>
    public double IndifferencePrice { get; internal init; }

    /// <summary>How far off that may be, where it comes from a recursion or a simulation; otherwise 0.</summary>
    public double Error { get; internal init; }

    /// <summary>What it expects to save, which is its price if it is neutral to risk.</summary>
    public double ExpectedSaving { get; internal init; }
}

/// <summary>The present value of a fleet's claims.</summary>
public sealed record FleetReserve
{
    internal FleetReserve() { }

    /// <summary>The units in the fleet.</summary>
    public long Units { get; internal init; }

    /// <summary>The mean.</summary>
    public double Expected { get; internal init; }

    /// <summary>The standard deviation, or null if it is infinite.</summary>
    public double? Sd { get; internal init; }

    /// <summary>The 95th percentile, or null if it cannot be had.</summary>
    public double? P95 { get; internal init; }

    /// <summary>How the percentile was obtained.</summary>
    public string P95Method { get; internal init; } = "";
}

/// <summary>What a warranty costs, and what buyers will pay for it.</summary>
public sealed record PriceResult : StudyResult
{
    internal PriceResult(PriceScenario scenario)
        : base("price") => Scenario = scenario;

    /// <summary>Whether the buyers' prices are from the paper's formula as printed.</summary>
    public bool Published { get; internal init; }

    /// <summary>The unit of every time.</summary>
    public TimeUnit TimeUnit => Scenario.TimeUnit;

    /// <summary>The maker's expected cost for one unit, at present value.</summary>
    public double ExpectedCost { get; internal init; }

    /// <summary>Its standard deviation, or null if that is infinite or out of reach.</summary>
    public double? CostSd { get; internal init; }

    /// <summary>The chance that a unit claims at all.</summary>
    public double ClaimProbability { get; internal init; }

    /// <summary>The expected claims on one unit.</summary>
    public double ExpectedClaims { get; internal init; }

    /// <summary>The mean time under cover, which a limit on usage shortens and renewal lengthens.</summary>
    public double ExpectedCover { get; internal init; }

    /// <summary>The expected cost over the mean years of cover, or null if there are none.</summary>
    public double? CostPerYear { get; internal init; }

    /// <summary>The expected cost, year by year.</summary>
    public IReadOnlyList<YearCost> CostByYear { get; internal init; } = [];

    /// <summary>The preventive service, if the scenario has any.</summary>
    public PreventivePlan? Preventive { get; internal init; }

    /// <summary>The price that earns the scenario's target margin, if it has one.</summary>
    public double? TargetPrice { get; internal init; }

    /// <summary>The fleet's reserve, if the scenario has units.</summary>
    public FleetReserve? Reserve { get; internal init; }

    /// <summary>The buyers, in the scenario's order.</summary>
    public IReadOnlyList<BuyerPrice> Buyers { get; internal init; } = [];

    /// <summary>The one price that earns the most, if the scenario has buyers.</summary>
    public Offer? BestOffer { get; internal init; }

    /// <summary>
    /// The peaks of profit against price, lowest price first. Between them profit rises in a line, and just past each
    /// it drops.
    /// </summary>
    public IReadOnlyList<Offer> ProfitCurve { get; internal init; } = [];

    internal PriceScenario Scenario { get; init; }
}
