using Warrantor.Numerics;
using Warrantor.Pricing;

namespace Warrantor.Reports.Describing;

internal static class PriceCharts
{
    public static IEnumerable<Picture> Of(PriceResult price, RunOptions run)
    {
        if (price.Scenario.Warranty.Length is > 0 and var length)
        {
            var costs = Workers.Map(Spans.Evenly(0, 1.5 * length, 13), run, at => new Spot(
                at,
                at == 0 ? 0 : Pricer.CostAtLength(price, at, run) ?? double.NaN
            ));
            yield return new Chart(
                "Cost against the warranty's length",
                new($"Length ({price.TimeUnit.Plural()})"),
                new("Expected cost per unit", ValueKind.Money),
                [new("Expected cost", Mark.Line, costs), Series.Chosen("This warranty", length, price.ExpectedCost)]
            )
            {
                Note = price.Scenario.Warranty is { UsageLimit: not null } or { Policy: WarrantyPolicy.Combined }
                    ? "The other terms grow in proportion to the length."
                    : null,
            };
        }

        if (price.BestOffer is { } best)
        {
            var (teeth, from) = (new List<Spot>(), 0.0);
            foreach (var offer in price.ProfitCurve.Where(offer => offer.Price > 0))
            {
                teeth.AddRange(
                    new(from, offer.Uptake * (from - price.ExpectedCost)),
                    new(from = offer.Price!.Value, offer.ProfitPerUnit)
                );
            }

            yield return new Chart(
                "Profit against price",
                new("Price of the warranty", ValueKind.Money),
                new("Profit per unit sold", ValueKind.Money),
                [
                    new("Profit", Mark.Line, [.. teeth, new(from, 0), new(1.1 * from, 0)]),
                    Series.Chosen("Best offer", best.Price ?? double.NaN, best.ProfitPerUnit),
                ]
            )
            {
                Note = "At each drop, one kind of buyer stops buying.",
            };
        }
        else if (price.CostByYear.Count > 1)
        {
            yield return new Chart(
                "Cost by year",
                new("Year of cover", ValueKind.Count),
                new("Expected cost per unit", ValueKind.Money),
                [Series.Of("", Mark.Bars, price.CostByYear, year => year.Year, year => year.ExpectedCost)]
            );
        }
    }
}
