namespace Warrantor.Planning.Search;

/// <summary>Finds the bounds that hold profit back, by stepping past each one that the plan sits on.</summary>
internal sealed class BoundsReview(ProfitModel model, Decisions chosen, CancellationToken cancellation)
{
    private const int Price = 0,
        BaseWarranty = 1,
        ExtendedWarranty = 2,
        ExtendedPrice = 3,
        RepairLevel = 4,
        PerfectShare = 5,
        ImperfectShare = 6;
    private const double ShareStep = 0.05;
    private readonly Ledger ledger = model.Ledger;

    public List<BindingBound> Binding()
    {
        var found = new List<BindingBound>();
        var all = ledger.Scenario.Decisions.All;
        for (var index = 0; index < all.Length; index++)
        {
            var value = chosen.All[index];
            var direction =
                all[index].IsFixed ? 0
                : value == all[index].Max ? 1
                : value == all[index].Min ? -1
                : 0;
            var step = index switch
            {
                Price or ExtendedPrice => 0.01 * value,
                BaseWarranty or ExtendedWarranty => 1,
                _ => ShareStep,
            };
            var relaxed = Math.Clamp(value + (direction * step), 0, index >= RepairLevel ? 1 : double.MaxValue);
            if (relaxed != value && Gain(index, relaxed) is var gain && gain > 1e-7 * Math.Abs(Profit(index, chosen)))
            {
                found.Add(
                    new()
                    {
                        Decision = Decisions.Names[index],
                        Bound = direction > 0 ? "max" : "min",
                        Value = value,
                        RelaxedTo = relaxed,
                        Gain = gain,
                    }
                );
            }
        }

        return [.. found.OrderByDescending(bound => bound.Gain)];
    }

    private double Gain(int index, double relaxed)
    {
        var values = chosen.All;
        var step = relaxed - values[index];
        values[index] = relaxed;
        if (values[BaseWarranty] + values[ExtendedWarranty] > ledger.Scenario.ServicePeriods)
        {
            // Cover past the horizon would look free, so the last step inside it stands in for the next.
            values[index] -= 2;
            return Profit(index, chosen) - Profit(index, Decisions.From(values));
        }

        var best = Profit(index, Decisions.From(values));
        if (index is PerfectShare or ImperfectShare)
        {
            // One share can also move at the other's expense.
            var other = PerfectShare + ImperfectShare - index;
            values[other] = ledger.Scenario.Decisions.All[other].Clamp(values[other] - step);
            best = Math.Max(best, Profit(index, Decisions.From(values)));
        }

        return best - Profit(index, chosen);
    }

    // Prices follow a change in any other decision.
    private double Profit(int index, Decisions decisions)
    {
        if (decisions.PerfectShare + decisions.ImperfectShare > 1 + Repairs.RepairMix.ShareRounding)
        {
            return double.NegativeInfinity;
        }

        var under = index >= RepairLevel ? ProfitModel.Approximate(ledger, decisions, 1e-4, cancellation) : model;
        return index is Price or ExtendedPrice
            ? under.Evaluate(decisions).Profit
            : new PriceSearch(under).Best(decisions).Profit;
    }
}
