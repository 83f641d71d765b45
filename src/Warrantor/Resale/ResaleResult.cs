namespace Warrantor.Resale;

/// <summary>The terms on which a unit of one age changes hands, and what each side gets.</summary>
public sealed record ResaleOutcome
{
    internal ResaleOutcome() { }

    /// <summary>The unit's age.</summary>
    public double Age { get; internal init; }

    /// <summary>The age that the upgrade sets out to take off.</summary>
    public double Upgrade { get; internal init; }

    /// <summary>The warranty's length.</summary>
    public double Warranty { get; internal init; }

    /// <summary>
    /// The dealer's margin on the upgrade and the warranty's repairs, as a fraction; null if they cost nothing.
    /// </summary>
    public double? SaleMargin { get; internal init; }

    /// <summary>Its margin on repairs after the warranty; null if they cost nothing.</summary>
    public double? RepairMargin { get; internal init; }

    /// <summary>The price of the unit.</summary>
    public double Price { get; internal init; }

    /// <summary>The price and all expected repair bills to the end of the useful life.</summary>
    public double CustomerCost { get; internal init; }

    /// <summary>That cost over the years of use left; null if there are none.</summary>
    public double? CostPerYear { get; internal init; }

    /// <summary>The units that sell on these terms; null if that is infinite.</summary>
    public double? Demand { get; internal init; }

    /// <summary>The dealer's profit on them.</summary>
    public double? DealerProfit { get; internal init; }
}

/// <summary>The lines of the customer's cost.</summary>
/// <param name="Purchase">What the dealer paid for the unit.</param>
/// <param name="Upgrade">The upgrade, at cost.</param>
/// <param name="WarrantyRepairs">Expected repairs under the warranty, at cost.</param>
/// <param name="SaleMarkup">The dealer's margin on those two, in money.</param>
/// <param name="LaterRepairs">Expected repairs after the warranty, at cost.</param>
/// <param name="RepairMarkup">The dealer's margin on them, in money.</param>
public sealed record ResaleBreakdown(
    double Purchase,
    double Upgrade,
    double WarrantyRepairs,
    double SaleMarkup,
    double LaterRepairs,
    double RepairMarkup
)
{
    /// <summary>The dealer's margin on the unit itself, in money.</summary>
    public double UnitMarkup { get; init; }
}

/// <summary>What the dealer would really do, in place of the point that the paper's conditions accept.</summary>
/// <param name="BestReply">The same upgrade and warranty, with the dealer's best margins.</param>
/// <param name="Gain">The profit that the dealer gains by it.</param>
public sealed record DealerDeviation(ResaleOutcome BestReply, double? Gain);

/// <summary>The upgrade, warranty and margins for a used unit.</summary>
public sealed record ResaleResult : StudyResult
{
    private const double NoticeablyCheaper = 0.999;

    internal ResaleResult(ResaleScenario scenario, ResaleOutcome outcome)
        : base("resale") => (Scenario, Outcome) = (scenario, outcome);

    /// <summary>Whether the paper's conditions were used as printed.</summary>
    public bool Published { get; internal init; }

    /// <summary>The unit of every time.</summary>
    public TimeUnit TimeUnit => Scenario.TimeUnit;

    /// <summary>Who chose the upgrade and the warranty.</summary>
    public ResaleLeader Leader => Scenario.Leader;

    /// <summary>The unit's age: the best, if the scenario gave a range.</summary>
    public double Age => Outcome.Age;

    /// <inheritdoc cref="ResaleOutcome.Upgrade"/>
    public double Upgrade => Outcome.Upgrade;

    /// <inheritdoc cref="ResaleOutcome.Warranty"/>
    public double Warranty => Outcome.Warranty;

    /// <inheritdoc cref="ResaleOutcome.SaleMargin"/>
    public double? SaleMargin => Outcome.SaleMargin;

    /// <inheritdoc cref="ResaleOutcome.RepairMargin"/>
    public double? RepairMargin => Outcome.RepairMargin;

    /// <inheritdoc cref="ResaleOutcome.Price"/>
    public double Price => Outcome.Price;

    /// <inheritdoc cref="ResaleOutcome.CustomerCost"/>
    public double CustomerCost => Outcome.CustomerCost;

    /// <inheritdoc cref="ResaleOutcome.CostPerYear"/>
    public double? CostPerYear => Outcome.CostPerYear;

    /// <summary>The units that sell on these terms.</summary>
    public double Demand => Outcome.Demand!.Value;

    /// <summary>The dealer's profit on them.</summary>
    public double DealerProfit => Outcome.DealerProfit!.Value;

    /// <summary>The lines of the customer's cost.</summary>
    public ResaleBreakdown Breakdown { get; internal init; } = null!;

    /// <summary>
    /// Whether the slightest change of terms makes the dealer switch margins, and the customer's cost jump.
    /// </summary>
    public bool OnJump => CostPastJump is not null;

    /// <summary>The customer's cost just past that jump.</summary>
    public double? CostPastJump { get; internal init; }

    /// <summary>With the paper's conditions, what the dealer would gain by deviating.</summary>
    public DealerDeviation? Deviation { get; internal init; }

    /// <summary>The same unit with no upgrade and no warranty; null if the dealer has no best margin then.</summary>
    public ResaleOutcome? AsIs { get; internal init; }

    /// <summary>A new unit with no warranty, repaired by the same dealer.</summary>
    public ResaleOutcome? NewUnit { get; internal init; }

    /// <summary>The equilibrium at each age, if the scenario gave a range.</summary>
    public IReadOnlyList<ResaleOutcome> Curve { get; internal init; } = [];

    internal ResaleScenario Scenario { get; }

    internal ResaleOutcome Outcome { get; }

    /// <summary>The age on the curve that is cheapest per year of use, if it is noticeably cheaper than this.</summary>
    internal ResaleOutcome? CheaperPerYear =>
        Curve.MinBy(each => each.CostPerYear) is { } thrifty && thrifty.CostPerYear < NoticeablyCheaper * CostPerYear
            ? thrifty
            : null;

    /// <summary>The sign of the change in each decision that would cross the jump, or 0.</summary>
    internal (int Upgrade, int Warranty) TowardsJump { get; init; }
}
