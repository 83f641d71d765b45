using Warrantor.Inputs;

namespace Warrantor.Maintenance;

/// <summary>A shop's offer to do the plan for one fee, and its rate when it is paid per repair instead.</summary>
public sealed record Quote
{
    /// <summary>The fee for the whole plan. The shop then bears the parts and any penalty.</summary>
    [Allowed(0)]
    public required double Fee { get; init; }

    /// <summary>The charge for each time unit of work, on top of the parts, when paying per repair.</summary>
    [Allowed(0)]
    public required double LabourRate { get; init; }

    /// <summary>What a failed mission costs the customer. By default the goal's, if it has one.</summary>
    [Allowed(0)]
    public double? FailureCost { get; init; }

    /// <summary>The shop's share of what the two gain together from a contract.</summary>
    [Allowed(0, 1)]
    public double BargainingPower { get; init; } = 0.5;
}

/// <summary>What one way of paying costs the customer.</summary>
public sealed record PaymentOption
{
    internal PaymentOption() { }

    /// <summary>The work that is done.</summary>
    public PlanFigures Plan { get; internal init; } = null!;

    /// <summary>The fee less the penalty that the shop pays; or the parts, the labour and the penalty.</summary>
    public double Bill { get; internal init; }

    /// <summary>The cost of a failed mission, times its chance.</summary>
    public double Risk { get; internal init; }

    /// <summary>The bill and the risk together.</summary>
    public double Total => Bill + Risk;

    /// <summary>What the shop has left for its labour, after parts and penalty.</summary>
    public double ShopEarns { get; internal init; }
}

/// <summary>A quote against paying per repair.</summary>
public sealed record QuoteResult
{
    internal QuoteResult() { }

    /// <summary>The fee quoted.</summary>
    public double Fee { get; internal init; }

    /// <summary>The goal's plan, for that fee.</summary>
    public PaymentOption WithContract { get; internal init; } = null!;

    /// <summary>The plan that is cheapest for a customer who pays per repair.</summary>
    public PaymentOption PerRepair { get; internal init; } = null!;

    /// <summary>What the contract saves the customer. Below 0, paying per repair is cheaper.</summary>
    public double Saving => PerRepair.Total - WithContract.Total;

    /// <summary>The fee at which both cost the customer the same.</summary>
    public double BreakEvenFee { get; internal init; }

    /// <summary>The fee at which both earn the shop the same.</summary>
    public double ShopsLeastFee { get; internal init; }

    /// <summary>Nash's bargaining fee, between those two. Null if no fee suits both sides.</summary>
    public double? BargainingFee { get; internal init; }

    /// <summary>Whether no plan paid per repair is cheaper for the customer than the one here.</summary>
    public bool ProvenOptimal { get; internal init; }

    internal int[] ChoicesPerRepair { get; init; } = [];
}
