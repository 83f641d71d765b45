using Warrantor.Resale;

namespace Warrantor.Uncertainty.Problems;

/// <summary>
/// What the leader decides. The age is null if it is given, and the margins are unless the dealer leads.
/// </summary>
internal sealed record ResaleTerms(
    double? Age,
    double Upgrade,
    double Warranty,
    double? SaleMargin,
    double? RepairMargin
)
{
    public static ResaleTerms Of(ResaleOutcome outcome, ResaleScenario scenario)
    {
        var dealerLeads = scenario.Leader == ResaleLeader.Dealer;
        return new ResaleTerms(
            scenario.Age.IsFixed ? null : outcome.Age,
            outcome.Upgrade,
            outcome.Warranty,
            dealerLeads ? outcome.SaleMargin : null,
            dealerLeads ? outcome.RepairMargin : null
        );
    }
}

/// <summary>
/// A resale under one draw. A dealer who follows still answers the customer's terms with its best margins.
/// </summary>
internal sealed class ResaleDraw(ResaleScenario scenario, RunOptions run) : IDraw<ResaleTerms>
{
    private readonly Market market = new(scenario);

    public static bool IsPerYear(ResaleScenario scenario) =>
        scenario is { AgeObjective: AgeObjective.CostPerYear, Age.IsFixed: false };

    public double Payoff(ResaleTerms choice) =>
        scenario.Leader == ResaleLeader.Dealer ? Figures(choice)[0] : -Figures(choice)[0];

    public double[] Figures(ResaleTerms choice)
    {
        var game = GameOf(choice);
        var deal = game.At(game.Upgrades.Clamp(choice.Upgrade), game.Warranties.Clamp(choice.Warranty));
        var outcome = game.Describe(deal);
        var figure =
            scenario.Leader == ResaleLeader.Dealer ? outcome?.DealerProfit
            : IsPerYear(scenario) ? outcome?.CostPerYear
            : outcome?.CustomerCost;
        return [figure ?? throw NoAnswerException.Overflow()];
    }

    public ResaleTerms Solve(IReadOnlyList<ResaleTerms> nearby)
    {
        var deal = scenario.Age.IsFixed
            ? new Game(market, scenario.Age.Min, run).Solve()
            : new AgeSearch(market, scenario.Age, run).Best();
        var outcome = new Game(market, deal.Age, run).Describe(deal) ?? throw NoAnswerException.Overflow();
        return ResaleTerms.Of(outcome, scenario);
    }

    /// <summary>The game at the chosen age, with a leading dealer held to its margins.</summary>
    public Game GameOf(ResaleTerms choice)
    {
        var age = choice.Age is { } chosen ? Math.Min(chosen, scenario.UsefulLife) : scenario.Age.Min;
        return new Game(market, age, run)
        {
            HeldMargins = scenario.Leader == ResaleLeader.Dealer ? Held(choice) : null,
        };
    }

    // A margin that the scenario fixes is no decision, and one on a cost that was 0 is none.
    private ResaleDecisions Held(ResaleTerms choice)
    {
        static double Within(double? margin, double? cap) => Math.Min(margin ?? 0, cap ?? double.PositiveInfinity);
        return new ResaleDecisions
        {
            SaleMargin = scenario.Decisions?.SaleMargin ?? Within(choice.SaleMargin, scenario.MaxMargin?.Sale),
            RepairMargin = scenario.Decisions?.RepairMargin ?? Within(choice.RepairMargin, scenario.MaxMargin?.Repair),
        };
    }
}
