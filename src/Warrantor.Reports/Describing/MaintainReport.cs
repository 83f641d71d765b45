using Warrantor.Maintenance;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class MaintainReport
{
    private const int ShortList = 10;

    public static Report Describe(MaintainResult result) =>
        new(
            "Maintenance plan",
            Recommend(result),
            [.. Sections(result), .. QuoteSections.Of(result), .. Contract(result)],
            result
        )
        {
            Headlines =
            [
                .. ExpectedTotal(result.Plan),
                .. Words.InOrder<Figure>(
                    new("Cost", Money(result.Plan.Cost)),
                    new("Mission reliability", Chance(result.Plan.Reliability)),
                    result.Scenario.Goal.Budget is null
                ),
                new("Length of the break", Number(result.Plan.Time), result.TimeUnit.Plural()),
                .. result.Contract is { } game
                    ?
                    [
                        new(
                            "Customer's gain from the contract",
                            Money(game.WithContract?.Customer - game.PerRepair.Customer)
                        ),
                        new("Shop's gain from the contract", Money(game.WithContract?.Shop - game.PerRepair.Shop)),
                    ]
                    : new Figure[] { new("Jobs", Count(result.Plan.ActionCount)) },
            ],
            Pictures = () => MaintainCharts.Of(result),
        };

    private static Value Chance(double? reliability) => Percent(reliability, 4);

    private static Figure[] ExpectedTotal(MaintenancePlan plan) =>
        plan.ExpectedTotal is { } total ? [new("Cost with the risk of failure", Money(total))] : [];

    private static string Recommend(MaintainResult result)
    {
        var plan = result.Plan;
        var jobs = plan.ActionCount == 1 ? "1 job" : $"{Count(plan.ActionCount)} jobs";
        var span = plan.Time > 0 ? $" in {Words.Span(plan.Time, result.TimeUnit)}" : "";
        var work = plan.ActionCount == 0 ? "Do nothing in this break" : $"Do {jobs} for {Money(plan.Cost)}{span}";
        var claim = result.Scenario.Goal switch
        {
            { Budget: { } budget } => $"the most reliable plan within {Money(budget)}",
            { FailureCost: not null } =>
                $"the cheapest once the risk of failure is counted, at {Money(plan.ExpectedTotal)}",
            var goal => $"the cheapest plan that reaches {Percent(goal.Reliability, 8)}",
        };
        var standing = plan.ProvenOptimal ? "proven" : "the best found, but not proven";
        return $"{work}, for a mission reliability of {Chance(plan.Reliability)}. It is {standing} to be {claim}."
            + QuoteSections.Advice(result.Quote);
    }

    private static IEnumerable<Section> Sections(MaintainResult result)
    {
        var (plan, unit) = (result.Plan, result.TimeUnit.Plural());
        if (plan.ActionCount > 0)
        {
            yield return Table.Of(
                "Work order",
                plan.Actions,
                ("Component", job => job.Component),
                ("Action", job => job.Action
                    ?? (
                        job.AgeAfter == 0 && job.AgeBefore > 0 ? "replace"
                        : job.From < 2 ? "repair"
                        : "service"
                    )),
                ("State", job => $"{job.From} → {job.To}"),
                ("Age before", job => Number(job.AgeBefore, 3)),
                ("Age after", job => Number(job.AgeAfter, 3)),
                ("Cost", job => Money(job.Cost)),
                (Words.Capital(unit), job => Number(job.Time))
            ) with
            {
                ShowsAllRows = true,
                IsMain = true,
            };
        }

        yield return new Figures(
            "The break and the mission",
            [
                new("Jobs and set-up", Money(plan.Parts)),
                new("Delay penalty", Money(plan.Penalty)),
                new("Total cost", Money(plan.Cost)) { IsTotal = true },
                new("Length of the break", Number(plan.Time), unit),
                new("Mission reliability", Chance(plan.Reliability)),
                new("Chance of failure", Number(plan.Unreliability)),
                .. ExpectedTotal(plan),
                new("Highest reliability to be had", Chance(result.HighestReliability)),
            ]
        );
        var chosen = result.Frontier.TakeWhile(point => point.Cost < plan.Cost).Count();
        var frontier = Table.Of(
            "Cost against reliability",
            result.Frontier.Index(),
            ("Cost", point => Money(point.Item.Cost)),
            ("Reliability", point => Chance(point.Item.Reliability)),
            ("Jobs", point => Count(point.Item.ActionCount)),
            (Words.Capital(unit), point => Number(point.Item.Time)),
            ("", point => point.Index == chosen ? "this plan" : "")
        );
        yield return frontier with
        {
            Highlights = Sample(result.FrontierSize, chosen),
            IsDetail = result.FrontierSize == 1,
        };
        if (result.Importance.Count > 0)
        {
            yield return Table.Of(
                "Components that matter most",
                result.Importance,
                ("Component", each => each.Component),
                ("Gain if perfect", each => Number(each.Improvement, 3)),
                ("Birnbaum", each => Number(each.Birnbaum, 3))
            ) with
            {
                Highlights = [.. Enumerable.Range(0, Math.Min(5, result.Importance.Count))],
                Note =
                    "The gain is the reliability won if the component could not fail. Birnbaum's measure sets that "
                    + "against its being down.",
            };
        }
    }

    private static IEnumerable<Section> Contract(MaintainResult result)
    {
        if (result.Contract is not { } game)
        {
            yield break;
        }

        yield return new Figures(
            $"Contract or pay per repair, at {Chance(game.Reliability)}",
            [
                new("Contract fee", Money(game.Fee)),
                new("Labour rate", Money(game.LabourRate), $"per {result.TimeUnit.Singular()}"),
                new("Customer, with the contract", Money(game.WithContract?.Customer)),
                new("Customer, paying per repair", Money(game.PerRepair.Customer)),
                new("Shop, with the contract", Money(game.WithContract?.Shop)),
                new("Shop, paid per repair", Money(game.PerRepair.Shop)),
            ]
        )
        {
            Note =
                (
                    game.BothPreferContract ? "Both prefer the contract at this fee"
                    : game.WithContract?.Customer < game.PerRepair.Customer
                        ? "The customer would rather pay per repair at this fee"
                    : "The shop would rather be paid per repair at this fee"
                )
                + (
                    game.FeeRange is not { } fees ? ", and no fee suits both."
                    : fees.Upper - fees.Lower < 1e-9 * game.Revenue
                        ? $"; only at {Money(fees.Lower)} would both be as well off."
                    : $"; both prefer the contract at any fee from {Money(fees.Lower)} to {Money(fees.Upper)}."
                ),
        };
        yield return Table.Of(
            "Where the game settles",
            new[]
            {
                (Leader: "The customer leads", Choice: game.CustomerLeads),
                (Leader: "The shop leads", Choice: game.ShopLeads),
            },
            ("", row => row.Leader),
            ("Reliability", row => Chance(row.Choice?.Reliability)),
            ("Paid by", row => row.Choice is null ? "no deal"
                : row.Choice.UnderContract ? "contract"
                : "repair"),
            ("Customer", row => Money(row.Choice?.Customer)),
            ("Shop", row => Money(row.Choice?.Shop))
        );
        yield return Table.Of(
            "The shop's menu",
            game.Menu,
            ("Reliability", offer => Chance(offer.Reliability)),
            ("Fee", offer => Money(offer.Fee)),
            ("Contract: customer", offer => Money(offer.WithContract?.Customer)),
            ("Contract: shop", offer => Money(offer.WithContract?.Shop)),
            ("Per repair: customer", offer => Money(offer.PerRepair.Customer)),
            ("Per repair: shop", offer => Money(offer.PerRepair.Shop)),
            ("Both prefer the contract", offer => offer.BothPreferContract ? "yes" : "no")
        ) with
        {
            IsDetail = true,
        };
        var agreed = game.Menu.Where(offer => offer.BothPreferContract).ToList();
        yield return new Notes(
            "Across the menu",
            [
                agreed.Count == 0
                    ? "There is no reliability at which both prefer the contract at its formula's fee."
                    : $"Both prefer the contract at {agreed.Count} of the {game.Menu.Count} reliabilities, from "
                        + $"{Chance(agreed[0].Reliability)} to {Chance(agreed[^1].Reliability)}.",
            ]
        );
    }

    private static int[] Sample(int count, int chosen) =>
        [
            .. Enumerable
                .Range(0, ShortList)
                .Select(i => i * (count - 1) / (ShortList - 1))
                .Append(Math.Min(chosen, count - 1))
                .Distinct()
                .Order(),
        ];
}
