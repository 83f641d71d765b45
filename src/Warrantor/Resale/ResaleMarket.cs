using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Resale;

/// <summary>
/// The game between the customer and the dealer of a used product, after Baghdadi, Noghondarian and Heydari.
/// </summary>
public static class ResaleMarket
{
    private const int CurvePoints = 25;

    /// <summary>
    /// The leader's best upgrade and warranty, with the dealer's margins, and the best age if a range is given.
    /// </summary>
    /// <exception cref="InvalidInputException">An input is out of range or contradicts another.</exception>
    /// <exception cref="NoAnswerException">The dealer has no best margin, or the figures overflow.</exception>
    public static ResaleResult Solve(ResaleScenario scenario, RunOptions? run = null)
    {
        InputCheck.Require(scenario);
        InputCheck.Require(run ??= new());
        var effects = Effects(scenario);
        Game At(double age) => new(scenario, age, effects, run);
        var (deal, curve) = scenario.Age.IsFixed ? (At(scenario.Age.Min).Solve(), []) : BestAge(scenario, At, run);
        var game = At(deal.Age);
        ResaleOutcome? Bare(double age) =>
            game.Dealer.Unbounded(sells: false, repairs: true) is null
                ? Describe(scenario, new Game(scenario, age, effects, new()).At(0, 0))
                : null;
        if (scenario.Demand is { RepairOffset: 0, RepairElasticity: > 0 } && deal.Costs.Repairs <= 1e-7 * deal.Covered)
        {
            throw new NoAnswerException(
                "Demand grows without bound as the warranty leaves no repair bills. Raise demand.repair_offset above "
                    + "0, or bound decisions.warranty."
            );
        }

        var outcome = Describe(scenario, deal) is { DealerProfit: not null } finite
            ? finite
            : throw NoAnswerException.Overflow();
        var jumps = Jumps(scenario, game, deal);
        var honest = run.Published ? Describe(scenario, deal with { Reply = game.Dealer.Best(deal.Costs, 0) }) : null;
        var result = new ResaleResult(scenario, outcome)
        {
            Method =
                (
                    run.Published && scenario.Leader == ResaleLeader.Customer
                        ? "The margins meet the dealer's Karush-Kuhn-Tucker conditions. "
                        : "The dealer's margins are exact. "
                )
                + (
                    game.Upgrades.IsFixed && game.Warranties.IsFixed
                        ? "The upgrade and the warranty were given."
                        : "The upgrade and the warranty come from a global search that locates every change in the "
                            + "dealer's reply on a fine grid."
                ),
            Published = run.Published,
            Breakdown = new(
                deal.Costs.Purchase,
                deal.UpgradeCost,
                deal.Covered,
                deal.Reply.Sale,
                deal.Costs.Repairs,
                deal.Reply.Repair
            ),
            CostPastJump = jumps.Count > 0 ? jumps[0].Cost : null,
            TowardsJump = (jumps.Sum(jump => jump.Upgrade), jumps.Sum(jump => jump.Warranty)),
            Deviation = honest is null ? null : new(honest, honest.DealerProfit - outcome.DealerProfit),
            AsIs = Bare(deal.Age),
            NewUnit = Bare(0),
            Curve = [.. curve.Select(each => Describe(scenario, each)).OfType<ResaleOutcome>()],
        };
        return result with
        {
            Warnings =
            [
                .. Warnings(result),
                .. scenario.RateWarnings,
                .. RepairMix.Minimal.WarningsOn(scenario.Lifetime),
            ],
        };
    }

    /// <summary>
    /// The equilibrium at other ages, for a scenario that fixed the age; none if there is no such curve.
    /// </summary>
    internal static IReadOnlyList<ResaleOutcome> CurveAround(ResaleResult result, RunOptions run)
    {
        try
        {
            var scenario = result.Scenario with
            {
                Age = Bounds.Between(0, Math.Max(result.Age, 0.8 * result.Scenario.UsefulLife)),
            };
            var (ages, effects) = (Ages(scenario), Effects(scenario));
            return
            [
                .. Workers
                    .Map(Grid(ages), run, share =>
                        Describe(scenario, new Game(scenario, ages.At(share), effects, run).Solve())
                    )
                    .OfType<ResaleOutcome>(),
            ];
        }
        catch (NoAnswerException)
        {
            return [];
        }
    }

    private static (double Node, double Complement, double Weight)[] Effects(ResaleScenario scenario) =>
        scenario.Upgrade.Effect is { } effect ? BetaRule.Of(effect.Alpha, effect.Beta) : [(1, 0, 1)];

    private static double[] Grid(Bounds ages) => ages.IsFixed ? [0] : Spans.Evenly(0, 1, CurvePoints);

    // A unit at the very end of its life costs nothing and is of no use, so the range stops just short of that.
    private static Bounds Ages(ResaleScenario scenario)
    {
        var youngest = Math.Max(scenario.Age.Min, scenario.LeastUpgrade);
        return Bounds.Between(
            youngest,
            Math.Max(
                youngest,
                Math.Min(
                    scenario.Age.Max,
                    Math.Min(0.999 * scenario.UsefulLife, scenario.UsefulLife - scenario.ShortestWarranty)
                )
            )
        );
    }

