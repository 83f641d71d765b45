using Warrantor.Maintenance;

namespace Warrantor.Reports.Describing;

internal static class MaintainCharts
{
    private const int MostDots = 60;
    private const int MostBars = 6;

    public static IEnumerable<Picture> Of(MaintainResult result)
    {
        if (SystemDiagram.Of(result) is { } diagram)
        {
            yield return diagram;
        }

        yield return Frontier(result);
        yield return Weakest(result);
        if (result.Contract is { } game)
        {
            yield return Payoffs(game, "customer", payoffs => payoffs?.Customer);
            yield return Payoffs(game, "shop", payoffs => payoffs?.Shop);
        }
    }

    private static Chart Frontier(MaintainResult result)
    {
        Series Plans(string name, Mark mark) =>
            Series.Of(name, mark, result.Frontier, plan => plan.Cost, plan => plan.Reliability);
        Series[] dots = result.FrontierSize <= MostDots ? [Plans("", Mark.Dots)] : [];
        var chosen = Series.Chosen("This plan", result.Plan.Cost, result.Plan.Reliability);
        return new Chart(
            "The frontier of cost against reliability",
            new("Cost of the break", ValueKind.Money),
            new("Mission reliability", ValueKind.Percent),
            [Plans("The best for each budget", Mark.Steps), .. dots, chosen]
        );
    }

    private static Chart Weakest(MaintainResult result)
    {
        var weakest = result.Importance.Take(MostBars).ToList();
        return new Chart(
            "Reliability gained if a component could not fail",
            new("Component") { Categories = [.. weakest.Select(each => each.Component)] },
            new("Gain", ValueKind.Percent),
            [Series.Of("", Mark.Bars, weakest.Index(), each => each.Index, each => each.Item.Improvement)]
        );
    }

    private static Chart Payoffs(ContractResult game, string side, Func<Payoffs?, double?> payoff)
    {
        var menu = game.Menu.Where(offer => offer.Reliability > 0).ToList();
        Series Line(string name, Mark mark, Func<ContractOffer, Payoffs?> option, int colour) =>
            Series.Of(name, mark, menu, offer => offer.Reliability, offer => payoff(option(offer)), colour);
        return new Chart(
            $"What the {side} gets",
            new("Reliability promised", ValueKind.Percent),
            new("Payoff", ValueKind.Money),
            [
                Line("With the contract", Mark.Line, offer => offer.WithContract, colour: 0),
                Line("Paying per repair", Mark.Dashes, offer => offer.PerRepair, colour: 2),
                Series.Chosen("The contract at the goal", game.Reliability, payoff(game.WithContract) ?? double.NaN),
            ]
        );
    }
}
