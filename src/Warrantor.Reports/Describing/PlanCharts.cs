using Warrantor.Planning;

namespace Warrantor.Reports.Describing;

internal static class PlanCharts
{
    private const int Bins = 30;

    public static IEnumerable<Picture> Of(PlanResult plan, CancellationToken cancellation)
    {
        var time = new Axis(Words.Capital(plan.TimeUnit.Singular()), ValueKind.Count);
        var total = 0.0;
        Series ByPeriod(string name, Mark mark, Func<PlanPeriod, double?> figure, int colour = 0) =>
            Series.Of(name, mark, plan.Periods, period => period.Period, figure, colour);
        yield return new Chart(
            "Cash flow",
            time,
            new($"Cash flow per {plan.TimeUnit.Singular()}", ValueKind.Money),
            [ByPeriod("", Mark.Bars, period => period.CashFlow)]
        );
        yield return new Chart(
            "Profit so far, at present value",
            time,
            new("Profit", ValueKind.Money) { FromZero = true },
            [ByPeriod("", Mark.Line, period => total += period.PresentValue)]
        );
        yield return new Chart(
            "Repairs by cover",
            time,
            new($"Repairs per {plan.TimeUnit.Singular()}", ValueKind.Count),
            [
                ByPeriod("Base warranty", Mark.Bars, period => period.BaseRepairs),
                ByPeriod("Extended warranty", Mark.Bars, period => period.ExtendedRepairs, 2),
                ByPeriod("Paid", Mark.Bars, period => period.PaidRepairs, 3),
            ]
        );
        if (plan.SpareLots > 0)
        {
            yield return new Chart(
                "Lots of spares, and stock",
                time,
                new("Parts", ValueKind.Count),
                [
                    ByPeriod("Lot made", Mark.Bars, period => period.SparesMade, 3),
                    ByPeriod("Closing stock", Mark.Line, period => period.Stock),
                ]
            );
        }

        if (plan.Simulation?.Profit is { Sorted: [var least, .., var most] } spread && most > least)
        {
            yield return new Chart(
                "The spread of profit",
                new("Profit", ValueKind.Money),
                new("Share of runs", ValueKind.Percent),
                Histogram.Of("Simulated runs", spread.Sorted, Bins, spread.P05, spread.P95)
            );
        }

        foreach (var profile in ProfitProfile.Of(plan, cancellation))
        {
            yield return OfProfile(plan, profile);
        }
    }

    private static Chart OfProfile(PlanResult plan, ProfitProfile profile)
    {
        var label = Words.Label(profile.Decision);
        Axis axis = profile.Decision.Split('_')[^1] switch
        {
            "warranty" => new($"{label} ({plan.TimeUnit.Plural()})", ValueKind.Count),
            "share" => new($"{label} of repairs", ValueKind.Percent),
            "level" => new($"{label} (0 thorough, 1 minimal)"),
            _ => new(label, ValueKind.Money),
        };
        var held = Series.Of(
            "With the other decisions held",
            Mark.Line,
            profile.Points,
            at => at.Value,
            at => at.Profit
        );
        return new Chart(
            $"Profit against {label.ToLowerInvariant()}",
            axis,
            new("Profit", ValueKind.Money),
            [held, Series.Chosen("This plan", profile.Chosen, plan.Profit)]
        );
    }
}
