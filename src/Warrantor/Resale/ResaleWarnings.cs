using Warrantor.Repairs;

namespace Warrantor.Resale;

/// <summary>What a reader must know before acting on a deal.</summary>
internal sealed class ResaleWarnings(ResaleResult result, Market market, Game game, Deal deal)
{
    private const double SteepMargin = 100;
    private const double NoticeableGain = 1e-6;

    // An elasticity was measured near today's price, and is a guess at this many times it.
    private const double FarFromToday = 1.5;

    // No market for one product is so many times larger at one age than at another.
    private const double UnbelievableSpread = 1000;

    private ResaleScenario Scenario => result.Scenario;

    public IEnumerable<string> All()
    {
        string?[] warnings =
        [
            Published(),
            OnJump(),
            Token(),
            AllOrNothing(),
            WholeAge(),
            Price(),
            Margin(),
            CheaperPerYear(),
            DemandAcrossAges(),
            OutsideTable(),
        ];
        return warnings
            .OfType<string>()
            .Concat(Scenario.RateWarnings)
            .Concat(RepairMix.Minimal.WarningsOn(Scenario.Lifetime));
    }

    private string? Published()
    {
        const string Formulas =
            "Published formulas: the set-up cost is charged even with no upgrade, and any margins that meet the "
            + "dealer's first-order conditions are accepted.";
        if (result.Deviation is { Gain: > 0 and var gain } deviation && gain > NoticeableGain * result.DealerProfit)
        {
            return Text.Of(
                $"{Formulas} These are not the dealer's best: it would gain {gain:N2} by deviating, and the "
                    + $"customer would then pay {deviation.BestReply.CustomerCost:N2}."
            );
        }

        return result.Published ? Formulas : null;
    }

    private string? OnJump()
    {
        var change = result.TowardsJump switch
        {
            (_, < 0) => "shorter warranty",
            (_, > 0) => "longer warranty",
            (< 0, _) => "smaller upgrade",
            (> 0, _) => "larger upgrade",
            _ => "different deal",
        };
        return result.OnJump
            ? Text.Of(
                $"The answer sits on a jump: with a slightly {change} the dealer switches margins, and the "
                    + $"customer's cost rises to {result.CostPastJump:N2}. Round the other way."
            )
            : null;
    }

    private string? Token() =>
        deal.ForgoesToken
            ? "A token upgrade, warranty or repair bill would do better on paper, only because the dealer could mark "
                + "it up. It was held to none, or at least 5 % of its range. For a margin on the unit itself, set "
                + "unit_margin."
            : null;

    private string? AllOrNothing()
    {
        var isNothing = result.Warranty == 0;
        if (game.Warranties.IsFixed || Scenario.RepairCost == 0 || !(isNothing || result.Warranty == game.LifeLeft))
        {
            return null;
        }

        var demand = Scenario.Demand;
        var ofPrice = demand.PriceElasticity / deal.Price;
        var ofBills = demand.RepairElasticity / (deal.RepairBills + demand.RepairOffset);
        var reason =
            Scenario.Leader == ResaleLeader.Dealer && ofBills / ofPrice is > 0 and < double.PositiveInfinity
                ? Text.Of(
                    $"On these terms a sum in later bills loses {ofBills / ofPrice:G2} times as many buyers as one in "
                        + $"the price."
                )
                : "The dealer's margins on the two decide it.";
        return $"The warranty is all or nothing, and here {(isNothing ? "nothing" : "all")}. It only moves the same "
            + $"repairs from later bills into the price, and has no worth as assurance. {reason} "
            + "Set decisions.warranty to weigh a length between.";
    }

    private string? WholeAge() =>
        result.Upgrade > 0 && result.Upgrade == result.Age && !game.Upgrades.IsFixed
            ? "The upgrade takes off its whole age, which is the most there is. If a unit cannot be made as good as "
                + "new for that cost, raise upgrade.level_exponent, or give decisions.upgrade a max."
            : null;

    private string? Price()
    {
        const string Advice =
            "Demand follows one elasticity at any price, and knows of no new unit to buy instead. Set max_margin to "
            + "what the market would bear.";
        if (result.Price > Scenario.NewPrice && result.Age > 0)
        {
            return Text.Of($"The price of {result.Price:N2} is above that of a new unit. {Advice}");
        }

        var timesToday = result.CustomerCost / market.CostToday(result.Age);
        return timesToday > FarFromToday
            ? Text.Of($"The price and the repair bills come to {timesToday:G3} times today's. {Advice}")
            : null;
    }

    private string? Margin() =>
        result.SaleMargin > SteepMargin || result.RepairMargin > SteepMargin
            ? "A margin is over 100 times its cost: a small upgrade, warranty or repair bill is only giving the dealer "
                + "something to mark up. Set max_margin to what the market would bear."
            : null;

    private string? CheaperPerYear() =>
        Scenario is { Leader: ResaleLeader.Customer, AgeObjective: AgeObjective.Cost }
        && result.CheaperPerYear is { } thrifty
            ? Text.Of(
                $"An older unit costs less partly because it has less life left. Per year of use, age "
                    + $"{thrifty.Age:G3} is cheaper: {thrifty.CostPerYear:N2} against {result.CostPerYear:N2}. "
                    + $"'age_objective: cost-per-year' chooses by that."
            )
            : null;

    private string? DemandAcrossAges()
    {
        if (Scenario.Demand.Today is { } today)
        {
            return today.Age is null && !Scenario.Age.IsFixed
                ? Text.Of(
                    $"Today's sales are taken to be of units aged {market.AgeToday:G3}. If not, set demand.today.age."
                )
                : null;
        }

        var least = result.Curve.Min(each => each.Demand);
        var most = result.Curve.Max(each => each.Demand);
        return most > UnbelievableSpread * least
            ? Text.Of(
                $"Demand runs from {least:G3} to {most:G3} units across these ages, because with demand.scale a "
                    + $"cheaper unit sells more however little life it has left. Give demand.today in its place."
            )
            : null;
    }

    private string? OutsideTable()
    {
        var ages = Scenario.PurchasePrice?.Select(row => row.Age) ?? [];
        return result.Age < ages.Min() || result.Age > ages.Max()
            ? Text.Of(
                $"Age {result.Age:G3} is outside the table of purchase_price, so its price is on a straight line to "
                    + $"new_price at age 0, or to nothing at the end of the useful life."
            )
            : null;
    }
}
