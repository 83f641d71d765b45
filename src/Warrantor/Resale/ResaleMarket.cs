using Warrantor.Inputs;

namespace Warrantor.Resale;

/// <summary>
/// The game between the customer and the dealer of a used product, after Baghdadi, Noghondarian and Heydari.
/// </summary>
public static class ResaleMarket
{
    // The share of the useful life up to which a curve is drawn around a given age.
    private const double CurveReach = 0.8;

    /// <summary>
    /// The leader's best upgrade and warranty, with the dealer's margins, and the best age if a range is given.
    /// </summary>
    /// <exception cref="InvalidInputException">An input is out of range or contradicts another.</exception>
    /// <exception cref="NoAnswerException">The dealer has no best margin, or the figures overflow.</exception>
    public static ResaleResult Solve(ResaleScenario scenario, RunOptions? run = null)
    {
        InputCheck.Require(scenario);
        InputCheck.Require(run ??= new());
        var market = new Market(scenario);
        var ages = scenario.Age.IsFixed ? null : new AgeSearch(market, scenario.Age, run);
        var deal = ages?.Best() ?? new Game(market, scenario.Age.Min, run).Solve();
        var game = new Game(market, deal.Age, run);
        RequireFiniteDemand(game, deal);

        var outcome = game.Describe(deal) is { DealerProfit: not null } finite
            ? finite
            : throw NoAnswerException.Overflow();
        var jumps = Jump.Beside(game, deal);
        var honest = run.Published ? game.Describe(deal with { Reply = game.Dealer.Best(deal.Costs, 0) }) : null;
        var result = new ResaleResult(scenario, outcome)
        {
            Method = MethodOf(game),
            Published = run.Published,
            Breakdown = BreakdownOf(deal),
            CostPastJump = jumps.FirstOrDefault()?.CustomerCost,
            TowardsJump = (jumps.Sum(jump => jump.Upgrade), jumps.Sum(jump => jump.Warranty)),
            Deviation = honest is null ? null : new(honest, honest.DealerProfit - outcome.DealerProfit),
            AsIs = Bare(market, deal.Age),
            NewUnit = Bare(market, 0),
            Curve = ages?.Curve() ?? [],
        };
        return result with { Warnings = [.. new ResaleWarnings(result, market, game, deal).All()] };
    }

    /// <summary>
    /// The equilibrium at other ages, for a scenario that fixed the age; none if there is no such curve.
    /// </summary>
    internal static IReadOnlyList<ResaleOutcome> CurveAround(ResaleResult result, RunOptions run)
    {
        try
        {
            var ages = Bounds.Between(0, Math.Max(result.Age, CurveReach * result.Scenario.UsefulLife));
            return new AgeSearch(new Market(result.Scenario), ages, run).Curve();
        }
        catch (NoAnswerException)
        {
            return [];
        }
    }

    private static void RequireFiniteDemand(Game game, Deal deal)
    {
        if (game.HasEndlessDemand(deal))
        {
            throw new NoAnswerException(
                "Demand grows without bound as the warranty leaves no repair bills. Raise demand.repair_offset above "
                    + "0, or bound decisions.warranty."
            );
        }
    }

    private static ResaleOutcome? Bare(Market market, double age)
    {
        var game = new Game(market, age, new RunOptions());
        var hasBestMargin = game.Dealer.Unbounded(marksUpSale: false, marksUpRepairs: true) is null;
        return hasBestMargin ? game.Describe(game.At(0, 0)) : null;
    }

    private static ResaleBreakdown BreakdownOf(Deal deal) =>
        new(deal.Costs.Purchase, deal.UpgradeCost, deal.Covered, deal.Reply.Sale, deal.Costs.Repairs, deal.Reply.Repair)
        {
            UnitMarkup = deal.Reply.Unit,
        };

    private static string MethodOf(Game game)
    {
        var margins = game.Scenario switch
        {
            { Decisions: { SaleMargin: not null, RepairMargin: not null } } => "The dealer's margins were given.",
            { Leader: ResaleLeader.Customer } when game.Run.Published =>
                "The margins meet the dealer's Karush-Kuhn-Tucker conditions.",
            _ => "The dealer's margins are exact.",
        };
        var choices =
            game.Upgrades.IsFixed && game.Warranties.IsFixed
                ? "were given"
                : "come from a global search that locates every change in the dealer's reply on a fine grid";
        return $"{margins} The upgrade and the warranty {choices}.";
    }
}
