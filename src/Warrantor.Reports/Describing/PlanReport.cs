using Warrantor.Planning;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class PlanReport
{
    // As a share of the profit: two that differ by less are the same but for rounding.
    private const double SameProfit = 1e-9;

    public static Report Describe(PlanResult plan, RunOptions run) =>
        new("Warranty plan", Recommend(plan), [.. Sections(plan).OfType<Section>()], plan)
        {
            Headlines =
            [
                new("Expected profit", Money(plan.Profit)),
                new("Price", Money(plan.Decisions.Price)),
                new("Base warranty", Count(plan.Decisions.BaseWarranty), plan.TimeUnit.Plural()),
                new("Extended warranty", Count(plan.Decisions.ExtendedWarranty), plan.TimeUnit.Plural()),
                new("Units sold", Count(plan.UnitsSold)),
            ],
            Pictures = () => PlanCharts.Of(plan, run.Cancellation),
        };

    // A cent over what a kind of buyer will pay loses them all.
    private static Value ExtendedPrice(PlanResult plan) =>
        plan.Scenario.ExtendedUptake?.Buyers is null
            ? Money(plan.Decisions.ExtendedPrice)
            : AtMost(plan.Decisions.ExtendedPrice);

    private static string Recommend(PlanResult plan)
    {
        var chosen = plan.Decisions;
        var cover =
            chosen.BaseWarranty == 0
                ? "no base warranty"
                : $"{Words.Span(chosen.BaseWarranty, plan.TimeUnit)} of warranty";
        var extension =
            plan.ExtendedUptake > 0
                ? $"{Words.Span(chosen.ExtendedWarranty, plan.TimeUnit)} more on offer for {ExtendedPrice(plan)}"
                : "no extension sold";
        var terms = $"at {Money(chosen.Price)} with {cover} and {extension}";
        var answer =
            plan.UnitsSold == 0 ? $"Nothing is sold {terms}, so there is no profit."
            : plan.Search is null ? $"Selling {terms} gives an expected profit of {Money(plan.Profit)}."
            : $"Sell {terms}, for an expected profit of {Money(plan.Profit)}.";
        return Words.Sentences(Gain(plan.Today), answer, BreakEven(plan))!;
    }

    private static string? Gain(AgainstToday? today)
    {
        if (today is null)
        {
            return null;
        }

        var size = Math.Abs(today.Gain);
        var share = today.Profit > 0 ? $" ({Percent(size / today.Profit, 2)})" : "";
        return size <= SameProfit * Math.Abs(today.Profit) ? "This earns the same as today's terms."
            : today.Gain > 0 ? $"This gains {Money(size)}{share} over today's terms."
            : $"This loses {Money(size)}{share} against today's terms.";
    }

    private static string? BreakEven(PlanResult plan)
    {
        if (plan.Today is not { BreakEven: { } even } today)
        {
            return null;
        }

        var change =
            $"At today's price, {Words.Span(even.BaseWarranty, plan.TimeUnit)} of warranty in place of "
            + $"{Count(today.Decisions.BaseWarranty)}";
        return even.ExtraSalesNeeded switch
        {
            null => $"{change} would not break even at any sales.",
            <= 0 => $"{change} breaks even with no extra sales.",
            var needed => $"{change} needs {Percent(needed, 2)} more sales to break even, and the elasticity gives "
                + $"{Percent(even.ExtraSalesExpected, 2)}.",
        };
    }

    private static Section?[] Sections(PlanResult plan) =>
        [
            Chosen(plan),
            Today(plan),
            ByLine(plan),
            Lots(plan),
            Bounds(plan),
            Volumes(plan),
            Runs(plan.Search),
            plan.Simulation is { } risk ? Risk(risk) : null,
            Periods(plan, Words.Capital(plan.TimeUnit.Singular())),
        ];

    private static Figures Chosen(PlanResult plan)
    {
        var chosen = plan.Decisions;
        var minimalShare = Math.Round(Math.Max(0, 1 - chosen.PerfectShare - chosen.ImperfectShare), 9);
        return new Figures(
            "Decisions",
            [
                new("Price", Money(chosen.Price)),
                new("Base warranty", Count(chosen.BaseWarranty), plan.TimeUnit.Plural()),
                new("Extended warranty", Count(chosen.ExtendedWarranty), plan.TimeUnit.Plural()),
                new("Extended price", chosen.ExtendedWarranty > 0 ? ExtendedPrice(plan) : default),
                new("Perfect repairs", Percent(chosen.PerfectShare)),
                new("Imperfect repairs", Percent(chosen.ImperfectShare)),
                new("Minimal repairs", Percent(minimalShare)),
                new(
                    "Repair level",
                    Number(chosen.ImperfectShare > 0 ? chosen.RepairLevel : null, 3),
                    "0 thorough, 1 minimal"
                ),
            ]
        );
    }

    private static Figures? Today(PlanResult plan) =>
        plan.Today is not { } today
            ? null
            : new Figures(
                "Against today's terms",
                [
                    new("Today's price", Money(today.Decisions.Price)),
                    new("Today's base warranty", Count(today.Decisions.BaseWarranty), plan.TimeUnit.Plural()),
                    new("Units sold on them", Count(today.UnitsSold)),
                    new("Profit on them", Money(today.Profit)),
                    new("Gain", Money(today.Gain)) { IsTotal = true },
                ]
            )
            {
                Note = plan.Scenario.ExtendedUptake is { Today: null }
                    ? "Both have the plan's repairs and its extension, so the gain is from price and base warranty "
                        + "alone."
                    : "Both have the plan's repairs, so the gain is from prices and warranties alone.",
            };

    private static Figures ByLine(PlanResult plan)
    {
        var lines = plan.Breakdown;
        var onPaid = plan.PaidRepairs > 0 ? lines.RepairCost - plan.BaseWarrantyCost - plan.ExtendedWarrantyCost : 0;
        return new Figures(
            "Profit by line, at present value",
            [
                new("Sales", Money(lines.SalesRevenue)),
                new("Extended warranties", Money(lines.ExtendedRevenue)),
                new("Paid repairs", Money(lines.RepairRevenue)),
                new("Production", Money(-lines.ProductionCost)),
                new("Work under base warranty", Money(-plan.BaseWarrantyCost)),
                new("Work under extensions", Money(-plan.ExtendedWarrantyCost)),
                new("Work on paid repairs", Money(-onPaid)),
                new("Spares", Money(-lines.SparesCost)),
                new("Goodwill", Money(-lines.GoodwillCost)),
                new("Profit", Money(plan.Profit)) { IsTotal = true },
            ]
        )
        {
            Note = RateWords.Of(plan.YearlyRates),
        };
    }

    private static Table? Lots(PlanResult plan)
    {
        var table = Table.Of(
            "Lots of spares",
            plan.Periods.Where(row => row.SparesMade > 0),
            (Words.Capital(plan.TimeUnit.Singular()), row => Count(row.Period)),
            ("Parts", row => Count(row.SparesMade))
        );
        var note = plan.LastTimeBuyPeriod is { } last
            ? $"The lot in {plan.TimeUnit.Singular()} {last} is the last-time buy."
            : null;
        return plan.SpareLots == 0 ? null : table with { Note = note };
    }

    private static Table? Bounds(PlanResult plan)
    {
        var table = Table.Of(
            "Bounds that hold profit back",
            plan.BindingBounds,
            ("Bound", bound => $"{bound.Decision} {bound.Bound}"),
            ("Now", bound => Number(bound.Value)),
            ("If it were", bound => Number(bound.RelaxedTo)),
            ("Profit gained", bound => Money(bound.Gain))
        );
        return plan.BindingBounds.Count == 0 ? null : table with { IsMixed = true };
    }

    private static Figures Volumes(PlanResult plan) =>
        new(
            "Volumes",
            [
                new("Units sold", Count(plan.UnitsSold)),
                new("Buyers who extend", Percent(plan.ExtendedUptake)),
                new("Repairs under warranty", Count(plan.CoveredRepairs)),
                new("Paid repairs", Count(plan.PaidRepairs)),
                new("Spares made", Count(plan.Periods.Sum(row => row.SparesMade))),
            ]
        )
        {
            Note = $"Lifetime, in {plan.TimeUnit.Plural()}: {Words.Of(plan.Lifetime)}.",
        };

    private static Figures? Runs(SearchSummary? search) =>
        search is not { RunProfits.Count: > 1 }
            ? null
            : new Figures(
                "Runs of the search",
                [
                    new("Runs", Count(search.RunProfits.Count)),
                    new("Mean profit", Money(search.MeanProfit)),
                    new("Best profit", Money(search.BestProfit)),
                ]
            );

    private static Figures Risk(PlanSimulation risk) =>
        new(
            "Risk, by simulation",
            [
                new("Runs", Count(risk.Runs)),
                new("Mean profit", Money(risk.Profit.Mean)),
                new("Its standard error", Money(risk.Profit.StandardError)),
                new("Standard deviation", Money(risk.Profit.Sd)),
                new("5th percentile", Money(risk.Profit.P05)),
                new("Median", Money(risk.Profit.P50)),
                new("95th percentile", Money(risk.Profit.P95)),
                new("Chance of ever running out of spares", Percent(risk.StockoutProbability)),
                new("Parts short in a run, on average", Count(risk.PartsShort)),
            ]
        )
        {
            Note =
                "This is the chance in failures and uptake alone: sales, costs and the lifetime are taken as known. "
                + "spares.service_level adds safety stock.",
        };

    private static Table Periods(PlanResult plan, string period) =>
        Table.Of(
            "Period by period",
            plan.Periods,
            (period, row => Count(row.Period)),
            ("Price", row => Money(row.Price)),
            ("Sold", row => Count(row.Sold)),
            ("Base repairs", row => Count(row.BaseRepairs)),
            ("Extended repairs", row => Count(row.ExtendedRepairs)),
            ("Paid repairs", row => Count(row.PaidRepairs)),
            ("Perfect", row => Count(row.PerfectRepairs)),
            ("Imperfect", row => Count(row.ImperfectRepairs)),
            ("Minimal", row => Count(row.MinimalRepairs)),
            ("Spares made", row => Count(row.SparesMade)),
            ("Stock", row => Count(row.Stock)),
            ("Cash flow", row => Money(row.CashFlow)),
            ("Present value", row => Money(row.PresentValue))
        ) with
        {
            IsDetail = true,
            IsMain = true,
        };
}
