using Warrantor.Numerics;

namespace Warrantor.Planning;

/// <summary>Profit as one decision moves across its range, or around its value if it was fixed, with the others held.</summary>
internal sealed record ProfitProfile(string Decision, double Chosen, (double Value, double Profit)[] Points)
{
    public static IEnumerable<ProfitProfile> Of(PlanResult plan, CancellationToken cancellation)
    {
        var (ledger, chosen) = (new Ledger(plan.Scenario, plan.Published), plan.Decisions);
        var model = ProfitModel.Exact(ledger, chosen, cancellation);
        foreach (var (index, name) in Decisions.Names.Index())
        {
            var (value, isLength, isMix) = (
                chosen.All[index],
                name.EndsWith("warranty", StringComparison.Ordinal),
                index >= Array.IndexOf(Decisions.Names, "repair_level")
            );
            var range =
                plan.Scenario.Decisions.All[index] is { IsFixed: false } free ? free
                : isMix ? Bounds.Between(0, 1)
                : Bounds.Between((isLength ? 0.5 : 0.8) * value, (isLength ? 1.5 : 1.2) * value);
            double Profit(double moved)
            {
                cancellation.ThrowIfCancellationRequested();
                var values = chosen.All;
                values[index] = moved;

                // One share gives way to the other, as far as its own bound.
                var other = name == "perfect_share" ? ^1 : ^2;
                values[other] = Math.Min(values[other], 1 - values[name == "perfect_share" ? ^2 : ^1]);
                var decisions = Decisions.From(values);
                return
                    decisions.BaseWarranty + decisions.ExtendedWarranty > plan.Scenario.ServicePeriods
                    || values[other] < plan.Scenario.Decisions.All[other].Min - 1e-9
                    ? double.NaN
                    : (isMix && moved != value ? ProfitModel.Approximate(ledger, decisions, 3e-4, cancellation) : model)
                        .Evaluate(decisions)
                        .Profit;
            }

            (double, double Profit)[] points =
            [
                .. Spans
                    .Evenly(range.Min, range.Max, isMix ? 11 : 61)
                    .Select(at => isLength ? Math.Round(at) : at)
                    .Append(value)
                    .Distinct()
                    .Order()
                    .Select(at => (at, Profit(at))),
            ];
            if (
                points.Any(point => Math.Abs(point.Profit - plan.Profit) > 1e-7 * Math.Abs(plan.Profit))
                && !(name == "repair_level" && chosen.ImperfectShare == 0)
            )
            {
                yield return new(name, value, points);
            }
        }
    }
}
