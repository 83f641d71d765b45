namespace Warrantor.Maintenance;

/// <summary>What each side gets.</summary>
/// <param name="Customer">The customer's payoff.</param>
/// <param name="Shop">The repair shop's.</param>
public sealed record Payoffs(double Customer, double Shop);

/// <summary>The two ways to pay for one promised reliability.</summary>
public record ContractOffer
{
    internal ContractOffer() { }

    /// <summary>The reliability promised.</summary>
    public double Reliability { get; internal init; }

    /// <summary>The customer's revenue at that reliability.</summary>
    public double Revenue { get; internal init; }

    /// <summary>The contract's fee.</summary>
    public double Fee { get; internal init; }

    /// <summary>The customer's choice in the fee's formula, which makes the fee least.</summary>
    public double ContractParameter { get; internal init; }

    /// <summary>The shop's charge per unit of labour time, when paid per repair.</summary>
    public double LabourRate { get; internal init; }

    /// <summary>The payoffs under the contract; null if no plan reaches the reliability within the break.</summary>
    public Payoffs? WithContract { get; internal init; }

    /// <summary>The payoffs when paying per repair, with no limit on time.</summary>
    public Payoffs PerRepair { get; internal init; } = null!;

    /// <summary>Whether both sides do at least as well under the contract.</summary>
    public bool BothPreferContract =>
        WithContract is { } contract && contract.Customer >= PerRepair.Customer && contract.Shop >= PerRepair.Shop;

    /// <summary>The fees at which they both would; null if there are none.</summary>
    public Interval? FeeRange =>
        WithContract is { } contract
        && Fee + PerRepair.Shop - contract.Shop is var lowest
        && Fee + contract.Customer - PerRepair.Customer is var highest
        && highest >= lowest - (1e-13 * (Revenue + Fee + Math.Abs(lowest)))
            ? new(lowest, Math.Max(lowest, highest))
            : null;
}

/// <summary>Where the game settles.</summary>
/// <param name="Reliability">The reliability promised.</param>
/// <param name="UnderContract">True for the contract, and false for paying per repair.</param>
/// <param name="Customer">The customer's payoff.</param>
/// <param name="Shop">The shop's.</param>
public sealed record Equilibrium(double Reliability, bool UnderContract, double Customer, double Shop);

/// <summary>The offer at the goal, and the game over all the reliabilities on the frontier.</summary>
public sealed record ContractResult : ContractOffer
{
    internal ContractResult(ContractOffer offer)
        : base(offer) { }

    /// <summary>The customer's choice among the offers that leave the shop no loss; null if there is none.</summary>
    public Equilibrium? CustomerLeads { get; internal init; }

    /// <summary>The shop's choice of reliability, knowing which way the customer will then pay.</summary>
    public Equilibrium ShopLeads { get; internal init; } = null!;

    /// <summary>The shop's menu, the least reliable first.</summary>
    public IReadOnlyList<ContractOffer> Menu { get; internal init; } = [];
}
