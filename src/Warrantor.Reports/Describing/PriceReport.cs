using Warrantor.Inputs;
using Warrantor.Pricing;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class PriceReport
{
    public static Report Describe(PriceResult price, RunOptions run) =>
        new("Warranty cost and price", Recommend(price), [.. Sections(price)], price)
        {
            Headlines =
            [
                .. price.BestOffer is { } best
                    ?
                    [
                        new("Profit per unit sold", Money(best.ProfitPerUnit)),
                        new("Best price", AtMost(best.Price)),
                        new("Uptake", Percent(best.Uptake)),
                    ]
                    : Array.Empty<Figure>(),
                new("Expected cost", Money(price.ExpectedCost)),
                new("Chance of any claim", Percent(price.ClaimProbability)),
                .. price is { Reserve: { } fleet, BestOffer: null }
                    ? [new("Reserve", Money(fleet.Expected)), new("Its 95th percentile", Money(fleet.P95))]
                    : Array.Empty<Figure>(),
            ],
            Pictures = () => PriceCharts.Of(price, run),
        };

    private static string Recommend(PriceResult price)
    {
        var terms = price.Scenario.Warranty;
        var cost =
            $"This {(terms.Renewing ? "renewing " : "")}{InputKey.Spell(terms.Policy)} warranty of "
            + $"{Words.Span(terms.Length, price.TimeUnit)} costs {Money(price.ExpectedCost)} a unit.";
        return price.BestOffer switch
        {
            { Price: { } asked } offer =>
                $"{cost} Offer it at {AtMost(asked)}: {Percent(offer.Uptake)} of buyers take it, "
                    + $"for a profit of {Money(offer.ProfitPerUnit)} on each unit sold.",
            not null => $"{cost} No buyer will pay that much.",
            _ => price.Reserve is { } fleet
                ? $"{cost} Reserve {Money(fleet.Expected)} for {Count(fleet.Units)} units."
                : cost,
        };
    }

    private static IEnumerable<Section> Sections(PriceResult price)
    {
        yield return new Figures(
            "The maker's cost for one unit, at present value",
            [
                new("Expected cost", Money(price.ExpectedCost)),
                new("Standard deviation", Money(price.CostSd)),
                new("Chance of any claim", Percent(price.ClaimProbability)),
                new("Expected claims", Count(price.ExpectedClaims)),
                new("Mean time under cover", Number(price.ExpectedCover, 3), price.TimeUnit.Plural()),
                new("Cost per year of cover", Money(price.CostPerYear)),
            ]
        )
        {
            Note = RateWords.Of(price.YearlyRates),
        };
        if (price.CostByYear.Count > 1)
        {
            yield return Table.Of(
                "Cost by year",
                price.CostByYear,
                ("Year", year => Count(year.Year)),
                ("Expected cost", year => Money(year.ExpectedCost))
            ) with
            {
                Note = price.Scenario.Warranty.Renewing ? "The last year also has all that comes later." : null,
            };
        }

        if (price.Reserve is { } fleet)
        {
            yield return new Figures(
                "The fleet",
                [
                    new("Units", Count(fleet.Units)),
                    new("Reserve", Money(fleet.Expected)),
                    new("95th percentile", Money(fleet.P95)),
                ]
            )
            {
                Note = $"The percentile is {fleet.P95Method}.",
            };
        }

        if (price.BestOffer is not { } best)
        {
            yield break;
        }

        yield return Table.Of(
            "Buyers",
            price.Buyers,
            ("Buyer", buyer => buyer.Name),
            ("Share", buyer => Percent(buyer.Share)),
            ("Risk aversion", buyer => Number(buyer.RiskAversion)),
            ("Expected saving", buyer => Money(buyer.ExpectedSaving)),
            ("Will pay up to", buyer => AtMost(buyer.IndifferencePrice))
        );
        yield return new Figures(
            "Best offer",
            [
                new("Price", AtMost(best.Price)),
                new("Uptake", Percent(best.Uptake)),
                new("Profit per unit sold", Money(best.ProfitPerUnit)),
            ]
        );
        yield return Table.Of(
            "Profit at each buyer's price",
            price.ProfitCurve,
            ("Price", offer => AtMost(offer.Price)),
            ("Uptake", offer => Percent(offer.Uptake)),
            ("Profit per unit sold", offer => Money(offer.ProfitPerUnit))
        ) with
        {
            Note = "Profit rises in a line up to each of these prices, and drops just past it.",
        };
    }
}
