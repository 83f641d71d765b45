using Warrantor.Repairs;

namespace Warrantor.Planning.Search;

/// <summary>Finds the bounds that hold profit back, by stepping past each one that the plan sits on.</summary>
internal sealed class BoundsReview(ProfitModel model, Decisions chosen, CancellationToken cancellation)
{
    private const double ShareStep = 0.05;
    private const double Tolerance = 1e-4;

    // As a share of the price, and of the profit.
    private const double PriceStep = 0.01;
    private const double LeastGain = 1e-7;

    private readonly PlanScenario scenario = model.Ledger.Scenario;

    public List<BindingBound> Binding() =>
        [.. Levers.All.Select(Review).OfType<BindingBound>().OrderByDescending(bound => bound.Gain)];

    private BindingBound? Review(Lever lever)
    {
        var value = chosen[lever];
        var range = scenario.Decisions[lever];
        if (range.IsFixed || (value != range.Max && value != range.Min))
        {
            return null;
        }

        var step =
            lever.IsPrice() ? PriceStep * value
            : lever.IsLength() ? 1
            : ShareStep;
        var isAtMax = value == range.Max;
        var relaxed = Math.Clamp(isAtMax ? value + step : value - step, 0, lever.IsOfMix() ? 1 : double.MaxValue);
        if (relaxed == value)
        {
            return null;
        }

        var profit = Profit(lever, chosen);
        var gain = Gain(lever, relaxed, profit);
        return gain > LeastGain * Math.Abs(profit)
            ? new BindingBound
            {
                Decision = lever.Key(),
                Bound = isAtMax ? "max" : "min",
                Value = value,
                RelaxedTo = relaxed,
                Gain = gain,
            }
            : null;
    }

    private double Gain(Lever lever, double relaxed, double profit)
    {
        var moved = chosen.With(lever, relaxed);
        if (moved.Cover > scenario.ServicePeriods)
        {
            // Cover past the horizon would look free, so the last step inside it stands in for the next.
            return profit - Profit(lever, chosen.With(lever, chosen[lever] - 1));
        }

        var best = Profit(lever, moved);
        if (lever.OtherShare() is { } other)
        {
            // One share can also move at the other's expense.
            var left = scenario.Decisions[other].Clamp(chosen[other] - (relaxed - chosen[lever]));
            best = Math.Max(best, Profit(lever, moved.With(other, left)));
        }

        return best - profit;
    }

    // Prices follow a change in any other decision.
    private double Profit(Lever changed, Decisions decisions)
    {
        if (decisions.PerfectShare + decisions.ImperfectShare > 1 + RepairMix.ShareRounding)
        {
            return double.NegativeInfinity;
        }

        var under = changed.IsOfMix()
            ? ProfitModel.Approximate(model.Ledger, decisions, Tolerance, cancellation)
            : model;
        return changed.IsPrice() ? under.Evaluate(decisions).Profit : new PriceSearch(under).Best(decisions).Profit;
    }
}
