using Warrantor.Resale;

namespace Warrantor.Reports.Describing;

internal static class ResaleCharts
{
    // A figure that spans more than this factor goes on a log scale.
    private const double WidestLinear = 100;

    public static IEnumerable<Picture> Of(ResaleResult resale, RunOptions run)
    {
        var curve = resale.Curve.Count > 0 ? resale.Curve : ResaleMarket.CurveAround(resale, run);
        if (curve.Count < 2)
        {
            return [];
        }

        Chart Against(string title, Axis y, Func<ResaleOutcome, double?> figure, params Series[] others)
        {
            var line = Series.Of(y.Label, Mark.Line, curve, at => at.Age, figure);
            var chosen = Series.Chosen("This deal", resale.Age, figure(resale.Outcome) ?? double.NaN);
            return new Chart(title, new($"Age when bought ({resale.TimeUnit.Plural()})"), y, [line, .. others, chosen]);
        }

        Chart Wide(string title, Axis y, Func<ResaleOutcome, double?> figure)
        {
            var least = curve.Min(figure);
            var needsLog = least > 0 && curve.Max(figure) > WidestLinear * least;
            return Against(title, needsLog ? y with { Scale = Scale.Log } : y with { FromZero = true }, figure);
        }

        var cost = new Axis("Customer's cost", ValueKind.Money) { FromZero = true };
        var price = Series.Of("Price", Mark.Dashes, curve, at => at.Age, at => at.Price, colour: 2);
        return
        [
            Against("Customer's cost against age", cost, at => at.CustomerCost, price),
            Against("Cost per year of use", new("Cost per year", ValueKind.Money), at => at.CostPerYear),
            Wide("Demand against age", new("Units", ValueKind.Count), at => at.Demand),
            Wide("Dealer's profit against age", new("Profit", ValueKind.Money), at => at.DealerProfit),
        ];
    }
}
