using Warrantor.Maintenance;

namespace Warrantor.Reports.Describing;

internal static class MaintainCharts
{
    public static IEnumerable<Picture> Of(MaintainResult result)
    {
        var reliability = new Axis("Mission reliability", ValueKind.Percent);
        Series[] dots =
            result.FrontierSize <= 60
                ? [Series.Of("", Mark.Dots, result.Frontier, plan => plan.Cost, plan => plan.Reliability)]
                : [];
        yield return new Chart(
            "The frontier of cost against reliability",
            new("Cost of the break", ValueKind.Money),
            reliability,
            [
                Series.Of(
                    "The best for each budget",
                    Mark.Steps,
                    result.Frontier,
                    plan => plan.Cost,
                    plan => plan.Reliability
                ),
                .. dots,
                Series.Chosen("This plan", result.Plan.Cost, result.Plan.Reliability),
            ]
        );
        var weakest = result.Importance.Take(6).ToList();
        yield return new Chart(
            "Reliability gained if a component could not fail",
            new("Component") { Categories = [.. weakest.Select(each => each.Component)] },
            new("Gain", ValueKind.Percent),
            [Series.Of("", Mark.Bars, weakest.Index(), each => each.Index, each => each.Item.Improvement)]
        );
        foreach (
            var (side, payoff) in result.Contract is null
                ? []
                : new (string, Func<Payoffs?, double?>)[]
                {
                    ("customer", payoffs => payoffs?.Customer),
                    ("shop", payoffs => payoffs?.Shop),
                }
        )
        {
            var menu = result.Contract!.Menu.Where(offer => offer.Reliability > 0).ToList();
            yield return new Chart(
                $"What the {side} gets",
                reliability with
                {
                    Label = "Reliability promised",
                },
                new("Payoff", ValueKind.Money),
                [
                    Series.Of(
                        "With the contract",
                        Mark.Line,
                        menu,
                        offer => offer.Reliability,
                        offer => payoff(offer.WithContract)
                    ),
                    Series.Of(
                        "Paying per repair",
                        Mark.Dashes,
                        menu,
                        offer => offer.Reliability,
                        offer => payoff(offer.PerRepair),
                        2
                    ),
                    Series.Chosen(
                        "The contract at the goal",
                        result.Contract.Reliability,
                        payoff(result.Contract.WithContract) ?? double.NaN
                    ),
                ]
            );
        }
    }
}
