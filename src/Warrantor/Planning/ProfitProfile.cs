using Warrantor.Numerics;

namespace Warrantor.Planning;

/// <summary>
/// Profit as one decision moves across its range, or around its value if it was fixed, with the others held.
/// </summary>
internal sealed record ProfitProfile(string Decision, double Chosen, (double Value, double Profit)[] Points)
{
    private const int CheapPoints = 61;
    private const int PointsOfMix = 11;
    private const double Tolerance = 3e-4;
    private const double ShareRounding = 1e-9;

    // As shares of the value, and of the profit.
    private const double ReachOfLength = 0.5;
    private const double ReachOfPrice = 0.2;
    private const double LeastEffect = 1e-7;

    /// <summary>For each decision that has an effect.</summary>
    public static IEnumerable<ProfitProfile> Of(PlanResult plan, CancellationToken cancellation)
    {
        var chosen = plan.Decisions;
        var model = ProfitModel.Exact(new Ledger(plan.Scenario, plan.Published), chosen, cancellation);
        foreach (var lever in Levers.All.Where(lever => lever != Lever.RepairLevel || chosen.ImperfectShare > 0))
        {
            (double, double Profit)[] points =
            [
                .. Values(plan, lever).Select(value => (value, Profit(model, chosen, lever, value, cancellation))),
            ];
            if (points.Any(point => Math.Abs(point.Profit - plan.Profit) > LeastEffect * Math.Abs(plan.Profit)))
            {
                yield return new(lever.Key(), chosen[lever], points);
            }
        }
    }

    private static IEnumerable<double> Values(PlanResult plan, Lever lever)
    {
        var value = plan.Decisions[lever];
        var reach = lever.IsLength() ? ReachOfLength : ReachOfPrice;
        var range =
            plan.Scenario.Decisions[lever] is { IsFixed: false } free ? free
            : lever.IsOfMix() ? Bounds.Between(0, 1)
            : Bounds.Between((1 - reach) * value, (1 + reach) * value);
        var grid = Spans.Evenly(range.Min, range.Max, lever.IsOfMix() ? PointsOfMix : CheapPoints);
        return grid.Select(at => lever.IsLength() ? Math.Round(at) : at).Append(value).Distinct().Order();
    }

    /// <summary>Not a number where the decision cannot have that value.</summary>
    private static double Profit(
        ProfitModel model,
        Decisions chosen,
        Lever lever,
        double value,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var scenario = model.Ledger.Scenario;
        var moved = chosen.With(lever, value);

        // One share gives way to the other, as far as its own bound.
        if (lever.OtherShare() is { } other)
        {
            moved = moved.With(other, Math.Min(moved[other], 1 - value));
            if (moved[other] < scenario.Decisions[other].Min - ShareRounding)
            {
                return double.NaN;
            }
        }

        var isOtherMix = lever.IsOfMix() && value != chosen[lever];
        var under = isOtherMix ? ProfitModel.Approximate(model.Ledger, moved, Tolerance, cancellation) : model;
        return moved.Cover > scenario.ServicePeriods ? double.NaN : under.Evaluate(moved).Profit;
    }
}
