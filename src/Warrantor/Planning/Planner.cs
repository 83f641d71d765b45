using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Planning.Search;

namespace Warrantor.Planning;

/// <summary>
/// Plans a product's price, warranties, repairs and spares together, after Afsahi, Husseinzadeh Kashan and Ostadi.
/// </summary>
public static class Planner
{
    // Enough for a usable standard error when the paper's method is asked to evaluate a fixed plan.
    private const int FixedPlanRuns = 100;

    /// <summary>
    /// Finds the most profitable decisions within the scenario's bounds, or evaluates them if all are fixed.
    /// </summary>
    /// <exception cref="InvalidInputException">An input is out of range or contradicts another.</exception>
    /// <exception cref="NoAnswerException">Failures cannot be computed accurately, or the figures overflow.</exception>
    public static PlanResult Plan(PlanScenario scenario, PlanOptions? options = null, RunOptions? run = null)
    {
        InputCheck.Require(scenario);
        InputCheck.Require(options ??= new());
        InputCheck.Require(run ??= new());
        var ledger = new Ledger(scenario, run.Published);
        var isFixed = scenario.Decisions.All.All(bounds => bounds.IsFixed);
        var (found, evaluations) = isFixed ? ([scenario.Decisions.Lowest], 0) : Search(ledger, options, run);

        var models = Workers.Map(found, run, decisions => ProfitModel.Exact(ledger, decisions, run.Cancellation));
        var plans = models.Zip(found, (model, decisions) => model.Evaluate(decisions)).ToArray();
        if (!plans.All(each => double.IsFinite(each.Profit)))
        {
            throw NoAnswerException.Overflow();
        }

        var plan = plans.MaxBy(each => each.Profit)!;
        var chosen = models[Array.IndexOf(plans, plan)];
        var binding = new BoundsReview(chosen, plan.Decisions, run.Cancellation).Binding();
        var runs = options.Simulate ?? (isFixed && options.Method == PlanMethod.MonteCarlo ? FixedPlanRuns : 0);
        var search = new SearchSummary
        {
            Optimizer = options.Chosen,
            Method = options.Method,
            Evaluations = evaluations,
            RunProfits = [.. plans.Select(each => each.Profit)],
        };
        return ResultOf(chosen, plan) with
        {
            Method = Describe(isFixed, options),
            Warnings = [.. new PlanWarnings(chosen, plan).All(isFixed ? null : options.Chosen, binding)],
            Published = run.Published,
            BindingBounds = binding,
            Search = isFixed ? null : search,
            Simulation = runs > 0 ? new PlanSimulator(ledger, run).Risk(plan, runs) : null,
        };
    }

    private static PlanResult ResultOf(ProfitModel model, Evaluation plan)
    {
        var scenario = model.Ledger.Scenario;
        var rates = new MoneyRates(scenario.Inflation, scenario.DiscountRate);
        var lastLot = Array.FindLastIndex(plan.Spares.Made, lot => lot > 0);
        var periods = Periods(model, plan);
        double CostOf(Func<PlanPeriod, double> repairs) =>
            model.MeanCost * Spans.Dot(Array.ConvertAll(periods, period => repairs(period)), model.Ledger.Inflated);
        return new()
        {
            Scenario = scenario,
            TimeUnit = scenario.TimeUnit,
            YearlyRates = YearlyRates.Of(rates, RatePeriod.Of(scenario.TimeUnit)),
            Lifetime = scenario.Lifetime,
            Decisions = plan.Decisions,
            Today = TodaysTerms.Compare(model, plan),
            Breakdown = plan.Breakdown,
            BaseWarrantyCost = CostOf(period => period.BaseRepairs),
            ExtendedWarrantyCost = CostOf(period => period.ExtendedRepairs),
            ExtendedUptake = plan.Uptake,
            LastTimeBuyPeriod = scenario.Spares.LastProductionPeriod is null || lastLot < 0 ? null : lastLot + 1,
            Periods = periods,
        };
    }

    private static (Decisions[] Found, long Evaluations) Search(Ledger ledger, PlanOptions options, RunOptions run)
    {
        if (options.Chosen != PlanOptimizer.Structured)
        {
            return (new HeuristicSearch(ledger, options, run).Find(), (long)options.Evaluations * options.Runs);
        }

        var search = new StructuredSearch(ledger, run);
        return ([search.Find()], search.MixesTried);
    }

    private static string Describe(bool isFixed, PlanOptions options) =>
        "Profit is exact: expected failures are computed to 0.01 %, not simulated. "
        + (isFixed ? "Every decision was given." : DescribeSearch(options));

    private static string DescribeSearch(PlanOptions options)
    {
        if (options.Chosen == PlanOptimizer.Structured)
        {
            return "The decisions are the best that a structured global search found; it is not a proof.";
        }

        var optimizer = options.Chosen.ToString().ToUpperInvariant();
        var kind = options.Method == PlanMethod.Exact ? "exact" : "simulated";
        return Text.Of($"The decisions come from {optimizer} with {options.Evaluations:N0} {kind} evaluations a run.");
    }

    private static PlanPeriod[] Periods(ProfitModel model, Evaluation plan)
    {
        var ledger = model.Ledger;
        var activity = plan.Activity;
        var underBase = model.Evaluate(plan.Decisions, uptake: 0).Activity.Covered;
        return Spans.Tabulate(ledger.Periods, t =>
        {
            var repairs = activity.Covered[t] + activity.Paid[t];
            var presentValue = ledger.Account(plan.Decisions, activity, plan.Spares, t..(t + 1)).Profit;
            return new PlanPeriod
            {
                Period = t + 1,
                Price = t < ledger.Scenario.SalesPeriods ? ledger.Scenario.PriceIn(t, plan.Decisions.Price) : null,
                Sold = activity.Sold[t],
                Failures = activity.Failures[t],
                BaseRepairs = underBase[t],
                ExtendedRepairs = Math.Max(0, activity.Covered[t] - underBase[t]),
                PaidRepairs = activity.Paid[t],
                PerfectRepairs = repairs * model.Mix.PerfectShare,
                ImperfectRepairs = repairs * model.Mix.ImperfectShare,
                MinimalRepairs = repairs * model.Mix.MinimalShare,
                SparesUsed = activity.SparesUsed[t],
                SparesMade = plan.Spares.Made[t],
                Stock = plan.Spares.Stock[t],
                CashFlow = presentValue / ledger.Discount[t],
                PresentValue = presentValue,
            };
        });
    }
}
