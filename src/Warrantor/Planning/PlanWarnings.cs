using Warrantor.Buyers;
using Warrantor.Planning.Search;

namespace Warrantor.Planning;

/// <summary>
/// What a reader must know about a plan before acting on it. <see cref="PlanMessages"/> has the words.
/// </summary>
internal sealed class PlanWarnings(ProfitModel model, Evaluation plan)
{
    // An imperfect repair that leaves no more than this share of the age is nearly a renewal.
    private const double ThoroughLevel = 0.25;

    // An elasticity was measured near today's price, and is a guess at this many times it, or at that share of it.
    private const double FarFromToday = 1.5;

    // Small rises in a price and in the failures, to see which way uptake and profit move.
    private const double LittleDearer = 1.001;
    private const double LittleWorse = 1.01;
    private const double Rounding = 1e-12;

    private readonly PlanScenario scenario = model.Ledger.Scenario;
    private readonly Decisions decisions = plan.Decisions;

    /// <param name="optimizer">The search that found the plan, or null if it was given.</param>
    /// <param name="binding">The bounds that hold its profit back.</param>
    public IEnumerable<string> All(PlanOptimizer? optimizer, IReadOnlyList<BindingBound> binding)
    {
        string?[] ofMethod =
        [
            model.Mix.PerfectKeepsAge ? PlanMessages.PublishedRepairs : null,
            optimizer is PlanOptimizer.Oio or PlanOptimizer.Pso ? PlanMessages.Heuristic : null,
        ];
        string?[] ofPlan = plan.Activity.Sold.All(sold => sold == 0)
            ? [PlanMessages.NothingSells(wasSearched: optimizer is not null, scenario.Demand)]
            :
            [
                plan.Profit < 0 ? PlanMessages.LosesMoney : null,
                binding.Count > 0 ? PlanMessages.OnBounds(binding) : null,
                .. OfSales(),
                .. OfExtension(),
                .. OfRepairs(),
            ];
        return ofMethod.Concat(ofPlan).OfType<string>();
    }

    private static bool IsFar(double price, double today) =>
        price > FarFromToday * today || FarFromToday * price < today;

    private string?[] OfSales()
    {
        var idle = plan.Activity.Sold.Take(scenario.SalesPeriods).Count(sold => sold == 0);
        var today = scenario.Demand.Today;
        var isFree = !scenario.Decisions.Price.IsFixed;
        return
        [
            idle > 0 && today is null ? PlanMessages.IdlePeriods(idle, scenario.SalesPeriods) : null,
            scenario.PriceIn(scenario.SalesPeriods - 1, decisions.Price) < 0 ? PlanMessages.PriceFallsBelowZero : null,
            isFree && today is null && scenario.Demand.PriceEffect == 0 ? PlanMessages.NoPriceEffect : null,
            isFree && today?.PriceElasticity <= 1 ? PlanMessages.Inelastic("demand.today.price_elasticity") : null,
            today is not null && IsFar(decisions.Price, today.Price)
                ? PlanMessages.FarPrice("price", decisions.Price / today.Price)
                : null,
        ];
    }

    private IEnumerable<string?> OfExtension()
    {
        foreach (var warning in Market.Warnings(scenario.ExtendedUptake?.Buyers ?? []))
        {
            yield return warning;
        }

        if (decisions.ExtendedWarranty > 0 && plan.Uptake < Tokens.LeastShare)
        {
            yield return PlanMessages.FewExtend(plan.Uptake);
        }

        var uptake = model.UptakeCurve(decisions);
        var ifDearer = uptake.Share(decisions.ExtendedPrice * LittleDearer);
        if (uptake.Steps.Count > 0 && ifDearer < plan.Uptake)
        {
            yield return PlanMessages.OnStep(decisions.ExtendedPrice, plan.Uptake, ifDearer);
        }

        if (scenario.ExtendedUptake?.Today is { } today && plan.Uptake > 0)
        {
            var isFree = !scenario.Decisions.ExtendedPrice.IsFixed;
            var times = decisions.ExtendedPrice / decisions.ExtendedWarranty / (today.Price / today.Length);
            yield return isFree && today.Elasticity <= 1
                ? PlanMessages.Inelastic("extended_uptake.today.elasticity")
                : null;
            yield return IsFar(times, 1) ? PlanMessages.FarPrice("extension's price per period", times) : null;
        }
    }

    private string?[] OfRepairs()
    {
        var isThorough = decisions.ImperfectShare > 0 && decisions.RepairLevel <= ThoroughLevel;
        var partsSaved = scenario.Repairs.PartsOfMinimal - scenario.Repairs.PartsOfImperfect(decisions.RepairLevel);
        var dodgesParts = partsSaved > Rounding;
        var imperfect = decisions.ImperfectShare * (plan.Activity.Covered.Sum() + plan.Activity.Paid.Sum());
        return
        [
            isThorough && scenario.Repairs.Parts?.Imperfect is null
                ? PlanMessages.RenewsForNoPart(imperfect, decisions.RepairLevel)
                : null,
            decisions.ImperfectShare > 0 && dodgesParts ? PlanMessages.DodgesParts : null,
            EarnsFromFailures() ? PlanMessages.EarnsFromFailures : null,
            .. model.Mix.WarningsOn(scenario.Lifetime),
        ];
    }

    private bool EarnsFromFailures()
    {
        var total = 0.0;
        var byAge = Array.ConvertAll(model.FailuresInPeriod, failures => total += LittleWorse * failures);
        var worse = new ProfitModel(model.Ledger, model.Mix, byAge);
        return worse.Evaluate(decisions, plan.Uptake).Profit > plan.Profit + (Rounding * Math.Abs(plan.Profit));
    }
}
