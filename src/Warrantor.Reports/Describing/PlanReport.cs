using Warrantor.Planning;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class PlanReport
{
    public static Report Describe(PlanResult plan, RunOptions run) =>
        new("Warranty plan", Recommend(plan), [.. Sections(plan)], plan)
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
        var (chosen, unit) = (plan.Decisions, plan.TimeUnit);
        var cover =
            chosen.BaseWarranty == 0 ? "no base warranty" : $"{Words.Span(chosen.BaseWarranty, unit)} of warranty";
        var extension =
            plan.ExtendedUptake > 0
                ? $"{Words.Span(chosen.ExtendedWarranty, unit)} more on offer for {ExtendedPrice(plan)}"
                : "no extension sold";
        var terms = $"at {Money(chosen.Price)} with {cover} and {extension}";
        return plan.UnitsSold == 0 ? $"Nothing is sold {terms}, so there is no profit."
            : plan.Search is null ? $"Selling {terms} gives an expected profit of {Money(plan.Profit)}."
            : $"Sell {terms}, for an expected profit of {Money(plan.Profit)}.";
    }

    private static IEnumerable<Section> Sections(PlanResult plan)
    {
        var (chosen, lines, period) = (plan.Decisions, plan.Breakdown, Words.Capital(plan.TimeUnit.Singular()));
        yield return new Figures(
            "Decisions",
            [
                new("Price", Money(chosen.Price)),
                new("Base warranty", Count(chosen.BaseWarranty), plan.TimeUnit.Plural()),
                new("Extended warranty", Count(chosen.ExtendedWarranty), plan.TimeUnit.Plural()),
                new("Extended price", chosen.ExtendedWarranty > 0 ? ExtendedPrice(plan) : default),
                new("Perfect repairs", Percent(chosen.PerfectShare)),
                new("Imperfect repairs", Percent(chosen.ImperfectShare)),
                new(
                    "Minimal repairs",
                    Percent(Math.Round(Math.Max(0, 1 - chosen.PerfectShare - chosen.ImperfectShare), 9))
                ),
                new(
                    "Repair level",
                    Number(chosen.ImperfectShare > 0 ? chosen.RepairLevel : null, 3),
                    "0 thorough, 1 minimal"
                ),
            ]
        );
        yield return new Figures(
            "Profit by line, at present value",
            [
                new("Sales", Money(lines.SalesRevenue)),
                new("Extended warranties", Money(lines.ExtendedRevenue)),
                new("Paid repairs", Money(lines.RepairRevenue)),
                new("Production", Money(-lines.ProductionCost)),
                new("Repair work", Money(-lines.RepairCost)),
                new("Spares", Money(-lines.SparesCost)),
                new("Goodwill", Money(-lines.GoodwillCost)),
                new("Profit", Money(plan.Profit)) { IsTotal = true },
            ]
        )
        {
            Note = RateWords.Of(plan.YearlyRates),
        };
        if (plan.SpareLots > 0)
        {
            yield return Table.Of(
                "Lots of spares",
                plan.Periods.Where(row => row.SparesMade > 0),
                (period, row => Count(row.Period)),
                ("Parts", row => Count(row.SparesMade))
            ) with
            {
                Note = plan.LastTimeBuyPeriod is { } last
                    ? $"The lot in {plan.TimeUnit.Singular()} {last} is the last-time buy."
                    : null,
            };
        }

        if (plan.BindingBounds.Count > 0)
        {
            yield return Table.Of(
                "Bounds that hold profit back",
                plan.BindingBounds,
                ("Bound", bound => $"{bound.Decision} {bound.Bound}"),
                ("Now", bound => Number(bound.Value)),
                ("If it were", bound => Number(bound.RelaxedTo)),
                ("Profit gained", bound => Money(bound.Gain))
            ) with
            {
                IsMixed = true,
            };
        }

        yield return new Figures(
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
            Note = $"Lifetime, in {plan.TimeUnit.Plural()}: {plan.Lifetime}",
        };
        if (plan.Search is { RunProfits.Count: > 1 } search)
        {
            yield return new Figures(
                "Runs of the search",
                [
                    new("Runs", Count(search.RunProfits.Count)),
                    new("Mean profit", Money(search.MeanProfit)),
                    new("Best profit", Money(search.BestProfit)),
                ]
            );
        }

        if (plan.Simulation is { } risk)
        {
            yield return Risk(risk);
        }

        yield return Periods(plan, period);
    }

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
