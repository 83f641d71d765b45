namespace Warrantor.Planning.Search;

/// <summary>Takes out of a plan what no firm would act on: a sliver of repairs, or an offer that nobody buys.</summary>
internal sealed class Tokens(Ledger ledger, RunOptions run)
{
    /// <summary>A smaller share of the repairs, of the buyers or of a unit's age is a token.</summary>
    public const double LeastShare = 0.01;

    // A token that earns more than this share of the profit is no mere artefact, and stays.
    private const double MostForgone = 1e-3;

    private readonly DecisionBounds bounds = ledger.Scenario.SearchBounds;

    /// <summary>An imperfect repair at level 1 is a minimal one, unless it uses other parts.</summary>
    public static Decisions Plainly(Decisions found, PlanScenario scenario)
    {
        var isMinimal =
            found.RepairLevel == 1 && scenario.Repairs.PartsOfImperfect(1) == scenario.Repairs.PartsOfMinimal;
        return isMinimal && scenario.Decisions.ImperfectShare.Min == 0
            ? found with
            {
                ImperfectShare = 0,
                RepairLevel = scenario.Decisions.RepairLevel.Min,
            }
            : found;
    }

    public Decisions Without(Candidate best)
    {
        var found = Plainly(best.Decisions, ledger.Scenario);
        var tidy = WithoutIdleExtension(WithoutSlivers(found));
        if (tidy == found)
        {
            return found;
        }

        var repriced = new PriceSearch(ProfitModel.Exact(ledger, tidy, run.Cancellation)).Best(tidy);
        return repriced.Profit >= best.Profit - (MostForgone * Math.Abs(best.Profit)) ? repriced.Decisions : found;
    }

    private Decisions WithoutSlivers(Decisions mix)
    {
        var isAsMinimal = mix.ImperfectShare < LeastShare || mix.RepairLevel > 1 - LeastShare;
        var perfect = mix.PerfectShare < LeastShare ? bounds.PerfectShare.Min : mix.PerfectShare;
        var imperfect = isAsMinimal ? bounds.ImperfectShare.Min : mix.ImperfectShare;

        // A sliver of minimal repairs goes to the commoner of the other kinds.
        if (1 - perfect - imperfect < LeastShare && perfect > imperfect)
        {
            perfect = bounds.PerfectShare.Clamp(1 - imperfect);
        }
        else if (1 - perfect - imperfect < LeastShare)
        {
            imperfect = bounds.ImperfectShare.Clamp(1 - perfect);
        }

        return mix with
        {
            PerfectShare = perfect,
            ImperfectShare = imperfect,
            RepairLevel = imperfect == 0 ? bounds.RepairLevel.Min : mix.RepairLevel,
        };
    }

    private Decisions WithoutIdleExtension(Decisions plan)
    {
        if (plan.ExtendedWarranty == 0 || bounds.ExtendedWarranty.Min > 0)
        {
            return plan;
        }

        var uptake = ProfitModel.Exact(ledger, plan, run.Cancellation).UptakeCurve(plan).Share(plan.ExtendedPrice);
        return uptake < LeastShare
            ? plan with
            {
                ExtendedWarranty = 0,
                ExtendedPrice = bounds.ExtendedPrice.Min,
            }
            : plan;
    }
}
