using MathNet.Numerics;
using Warrantor.Buyers;
using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>The most that each buyer will pay: the certainty equivalent of going without the warranty, less that of having it.</summary>
internal sealed class BuyerPrices(PriceScenario scenario, Coverage truth, RunOptions run)
{
    private const double WorstError = 0.02;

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
                "The paper's formula has no finite value here: it needs a warranty under which failures are expected. Leave out --published."
            );
    }

    public BuyerPrice Of(int index)
    {
        var (buyer, name) = (scenario.Buyers[index], Market.NameOf(scenario.Buyers, index));
        var coverage = buyer.PerceivedLifetime is { } perceived ? new(scenario, perceived, run, truth.Budget) : truth;
        var price =
            run.Published && buyer.RiskAversion != 0
                ? new(Published(scenario, buyer, scenario.Published!))
                : Indifference(coverage, buyer, buyer.RiskAversion) ?? throw Unbounded(coverage, buyer, name);
        return new()
        {
            Name = name,
            Share = shares[index],
            RiskAversion = buyer.RiskAversion,
            IndifferencePrice = price.Value,
            Error = price.Error,
            ExpectedSaving = (Indifference(coverage, buyer, 0) ?? throw Unbounded(coverage, buyer, name)).Value,
        };
    }

    private Approximation? Indifference(Coverage coverage, Buyer buyer, double riskAversion)
    {
        var makers = scenario.RepairCost.Mean;
        Payment alone = new(buyer.RepairCost ?? makers, 0),
            covered = new(makers, -makers);
        if (
            riskAversion >= Pole(coverage, buyer)
            || coverage.CertaintyEquivalent(alone, riskAversion) is not { Value: < 1e250 } without
        )
        {
            return null;
        }

        var with =
            scenario.Warranty.FreeUntil == scenario.Warranty.Length
                ? default
                : coverage.CertaintyEquivalent(covered, riskAversion);
        var price = new Approximation(without.Value - with.Value, without.Error + with.Error);
        return Math.Abs(price.Value) < 1e250 && price.Error <= WorstError * Math.Max(without.Value, with.Value)
            ? price
            : null;
    }

    // An exponential cost has no moment-generating function from r·cost = 1 on.
    private double Pole(Coverage coverage, Buyer buyer) =>
        scenario.RepairCost.Distribution == CostDistribution.Fixed
            ? double.PositiveInfinity
            : 1 / Dearest(coverage, buyer);

    private double Dearest(Coverage coverage, Buyer buyer) =>
        coverage.Covers.Max(each =>
            Math.Max(
                each.Cover.Largest(new(buyer.RepairCost ?? scenario.RepairCost.Mean, 0)),
                each.Cover.Largest(new(scenario.RepairCost.Mean, -scenario.RepairCost.Mean))
            )
        );

    private NoAnswerException Unbounded(Coverage coverage, Buyer buyer, string name)
    {
        if (Indifference(coverage, buyer, 0) is null)
        {
            return new(
                $"The saving that '{name}' expects is infinite or cannot be computed. Check its perceived_lifetime and repair_cost."
            );
        }

        if (buyer.RiskAversion > 0 && scenario.Warranty.Renewing && scenario.Rates.NetGrowth > 0)
        {
            return new(
                $"The price for '{name}' is infinite: a renewing warranty can run for ever, and costs grow faster than they are discounted. The largest usable risk_aversion is 0; or raise discount_rate to the inflation."
            );
        }

        // Bisects on the logarithm, starting where one repair alone would overflow.
        var pole = Pole(coverage, buyer);
        var (sign, high) = (
            Math.Sign(buyer.RiskAversion),
            Math.Min(
                Math.Abs(buyer.RiskAversion),
                buyer.RiskAversion > 0 ? Math.Min(pole, 710 / Dearest(coverage, buyer)) : double.MaxValue
            )
        );
        var low = high * 0.9999;
        for (var factor = 1.1; low > 1e-200 && Indifference(coverage, buyer, sign * low) is null; factor *= factor)
        {
            (high, low) = (low, low / factor);
        }

        while (low > 1e-200 && high / low > (coverage.Covers[0].Cover is RepairedCover ? 1.3 : 1.001))
        {
            var middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = Indifference(coverage, buyer, sign * middle) is null ? (low, middle) : (middle, high);
        }

        var digit = Math.Pow(10, Math.Floor(Math.Log10(low)) - 3);
        var cause =
            buyer.RiskAversion >= pole
                ? Text.Of(
                    $"is infinite: with exponential repair costs, risk_aversion times the dearest mean repair, {1 / pole:G5}, must be below 1"
                )
                : "is infinite, or too large to compute";
        return new(
            Text.Of(
                $"The price for '{name}' {cause}. Its risk_aversion is {buyer.RiskAversion}, and the {(sign > 0 ? "largest" : "lowest")} usable is {(low > 1e-200 ? sign * Math.Floor(low / digit) * digit : 0):G4}. Note that it is per unit of money."
            )
        );
    }
}
