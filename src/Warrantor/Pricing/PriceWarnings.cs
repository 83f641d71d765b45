using Warrantor.Buyers;

namespace Warrantor.Pricing;

/// <summary>What a reader must know about a warranty's cost and price.</summary>
internal static class PriceWarnings
{
    // Few real buyers pay this many times what they expect to save.
    private const double SteepPremium = 5;

    // A smaller share of buyers changes no decision.
    private const double Notable = 0.01;

    public static IEnumerable<string> Of(PriceResult result, bool isSpreadSimulated)
    {
        var scenario = result.Scenario;
        var steep = result.Buyers.FirstOrDefault(buyer =>
            buyer.ExpectedSaving > 0 && buyer.IndifferencePrice > SteepPremium * buyer.ExpectedSaving
        );
        var pastLimit = scenario.Warranty is { Start: > 0, UsageLimit: { } limit }
            ? scenario.Usage!.Rate.Survival(limit / scenario.Warranty.Start)
            : 0;
        (bool Holds, string Text)[] warnings =
        [
            (
                result.Published && result.Buyers.Count > 0,
                "Published formulas: the buyers' prices are the paper's truncated sum, "
                    + "which leaves out the chance of no failure and of many. They are not what a buyer would pay."
            ),
            (
                result.Published && result.Buyers.Any(buyer => buyer.RiskAversion == 0),
                "The paper's formula divides by the risk aversion, "
                    + "so a neutral buyer's price is the expected saving instead."
            ),
            (
                result.Published && result.Buyers.Count == 0,
                "The paper's formula is for buyers' prices, and this scenario has no buyers."
            ),
            (!result.Published && scenario.Published is not null, "The published block is used only with --published."),
            (
                scenario.Warranty is { FreeLength: not null, Policy: not WarrantyPolicy.Combined },
                "warranty.free_length is used only by the combined policy."
            ),
            (
                result.CostSd is null && isSpreadSimulated,
                "The cost's standard deviation is left out, because the simulated units do not settle it to 1 %."
            ),
            (
                result.CostSd is null && !isSpreadSimulated,
                "The cost's standard deviation is infinite, or too large to compute: rare units claim a great deal, "
                    + "so the mean alone is a poor guide."
            ),
            (
                result.Reserve is not null,
                "The reserve's percentile allows for chance alone, with the lifetime taken as known. "
                    + "'warrantor forecast' adds the uncertainty of a fit."
            ),
            (
                scenario.Usage is not null && result.BestOffer?.Uptake > 0,
                "Buyers are taken not to know their own rate of use when they buy. If they do, "
                    + "the heavy users buy first, and the offer earns less."
            ),
            (
                result.BestOffer is { Price: null },
                "No buyer will pay what the warranty costs, so it is best not sold by itself."
            ),
            (
                !result.Published && steep is not null,
                Text.Of($"'{steep?.Name}' would pay {steep?.IndifferencePrice / steep?.ExpectedSaving:G3} times ")
                    + "the expected saving, which few real buyers do. "
                    + "Check its risk_aversion, which is per unit of money, or its would_pay."
            ),
            (
                result.Published
                    && result.Buyers.Count > 0
                    && (scenario.Warranty is { Start: > 0 } or { Deductible: > 0 } || scenario.Preventive is not null),
                "The paper's formula for buyers knows no start, deductible or preventive service, and ignores them."
            ),
            (
                scenario.Warranty.Deductible > 0 && Payment.OfMaker(scenario).Shared == 0,
                "The deductible is as much as a repair costs, so the maker never pays. If some repairs cost more, "
                    + "set repair_cost.distribution to exponential."
            ),
            (
                pastLimit > Notable,
                Text.Of($"{100 * pastLimit:G2} % of buyers have passed usage_limit before cover starts. They count as ")
                    + "costing nothing, so the cost for each buyer who can still claim is higher."
            ),
            (
                result.Preventive is { Every: not null, Saving: < 0 },
                "Preventive service costs more than the repairs that it saves. Give preventive.every as {min, max} "
                    + "to find the cheapest interval."
            ),
            (
                scenario.Preventive?.Every is { IsFixed: false } range
                    && (result.Preventive?.Every == range.Min || result.Preventive?.Every == range.Max),
                "The cheapest interval of service is on a bound of preventive.every, so a wider range may be cheaper."
            ),
        ];
        return warnings
            .Where(warning => warning.Holds)
            .Select(warning => warning.Text)
            .Concat(Market.Warnings(scenario.Buyers))
            .Concat(scenario.Repair.WarningsOn(scenario.Lifetime));
    }
}
