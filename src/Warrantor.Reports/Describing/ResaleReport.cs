using Warrantor.Resale;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class ResaleReport
{
    public static Report Describe(ResaleResult resale, RunOptions run) =>
        new("Used unit", Recommend(resale), [.. Sections(resale)], resale)
        {
            Headlines =
            [
                .. Words.InOrder<Figure>(
                    new("Customer's cost", Money(resale.CustomerCost)),
                    new("Dealer's profit", Money(resale.DealerProfit)),
                    resale.Leader == ResaleLeader.Customer
                ),
                new("Price", Money(resale.Price)),
                new("Upgrade", Upgrade(resale), resale.TimeUnit.Plural()),
                new("Warranty", Warranty(resale), resale.TimeUnit.Plural()),
                new("Demand", Count(resale.Demand), "units"),
            ],
            Pictures = () => ResaleCharts.Of(resale, run),
        };

    // Beside a jump, each is rounded away from it.
    private static Value Upgrade(ResaleResult resale) =>
        Number(resale.Upgrade) with
        {
            Leaning = resale.Upgrade < resale.Age ? -resale.TowardsJump.Upgrade : 0,
        };

    private static Value Warranty(ResaleResult resale) =>
        Number(resale.Warranty) with
        {
            Leaning = -resale.TowardsJump.Warranty,
        };

    private static bool SellsOut(ResaleResult resale) => resale.Demand >= resale.Scenario.Stock * (1 - 1e-9);

    private static string Recommend(ResaleResult resale)
    {
        var unit = resale.TimeUnit;
        var upgrade = resale.Upgrade > 0 ? $"an upgrade of {Words.Span(Upgrade(resale), unit)}" : "no upgrade";
        var warranty = resale.Warranty > 0 ? $"{Words.Span(Warranty(resale), unit)} of warranty" : "no warranty";
        var terms =
            $"a unit aged {Words.Span(resale.Age, unit)} with {upgrade} and {warranty}, at {Money(resale.Price)}";
        if (resale.Leader == ResaleLeader.Dealer)
        {
            return $"Sell {terms}, for a profit of {Money(resale.DealerProfit)}.";
        }

        var perYear = resale.CheaperPerYear is { } thrifty
            ? $" Per year of use, one aged {Words.Span(thrifty.Age, unit)} is cheaper, at {Money(thrifty.CostPerYear)}."
            : "";
        var cost = $"With later repairs it costs {Money(resale.CustomerCost)}, or {Money(resale.CostPerYear)} a year.";
        return $"Buy {terms}. {cost}{perYear}";
    }

    private static IEnumerable<Section> Sections(ResaleResult resale)
    {
        var lines = resale.Breakdown;
        var unit = resale.TimeUnit.Plural();
        yield return new Figures(
            "The deal",
            [
                new("Age", Number(resale.Age), unit),
                new("Upgrade", Upgrade(resale), unit),
                new("Warranty", Warranty(resale), unit),
                new("Margin on the sale", Percent(resale.SaleMargin)),
                new("Margin on later repairs", Percent(resale.RepairMargin)),
                new("Demand", Count(resale.Demand), SellsOut(resale) ? "units, the whole stock" : "units"),
                new("Dealer's profit", Money(resale.DealerProfit)),
            ]
        );
        yield return new Figures(
            "The customer's cost",
            [
                new("The unit", Money(lines.Purchase)),
                .. lines.UnitMarkup > 0 ? [new("Markup on the unit", Money(lines.UnitMarkup))] : Array.Empty<Figure>(),
                new("The upgrade", Money(lines.Upgrade)),
                new("Repairs under warranty", Money(lines.WarrantyRepairs)),
                new("Markup on the sale", Money(lines.SaleMarkup)),
                new("Price", Money(resale.Price)) { IsTotal = true },
                new("Later repairs", Money(lines.LaterRepairs)),
                new("Markup on later repairs", Money(lines.RepairMarkup)),
                new("Total", Money(resale.CustomerCost)) { IsTotal = true },
            ]
        );
        (string Name, ResaleOutcome? Terms)[] options =
        [
            ("This deal", resale.Outcome),
            ("The dealer's best reply", resale.Deviation?.BestReply),
            ("As is", resale.AsIs),
            ("A new unit", resale.NewUnit),
        ];
        yield return Table.Of(
            "Beside the alternatives",
            options.Where(option => option.Terms is not null),
            ("", option => option.Name),
            ("Price", option => Money(option.Terms!.Price)),
            ("Customer's cost", option => Money(option.Terms!.CustomerCost)),
            ("Per year", option => Money(option.Terms!.CostPerYear)),
            ("Dealer's profit", option => Money(option.Terms!.DealerProfit))
        ) with
        {
            Note = "As is and new, a unit has no upgrade and no warranty, and the same dealer repairs it.",
        };
        if (resale.Curve.Count > 1)
        {
            yield return Table.Of(
                "Age by age",
                resale.Curve,
                ("Age", at => Number(at.Age, 3)),
                ("Upgrade", at => Number(Math.Round(at.Upgrade, 9), 3)),
                ("Warranty", at => Number(at.Warranty, 3)),
                ("Customer's cost", at => Money(at.CustomerCost)),
                ("Per year", at => Money(at.CostPerYear)),
                ("Demand", at => Count(at.Demand)),
                ("Dealer's profit", at => Money(at.DealerProfit))
            );
        }
    }
}
