using Warrantor.Numerics;
using Warrantor.Pricing;

namespace Warrantor.Reports.Describing;

internal static class PriceCharts
{
    // The curves run on to these multiples of the warranty's length, and of the highest price that anyone pays.
    private const double LongestLength = 1.5;
    private const double HighestPrice = 1.1;
    private const int LengthsTried = 13;

    public static IEnumerable<Picture> Of(PriceResult price, RunOptions run)
    {
        if (price.Scenario.Warranty.Length > 0)
        {
            yield return CostAgainstLength(price, run);
        }

        if (price.BestOffer is { } best)
        {
            yield return new Chart(
                "Profit against price",
                new("Price of the warranty", ValueKind.Money),
                new("Profit per unit sold", ValueKind.Money),
                [
                    new("Profit", Mark.Line, Sawtooth(price)),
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

    private static Chart CostAgainstLength(PriceResult price, RunOptions run)
    {
        var terms = price.Scenario.Warranty;
        Spot CostAt(double length) =>
            new(length, length == 0 ? 0 : Pricer.CostAtLength(price, length, run) ?? double.NaN);
        var costs = Workers.Map(Spans.Evenly(0, LongestLength * terms.Length, LengthsTried), run, CostAt);
        var hasOtherLimits = terms is { UsageLimit: not null } or { Policy: WarrantyPolicy.Combined };
        return new Chart(
            "Cost against the warranty's length",
            new($"Length ({price.TimeUnit.Plural()})"),
            new("Expected cost per unit", ValueKind.Money),
            [new("Expected cost", Mark.Line, costs), Series.Chosen("This warranty", terms.Length, price.ExpectedCost)]
        )
        {
            Note = hasOtherLimits ? "The other terms grow in proportion to the length." : null,
        };
    }

    // Profit rises in a line up to each buyer's price, and drops just past it.
    private static Spot[] Sawtooth(PriceResult price)
    {
        var teeth = new List<Spot>();
        var from = 0.0;
        foreach (var offer in price.ProfitCurve.Where(offer => offer.Price > 0))
        {
            teeth.Add(new(from, offer.Uptake * (from - price.ExpectedCost)));
            from = offer.Price!.Value;
            teeth.Add(new(from, offer.ProfitPerUnit));
        }

        return [.. teeth, new(from, 0), new(HighestPrice * from, 0)];
    }
}
