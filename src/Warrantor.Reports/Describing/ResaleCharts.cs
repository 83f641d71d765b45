using Warrantor.Resale;

namespace Warrantor.Reports.Describing;

internal static class ResaleCharts
{
    public static IEnumerable<Picture> Of(ResaleResult resale, RunOptions run)
    {
        var curve = resale.Curve.Count > 0 ? resale.Curve : ResaleMarket.CurveAround(resale, run);
        Chart Against(string title, Axis y, Func<ResaleOutcome, double?> figure, params Series[] others) =>
            new(
                title,
                new($"Age when bought ({resale.TimeUnit.Plural()})"),
                y,
                [
                    Series.Of(y.Label, Mark.Line, curve, at => at.Age, figure),
                    .. others,
                    Series.Chosen("This deal", resale.Age, figure(resale.Outcome) ?? double.NaN),
                ]
            );
        Axis Wide(string label, ValueKind kind, Func<ResaleOutcome, double?> figure) =>
            curve.Min(figure) is > 0 and var least && curve.Max(figure) > 100 * least
                ? new(label, kind, Scale.Log)
                : new(label, kind) { FromZero = true };
        return curve.Count < 2
            ? []
            :
            [
                Against(
                    "Customer's cost against age",
                    new("Customer's cost", ValueKind.Money) { FromZero = true },
                    at => at.CustomerCost,
                    Series.Of("Price", Mark.Dashes, curve, at => at.Age, at => at.Price, 2)
                ),
                Against("Cost per year of use", new("Cost per year", ValueKind.Money), at => at.CostPerYear),
                Against("Demand against age", Wide("Units", ValueKind.Count, at => at.Demand), at => at.Demand),
                Against("Dealer's profit against age", Wide("Profit", ValueKind.Money, at => at.DealerProfit), at =>
                    at.DealerProfit
                ),
            ];
    }
}
