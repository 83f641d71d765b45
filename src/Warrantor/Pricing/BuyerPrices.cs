using MathNet.Numerics;
using Warrantor.Buyers;
using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>The most that each buyer will pay.</summary>
internal sealed class BuyerPrices(PriceScenario scenario, Coverage truth, RunOptions run)
{
    private readonly double[] shares = Market.Shares(scenario.Buyers);

    /// <summary>
    /// Equation 20 of Nasrollahi and Asgharizadeh: (1/r)·ln Σ exp(r·G(W)·k·n)·Λⁿ·exp(−Λ)/n! over n = 1 to the
    /// most failures counted, with Λ the perceived H(W) and k the saving per failure.
    /// </summary>
    public static double Published(PriceScenario scenario, Buyer buyer, PublishedTerms terms)
    {
        var expected = (buyer.PerceivedLifetime ?? scenario.Lifetime).CumulativeHazard(scenario.Warranty.Length);
        var each =
            (buyer.RiskAversion * scenario.Rates.Inflated(scenario.Warranty.Length) * terms.SavingPerFailure)
            + Math.Log(expected);
        var logs = Spans.Tabulate(terms.Failures, n => ((n + 1) * each) - SpecialFunctions.GammaLn(n + 2));
        var top = logs.Max();
        var price = (top + Math.Log(logs.Sum(log => Math.Exp(log - top))) - expected) / buyer.RiskAversion;
        return double.IsFinite(price)
            ? price
            : throw new NoAnswerException(
                "The paper's formula has no finite value here: it needs a warranty under which failures are expected. "
                    + "Leave out --published."
            );
    }

    public BuyerPrice Of(int index)
    {
        var buyer = scenario.Buyers[index];
        var name = Market.NameOf(scenario.Buyers, index);
        var valuation = new Valuation(scenario, buyer, truth, run);
        var saving = valuation.PriceAt(0)?.Value ?? throw NoSaving(name);
        var riskAversion = buyer.WouldPay is { } stated
            ? valuation.RiskAversionFor(stated, saving) ?? throw NoRiskAversion(valuation, name, stated, saving)
            : buyer.RiskAversion;
        var price =
            run.Published && riskAversion != 0
                ? new(Published(scenario, buyer with { RiskAversion = riskAversion }, scenario.Published!))
            : buyer.WouldPay is { } given ? new(given)
            : valuation.PriceAt(riskAversion) ?? throw Unbounded(valuation, riskAversion, name);
        return new()
        {
            Name = name,
            Share = shares[index],
            RiskAversion = riskAversion,
            IndifferencePrice = price.Value,
            Error = price.Error,
            ExpectedSaving = saving,
        };
    }

    private static NoAnswerException NoSaving(string name) =>
        new(
            $"The saving that '{name}' expects is infinite or cannot be computed. Check its perceived_lifetime and "
                + $"repair_cost."
        );

    private static NoAnswerException NoRiskAversion(Valuation valuation, string name, double stated, double saving) =>
        new(
            (valuation.HasGivenUp ? "No risk aversion that is quick to compute" : "No risk aversion")
                + Text.Of($" makes '{name}' pay {stated:G6} for a warranty that is expected to save {saving:G4}. ")
                + "Check its would_pay. A buyer who expects more failures or dearer repairs needs a perceived_lifetime "
                + "or a repair_cost."
        );

    private NoAnswerException Unbounded(Valuation valuation, double riskAversion, string name)
    {
        if (riskAversion > 0 && scenario.Warranty.Renewing && scenario.Rates.NetGrowth > 0)
        {
            return new(
                $"The price for '{name}' is infinite: a renewing warranty can run for ever, and costs grow faster than "
                    + "they are discounted. The largest usable risk_aversion is 0; or raise discount_rate to the "
                    + "inflation."
            );
        }

        var cause =
            riskAversion >= valuation.Pole
                ? "is infinite: with exponential repair costs, risk_aversion times the dearest mean repair, "
                    + Text.Of($"{1 / valuation.Pole:G5}, must be below 1")
                : "is infinite, or too large to compute";
        var usable = valuation.FurthestUsable(riskAversion);
        var furthest = riskAversion > 0 ? "largest" : "lowest";
        var limit = valuation.HasGivenUp ? $"the {furthest} found usable" : $"the {furthest} usable";
        return new(
            Text.Of($"The price for '{name}' {cause}. Its risk_aversion is {riskAversion}, and {limit} ")
                + Text.Of($"is {usable:G4}. Note that it is per unit of money.")
        );
    }
}
