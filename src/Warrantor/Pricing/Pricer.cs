using Warrantor.Buyers;
using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>Costs a warranty and prices it for risk-averse buyers, after Nasrollahi and Asgharizadeh.</summary>
public static class Pricer
{
    private const int MostYears = 100;
    private const double MostWorkAtLength = 2e7;

    /// <summary>The maker's cost, each buyer's indifference price, and the best single price.</summary>
    /// <exception cref="InvalidInputException">An input is out of range or contradicts another.</exception>
    /// <exception cref="NoAnswerException">
    /// The cost or a price is infinite, or cannot be computed accurately.
    /// </exception>
    public static PriceResult Price(PriceScenario scenario, RunOptions? run = null)
    {
        InputCheck.Require(scenario);
        InputCheck.Require(run ??= new());
        if (run.Published && scenario.Published is null && scenario.Buyers.Count > 0)
        {
            throw new InvalidInputException(
                "published",
                "is missing; the paper's formula needs 'published: {failures: N, saving_per_failure: K}'"
            );
        }

        var (coverage, payment) = (
            new Coverage(scenario, scenario.Lifetime, run),
            new Payment(0, scenario.RepairCost.Mean)
        );
        var (mean, variance) = (ExpectedCost(scenario, coverage), coverage.Variance(payment));
        double? sd =
            double.IsFinite(variance.Value) && variance.Error <= 0.02 * variance.Value
                ? Math.Sqrt(variance.Value)
                : null;
        var (cover, year) = (
            coverage.Average(each => each.ExpectedLength),
            TimeUnit.Year.Days() / scenario.TimeUnit.Days()
        );
        var buyers = Spans.Tabulate(scenario.Buyers.Count, new BuyerPrices(scenario, coverage, run).Of);
        var uptake = new SteppedUptake(
            [.. buyers.Select(buyer => buyer.IndifferencePrice)],
            [.. buyers.Select(buyer => buyer.Share)]
        );
        Offer[] curve =
        [
            .. uptake
                .Steps.Reverse()
                .Select(price => new Offer(price, uptake.Share(price), uptake.Share(price) * (price - mean))),
        ];
        var result = new PriceResult(scenario)
        {
            Method = Describe(coverage, buyers),
            Published = run.Published,
            YearlyRates = YearlyRates.Of(scenario.Rates, RatePeriod.Of(scenario.TimeUnit)),
            ExpectedCost = mean,
            CostSd = sd,
            ClaimProbability = Math.Min(1, coverage.Average(each => each.ClaimProbability)),
            ExpectedClaims = coverage.Average(each => each.ExpectedClaims),
            ExpectedCover = cover,
            CostPerYear = cover > 0 ? mean * year / cover : null,
            CostByYear = ByYear(scenario, coverage, mean, year),
            Reserve = scenario.Units is { } units ? FleetCost.Of(coverage, payment, units, mean, sd, run) : null,
            Buyers = buyers,
            ProfitCurve = curve,
            BestOffer =
                buyers.Length == 0
                    ? null
                    : curve
                        .Where(offer => offer.ProfitPerUnit >= -1e-12 * mean && offer.Uptake > 0)
                        .MaxBy(offer => offer.ProfitPerUnit)
                        ?? new(null, 0, 0),
        };
        return double.IsFinite(result.ExpectedClaims + cover)
            ? result with
            {
                Warnings = [.. Warnings(result), .. scenario.Repair.WarningsOn(scenario.Lifetime)],
            }
            : throw NoAnswerException.Overflow();
    }

    /// <summary>
    /// The expected cost were the warranty this long, with its other terms in proportion; null where that has no quick
    /// answer.
    /// </summary>
    internal static double? CostAtLength(PriceScenario scenario, double length, RunOptions run)
    {
        var (terms, factor) = (scenario.Warranty, length / scenario.Warranty.Length);
        var changed = scenario with
        {
            Warranty = terms with
            {
                Length = length,
                FreeLength = terms.FreeLength * factor,
                UsageLimit = terms.UsageLimit * factor,
            },
        };
        try
        {
            return ExpectedCost(changed, new(changed, changed.Lifetime, run, new(MostWorkAtLength)));
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    private static double ExpectedCost(PriceScenario scenario, Coverage coverage)
    {
        var (mean, error) = coverage.Mean(new(0, scenario.RepairCost.Mean));
        return mean < 1e150 && error <= 1.5 * FailureSolver.Accuracy * mean
            ? mean
            : throw new NoAnswerException(
                mean < 1e150
                    ? "The expected cost cannot be computed to 0.01 %: units fail too often or too regularly under "
                        + "this warranty. Check that the lifetime is in the same time unit as the rest, "
                        + "or shorten the warranty."
                : scenario.Warranty.Renewing
                    ? "The expected cost is infinite: so few units outlive this renewing warranty that it never ends, "
                        + "or costs grow faster than its claims die out. "
                        + "Shorten it, or check inflation and discount_rate."
                : scenario.Usage is not null
                    ? "The expected cost is infinite or too large to compute, because the heaviest users fail without "
                        + "bound. Add a usage_limit, lower the acceleration, or check usage.rate."
                : "The expected cost is too large to compute. Check that the lifetime and the warranty are in the "
                    + "same time unit."
            );
    }

    private static YearCost[] ByYear(PriceScenario scenario, Coverage coverage, double mean, double year)
    {
        var years = (int)
            Math.Min(
                MostYears,
                Math.Ceiling((scenario.Warranty.Length / year * (scenario.Warranty.Renewing ? 20 : 1)) - 1e-9)
            );
        double[] spent =
        [
            0,
            .. years > 1
                ? coverage.MeansBy(new(0, scenario.RepairCost.Mean), Spans.Tabulate(years - 1, i => (i + 1) * year))
                : [],
        ];
        spent =
        [
            .. spent
                .TakeWhile((cost, i) => i == 0 || !scenario.Warranty.Renewing || cost < 0.998 * mean)
                .Select(cost => Math.Min(cost, mean)),
            mean,
        ];
        return years == 0
            ? []
            : Spans.Tabulate(spent.Length - 1, i => new YearCost(i + 1, Math.Max(0, spent[i + 1] - spent[i])));
    }

    private static string Describe(Coverage coverage, BuyerPrice[] buyers) =>
        (
            coverage.Covers.Any(each => each.Cover is RepairedCover)
                ? "The expected cost is exact to 0.01 %, by recursion."
                : "The expected cost is exact, by quadrature."
        )
        + (
            buyers.Max(buyer => (double?)buyer.Error) is > 0 and var error
                ? " The buyers' prices are "
                    + (coverage.Covers[0].Cover is RenewingCover ? "in part simulated" : "by recursion")
                    + Text.Of($", each within about {error:G2}.")
                : ""
        );

    private static IEnumerable<string> Warnings(PriceResult result)
    {
        var scenario = result.Scenario;
        var steep = result.Buyers.FirstOrDefault(buyer =>
            buyer.ExpectedSaving > 0 && buyer.IndifferencePrice > 5 * buyer.ExpectedSaving
        );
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
                result.CostSd is null,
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
                    + "Check its risk_aversion, which is per unit of money."
            ),
        ];
        return warnings
            .Where(warning => warning.Holds)
            .Select(warning => warning.Text)
            .Concat(Market.Warnings(scenario.Buyers));
    }
}
