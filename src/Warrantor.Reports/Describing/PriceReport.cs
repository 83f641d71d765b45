using Warrantor.Inputs;
using Warrantor.Pricing;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class PriceReport
{
    // A profit below this share of the cost is rounding.
    private const double NoProfit = 1e-6;

    public static Report Describe(PriceResult price, RunOptions run) =>
        new("Warranty cost and price", Recommend(price), [.. Sections(price)], price)
        {
            Headlines = [.. Headlines(price)],
            Pictures = () => PriceCharts.Of(price, run),
        };

    private static IEnumerable<Figure> Headlines(PriceResult price)
    {
        if (price.BestOffer is { } best)
        {
            yield return new("Profit per unit sold", Money(best.ProfitPerUnit));
            yield return new("Best price", AtMost(best.Price));
            yield return new("Uptake", Percent(best.Uptake));
        }

        yield return new("Expected cost", Money(price.ExpectedCost));
        if (price.TargetPrice is { } target)
        {
            yield return new("Price for the target margin", Money(target));
        }

        yield return new("Chance of any claim", Percent(price.ClaimProbability));
        if (price is { Reserve: { } fleet, BestOffer: null })
        {
            yield return new("Reserve", Money(fleet.Expected));
            yield return new("Its 95th percentile", Money(fleet.P95));
        }
    }

    private static string Recommend(PriceResult price)
    {
        var terms = price.Scenario.Warranty;
        var from = terms.Start > 0 ? $" from an age of {Words.Span(terms.Start, price.TimeUnit)}" : "";
        var deductible = terms.Deductible > 0 ? $", with a deductible of {Money(terms.Deductible)}," : "";
        var warranty = $"{(terms.Renewing ? "renewing " : "")}{InputKey.Spell(terms.Policy)} warranty";
        var cost = Words.Sentences(
            $"This {warranty} of {Words.Span(terms.Length, price.TimeUnit)}{from}{deductible} costs "
                + $"{Money(price.ExpectedCost)} a unit.",
            Service(price),
            price.TargetPrice is { } target
                ? $"A price of {Money(target)} earns a margin of {Percent(price.Scenario.TargetMargin)}."
                : null
        )!;
        return price.BestOffer switch
        {
            { Price: not null } offer when offer.ProfitPerUnit <= NoProfit * price.ExpectedCost =>
                $"{cost} No price earns a profit: no buyer will pay more than that.",
            { Price: { } asked } offer =>
                $"{cost} Offer it at {AtMost(asked)}: {Percent(offer.Uptake)} of buyers take it, "
                    + $"for a profit of {Money(offer.ProfitPerUnit)} on each unit sold.",
            not null => $"{cost} No buyer will pay that much.",
            _ => price.Reserve is { } fleet
                ? $"{cost} Reserve {Money(fleet.Expected)} for {Count(fleet.Units)} units."
                : cost,
        };
    }

    private static string? Service(PriceResult price)
    {
        if (price.Preventive is not { } service)
        {
            return null;
        }

        var effect = service.Saving < 0 ? $"adds {Money(-service.Saving)}" : $"saves {Money(service.Saving)}";
        return service.Every is { } every
            ? $"That is with a service every {Words.Span(Number(every, 3), price.TimeUnit)}, which {effect}."
            : "No preventive service pays for itself.";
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
            Note = Words.Sentences(
                price.Scenario.Warranty.Start > 0 ? "Money is valued at the start of cover." : null,
                RateWords.Of(price.YearlyRates)
            ),
        };
        if (price.Preventive is { Every: not null } service)
        {
            yield return new Figures(
                "Preventive service",
                [
                    new("Every", Number(service.Every), price.TimeUnit.Plural()),
                    new("Services under cover", Count(service.Services)),
                    new("Their cost", Money(service.ServiceCost)),
                    new("Saving, after that cost", Money(service.Saving)),
                ]
            );
        }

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
