using Warrantor.Maintenance.Search;
using Warrantor.Numerics;

namespace Warrantor.Maintenance;

/// <summary>A contract against paying per repair, for the customer and the shop (Esmaeili and Goudarzi).</summary>
/// <param name="scenario">The scenario, which has a market.</param>
/// <param name="inTime">The frontier of plans that fit the break.</param>
/// <param name="unhurried">The frontier with no limit on time.</param>
/// <param name="published">Charges the parts of a paid repair to the shop as well, as the paper does.</param>
internal sealed class ContractGame(
    MaintainScenario scenario,
    PlanFigures[] inTime,
    PlanFigures[] unhurried,
    bool published
)
{
    public ContractResult Play(double logReliability)
    {
        var atGoal = Offer(logReliability) ?? throw NoFee(logReliability);
        var menu = Promises().Select(Offer).OfType<ContractOffer>().DefaultIfEmpty(atGoal).ToList();
        var withoutLoss = menu.SelectMany(WaysToPay).Where(option => option.Shop >= 0);
        var customersReplies = menu.Select(offer => WaysToPay(offer).MaxBy(option => option.Customer)!);
        return new(atGoal)
        {
            CustomerLeads = withoutLoss.MaxBy(option => option.Customer),
            ShopLeads = customersReplies.MaxBy(option => option.Shop)!,
            Menu = menu,
        };
    }

    private static NoAnswerException NoFee(double logReliability) =>
        new(
            logReliability == 0
                ? "The contract's fee is infinite at a reliability of 1. Ask for a lower goal.reliability, or "
                    + "remove the contract."
                : "The contract's fee or labour rate is too large to compute at this reliability. Check the "
                    + "contract's figures."
        );

    private static IEnumerable<Equilibrium> WaysToPay(ContractOffer offer)
    {
        if (offer.WithContract is { } contracted)
        {
            yield return new Equilibrium(offer.Reliability, true, contracted.Customer, contracted.Shop);
        }

        yield return new Equilibrium(offer.Reliability, false, offer.PerRepair.Customer, offer.PerRepair.Shop);
    }

    private static PlanFigures? Reaching(PlanFigures[] frontier, double logReliability)
    {
        var least = GoalSearch.Leniently(logReliability);
        var low = 0;
        var high = frontier.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            var fallsShort = frontier[middle].LogReliability < least;
            low = fallsShort ? middle + 1 : low;
            high = fallsShort ? high : middle;
        }

        return low < frontier.Length ? frontier[low] : null;
    }

    /// <summary>The distinct log reliabilities on either frontier, lowest first.</summary>
    private IEnumerable<double> Promises()
    {
        double[] all = [.. inTime.Concat(unhurried).Select(plan => plan.LogReliability).Order()];
        return all.Where((promise, i) => i == 0 || Frontier.Exceeds(promise, all[i - 1]));
    }

    // With K = β − α/ln R, the fee c^−σ + τ·K·c^(σ−1) is least at c = ((σ − 1)·τ·K/σ)^(1/(1 − 2σ)).
    private ContractOffer? Offer(double logReliability)
    {
        var terms = scenario.Contract!;
        var reliability = Math.Exp(logReliability);
        var marketShare = -LogSpace.ExpM1(-Math.Pow(reliability / terms.MarketScale, terms.MarketShape));
        var revenue = marketShare * terms.RevenueRate * scenario.Mission.Duration;

        var sigma = terms.Elasticity;
        var ofReliability = terms.ReliabilityCost > 0 ? terms.ReliabilityCost / Math.Abs(logReliability) : 0;
        var weight = terms.PriceFactor * (terms.DevelopmentCost + ofReliability);
        var parameter = Math.Pow((sigma - 1) * weight / sigma, 1 / (1 - (2 * sigma)));
        var fee = Math.Pow(parameter, -sigma) + (weight * Math.Pow(parameter, sigma - 1));
        var rate = terms.LabourFactor * parameter;

        var contracted = Reaching(inTime, logReliability);
        var paid = new[] { Reaching(unhurried, logReliability), contracted }.MinBy(plan => plan?.Cost)!;
        var labour = rate * paid.LabourTime;
        return !double.IsFinite(fee + labour + revenue)
            ? null
            : new()
            {
                Reliability = reliability,
                Revenue = revenue,
                Fee = fee,
                ContractParameter = parameter,
                LabourRate = rate,
                WithContract = contracted is null
                    ? null
                    : new(revenue + contracted.Penalty - fee, fee - contracted.Cost),
                PerRepair = new(revenue - paid.Cost - labour, published ? labour - paid.Parts : labour),
            };
    }
}