    private static (Deal Best, Deal[] Curve) BestAge(ResaleScenario scenario, Func<double, Game> game, RunOptions run)
    {
        var ages = Ages(scenario);
        var perYear = scenario is { AgeObjective: AgeObjective.CostPerYear, Leader: ResaleLeader.Customer };
        Deal Solve(double share) =>
            game(ages.At(share)).Solve() is var deal && perYear
                ? deal with
                {
                    Loss = deal.Loss / (scenario.UsefulLife - deal.Age),
                }
                : deal;
        var grid = Grid(ages);
        var curve = Workers.Map(grid, run, Solve);

        // Only the cells beside the lowest points are worth their many equilibria.
        var found = Workers.Map([.. LineSearch.Peaks(Array.ConvertAll(curve, deal => -deal.Loss)).Take(3)], run, dip =>
        {
            var near = Math.Max(0, dip - 1)..Math.Min(grid.Length, dip + 2);
            return PiecewiseSearch.Minimise(Solve, grid[near], 1e-6, dips: 1, curve[near]);
        });
        return (found.MinBy(deal => deal.Loss)!, curve);
    }

    private static ResaleOutcome? Describe(ResaleScenario scenario, Deal deal)
    {
        var (costs, reply) = (deal.Costs, deal.Reply);
        var price = costs.Purchase + costs.Sale + reply.Sale;
        var demand = Math.Exp(
            Math.Log(scenario.Demand.Scale)
                + new Dealer(scenario.Demand, null).LogDemand(price, costs.Repairs + reply.Repair)
        );
        static double? Finite(double value) => double.IsFinite(value) ? value : null;
        return !double.IsFinite(deal.CustomerCost)
            ? null
            : new()
            {
                Age = deal.Age,
                Upgrade = deal.Upgrade,
                Warranty = deal.Warranty,
                SaleMargin = Finite(reply.Sale / costs.Sale),
                RepairMargin = Finite(reply.Repair / costs.Repairs),
                Price = price,
                CustomerCost = deal.CustomerCost,
                CostPerYear = Finite(
                    deal.CustomerCost
                        / (scenario.UsefulLife - deal.Age)
                        * TimeUnit.Year.Days()
                        / scenario.TimeUnit.Days()
                ),
                Demand = Finite(demand),
                DealerProfit = Finite(demand * reply.Total),
            };
    }

    // Nudges each decision, short of the ends at which a cost vanishes and its margin with it.
    private static List<(double Cost, int Upgrade, int Warranty)> Jumps(ResaleScenario scenario, Game game, Deal deal)
    {
        var (step, left) = (1e-6 * scenario.UsefulLife, scenario.UsefulLife - deal.Age);
        bool Stays(double value, int sign, double most) =>
            sign == 0 || (Math.Min(value, value + (sign * step)) > 0 && value + (sign * step) < most);
        return
        [
            .. from nudge in new (int Upgrade, int Warranty)[] { (0, -1), (0, 1), (-1, 0), (1, 0) }
            where
                scenario.Leader == ResaleLeader.Customer
                && (nudge.Warranty == 0 || deal.Warranty < left)
                && Stays(deal.Upgrade, nudge.Upgrade, deal.Age)
                && Stays(deal.Warranty, nudge.Warranty, left)
            let past = game.At(deal.Upgrade + (nudge.Upgrade * step), deal.Warranty + (nudge.Warranty * step))
            where past.Reply.Regime != deal.Reply.Regime && past.Reply.Total > deal.Reply.Total * 1.001
            select (past.CustomerCost, nudge.Upgrade, nudge.Warranty),
        ];
    }

    private static IEnumerable<string> Warnings(ResaleResult result)
    {
        var scenario = result.Scenario;
        if (result.Published)
        {
            yield return "Published formulas: the set-up cost is charged even with no upgrade, and any margins that meet the dealer's first-order conditions are accepted."
                + (
                    result.Deviation is { Gain: > 0 and var gain } deviation && gain > 1e-6 * result.DealerProfit
                        ? Text.Of(
                            $" These are not the dealer's best: it would gain {gain:N2} by deviating, and the "
                                + $"customer would then pay {deviation.BestReply.CustomerCost:N2}."
                        )
                        : ""
                );
        }

        if (result.OnJump)
        {
            var pastJump = result.TowardsJump switch
            {
                (_, < 0) => "shorter warranty",
                (_, > 0) => "longer warranty",
                (< 0, _) => "smaller upgrade",
                (> 0, _) => "larger upgrade",
                _ => "different deal",
            };
            yield return Text.Of(
                $"The answer sits on a jump: with a slightly {pastJump} the dealer switches margins, and the "
                    + $"customer's cost rises to {result.CostPastJump:N2}. Round the other way."
            );
        }

        if (result.SaleMargin > 100 || result.RepairMargin > 100)
        {
            yield return "A margin is over 100 times its cost: a token upgrade, warranty or repair bill is only giving the dealer something to mark up. Set max_margin to what the market would bear.";
        }

        if (
            scenario is { Leader: ResaleLeader.Customer, AgeObjective: AgeObjective.Cost }
            && result.Curve.MinBy(each => each.CostPerYear) is { } thrifty
            && thrifty.CostPerYear < result.CostPerYear * 0.999
        )
        {
            yield return Text.Of(
                $"An older unit costs less partly because it has less life left. Per year of use, age "
                    + $"{thrifty.Age:G3} is cheaper: {thrifty.CostPerYear:N2} against {result.CostPerYear:N2}. "
                    + $"'age_objective: cost-per-year' chooses by that."
            );
        }
    }
}
