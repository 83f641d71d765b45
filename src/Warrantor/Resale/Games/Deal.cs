using Warrantor.Numerics;

namespace Warrantor.Resale;

/// <summary>What a deal costs the dealer.</summary>
/// <param name="Purchase">The unit.</param>
/// <param name="Sale">A: the upgrade and the warranty's repairs.</param>
/// <param name="Repairs">B: the repairs after it.</param>
internal readonly record struct DealCosts(double Purchase, double Sale, double Repairs);

/// <summary>The dealer's margins in money, the log of its profit, and where in their ranges the margins sit.</summary>
internal readonly record struct Reply(double Unit, double Sale, double Repair, double LogProfit, int Regime)
{
    public double Total => Unit + Sale + Repair;
}

/// <summary>An upgrade, a warranty known by the repair cost that it covers, and the dealer's reply.</summary>
internal sealed record Deal : ITrial
{
    public required double Age { get; init; }

    public required double Upgrade { get; init; }

    public required double UpgradeCost { get; init; }

    public required double Covered { get; init; }

    public required DealCosts Costs { get; init; }

    public required Reply Reply { get; init; }

    public double Loss { get; init; }

    public int Regime { get; init; }

    /// <summary>The warranty's length, once it is known.</summary>
    public double Warranty { get; init; } = double.NaN;

    /// <summary>Whether the leader would have done better with a token decision.</summary>
    public bool ForgoesToken { get; init; }

    public double Price => Costs.Purchase + Costs.Sale + Reply.Unit + Reply.Sale;

    public double RepairBills => Costs.Repairs + Reply.Repair;

    public double CustomerCost => Costs.Purchase + Costs.Sale + Costs.Repairs + Reply.Total;
}
