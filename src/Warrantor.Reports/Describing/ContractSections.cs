using Warrantor.Maintenance;
using static Warrantor.Reports.Describing.MaintainReport;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>The paper's game between the customer and the shop.</summary>
internal static class ContractSections
{
    // As a share of the revenue.
    private const double Rounding = 1e-9;

    public static IEnumerable<Section> Of(MaintainResult result) =>
        result.Contract is { } game ? [AtGoal(game, result.TimeUnit), Equilibria(game), Menu(game), Agreed(game)] : [];

    private static Figures AtGoal(ContractResult game, TimeUnit unit) =>
        new(
            $"Contract or pay per repair, at {Chance(game.Reliability)}",
            [
                new("Contract fee", Money(game.Fee)),
                new("Labour rate", Money(game.LabourRate), $"per {unit.Singular()}"),
                new("Customer, with the contract", Money(game.WithContract?.Customer)),
                new("Customer, paying per repair", Money(game.PerRepair.Customer)),
                new("Shop, with the contract", Money(game.WithContract?.Shop)),
                new("Shop, paid per repair", Money(game.PerRepair.Shop)),
            ]
        )
        {
            Note = Preference(game) + Fees(game),
        };

    private static string Preference(ContractResult game) =>
        game.BothPreferContract ? "Both prefer the contract at this fee"
        : game.WithContract?.Customer < game.PerRepair.Customer ? "The customer would rather pay per repair at this fee"
        : "The shop would rather be paid per repair at this fee";

    private static string Fees(ContractResult game) =>
        game.FeeRange switch
        {
            null => ", and no fee suits both.",
            { } fees when fees.Upper - fees.Lower < Rounding * game.Revenue =>
                $"; only at {Money(fees.Lower)} would both be as well off.",
            { } fees => $"; both prefer the contract at any fee from {Money(fees.Lower)} to {Money(fees.Upper)}.",
        };

    private static Table Equilibria(ContractResult game)
    {
        static string PaidBy(Equilibrium? choice) =>
            choice is null ? "no deal"
            : choice.UnderContract ? "contract"
            : "repair";
        (string Leader, Equilibrium? Choice)[] rows =
        [
            ("The customer leads", game.CustomerLeads),
            ("The shop leads", game.ShopLeads),
        ];
        return Table.Of(
            "Where the game settles",
            rows,
            ("", row => row.Leader),
            ("Reliability", row => Chance(row.Choice?.Reliability)),
            ("Paid by", row => PaidBy(row.Choice)),
            ("Customer", row => Money(row.Choice?.Customer)),
            ("Shop", row => Money(row.Choice?.Shop))
        );
    }

    private static Table Menu(ContractResult game)
    {
        var table = Table.Of(
            "The shop's menu",
            game.Menu,
            ("Reliability", offer => Chance(offer.Reliability)),
            ("Fee", offer => Money(offer.Fee)),
            ("Contract: customer", offer => Money(offer.WithContract?.Customer)),
            ("Contract: shop", offer => Money(offer.WithContract?.Shop)),
            ("Per repair: customer", offer => Money(offer.PerRepair.Customer)),
            ("Per repair: shop", offer => Money(offer.PerRepair.Shop)),
            ("Both prefer the contract", offer => offer.BothPreferContract ? "yes" : "no")
        );
        return table with { IsDetail = true };
    }

    private static Notes Agreed(ContractResult game)
    {
        var agreed = game.Menu.Where(offer => offer.BothPreferContract).ToList();
        var line =
            agreed.Count == 0
                ? "There is no reliability at which both prefer the contract at its formula's fee."
                : $"Both prefer the contract at {agreed.Count} of the {game.Menu.Count} reliabilities, from "
                    + $"{Chance(agreed[0].Reliability)} to {Chance(agreed[^1].Reliability)}.";
        return new Notes("Across the menu", [line]);
    }
}
