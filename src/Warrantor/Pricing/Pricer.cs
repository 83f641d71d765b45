using Warrantor.Buyers;
using Warrantor.Inputs;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>Costs a warranty and prices it for risk-averse buyers, after Nasrollahi and Asgharizadeh.</summary>
public static class Pricer
{
    private const double MostWorkAtLength = 2e7;
    private const double LargestCost = 1e150;

    // Each as a share of the figure.
    private const double WorstErrorOfMean = 1.5 * FailureSolver.Accuracy;
    private const double WorstErrorOfVariance = 0.02;
    private const double CostRounding = 1e-12;

    // A renewing warranty is split into years over so many of its lengths, or until nearly all its cost is spent.
    private const int WarrantiesFollowed = 20;
    private const double NearlyAll = 0.998;
    private const int MostYears = 100;
    private const double YearRounding = 1e-9;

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

        var settled = ServiceSearch.Settle(scenario, run);
        var coverage = new Coverage(settled, settled.Lifetime, run);
        var costs = CostsOf(settled, coverage, run);
        var buyers = Spans.Tabulate(settled.Buyers.Count, new BuyerPrices(settled, coverage, run).Of);
        var curve = ProfitCurve(buyers, costs.ExpectedCost);
        var result = costs with
        {
            Scenario = scenario,
            Method = Describe(coverage, buyers),
            Published = run.Published,
            Preventive = scenario.Preventive is null ? null : ServiceOf(settled, coverage, costs.ExpectedCost, run),
            TargetPrice = costs.ExpectedCost / (1 - scenario.TargetMargin),
            Buyers = buyers,
            ProfitCurve = curve,
            BestOffer = buyers.Length == 0 ? null : BestOf(curve, costs.ExpectedCost),
        };
        var isSpreadSimulated = coverage.Covers.Any(each => each.Cover is LaterCover);
        return result with { Warnings = [.. PriceWarnings.Of(result, isSpreadSimulated)] };
    }

    /// <summary>
    /// The expected cost were the warranty this long, with its other terms in proportion; null where that has no quick
    /// answer.
    /// </summary>
    internal static double? CostAtLength(PriceResult price, double length, RunOptions run)
    {
        var scenario = price.Scenario;
        var terms = scenario.Warranty;
        var factor = length / terms.Length;
        var changed = scenario with
        {
            Warranty = terms with
            {
                Length = length,
                FreeLength = terms.FreeLength * factor,
                UsageLimit = terms.UsageLimit * ((terms.Start + length) / (terms.Start + terms.Length)),
            },
            Preventive = price.Preventive?.Every is { } every ? scenario.Preventive! with { Every = every } : null,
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

    private static PriceResult CostsOf(PriceScenario scenario, Coverage coverage, RunOptions run)
    {
        var payment = Payment.OfMaker(scenario);
        var year = TimeUnit.Year.Days() / scenario.TimeUnit.Days();
        coverage.RequireAffordable(payment, YearEnds(scenario, year) ?? [], WorstErrorOfMean);
        var mean = ExpectedCost(scenario, coverage);
        var variance = coverage.Variance(payment);
        double? sd =
            double.IsFinite(variance.Value) && variance.Error <= WorstErrorOfVariance * variance.Value
                ? Math.Sqrt(variance.Value)
                : null;
        var claims = coverage.Average(each => each.ExpectedClaims);
        var cover = coverage.Average(each => each.ExpectedLength);
        if (!double.IsFinite(claims + cover))
        {
            throw NoAnswerException.Overflow();
        }

        return new PriceResult(scenario)
        {
            YearlyRates = YearlyRates.Of(scenario.Rates, RatePeriod.Of(scenario.TimeUnit)),
            ExpectedCost = mean,
            CostSd = sd,
            ClaimProbability = Math.Min(1, coverage.Average(each => each.ClaimProbability)),
            ExpectedClaims = claims,
            ExpectedCover = cover,
            CostPerYear = cover > 0 ? mean * year / cover : null,
            CostByYear = ByYear(scenario, coverage, mean, year),
            Reserve = scenario.Units is { } units ? FleetCost.Of(coverage, payment, units, mean, sd, run) : null,
        };
    }

    internal static double ExpectedCost(PriceScenario scenario, Coverage coverage)
    {
        var payment = Payment.OfMaker(scenario);
        if (coverage.Covers.Length > 1 && coverage.IsOutOfReach(payment, WorstErrorOfMean))
        {
            throw Inaccurate();
        }

        var (mean, error) = coverage.Mean(payment);
        if (!(mean < LargestCost))
        {
            throw new NoAnswerException(WhyInfinite(scenario));
        }

        return error <= WorstErrorOfMean * mean ? mean : throw Inaccurate();
    }

    private static NoAnswerException Inaccurate() =>
        new(
            "The expected cost cannot be computed to 0.01 %: units fail too often or too regularly under this "
                + "warranty. Check that the lifetime is in the same time unit as the rest, or shorten the warranty."
        );

    private static string WhyInfinite(PriceScenario scenario) =>
        scenario switch
        {
            { Warranty.Renewing: true } =>
                "The expected cost is infinite: so few units outlive this renewing warranty that it never ends, "
                    + "or costs grow faster than its claims die out. Shorten it, or check inflation and discount_rate.",
            { Usage: not null } =>
                "The expected cost is infinite or too large to compute, because the heaviest users fail without "
                    + "bound. Add a usage_limit, lower the acceleration, or check usage.rate.",
            _ => "The expected cost is too large to compute. "
                + "Check that the lifetime and the warranty are in the same time unit.",
        };

    // The end of every year of cover but the last. Null if there is no cover.
    private static double[]? YearEnds(PriceScenario scenario, double year)
    {
        var span = scenario.Warranty.Length / year * (scenario.Warranty.Renewing ? WarrantiesFollowed : 1);
        var years = (int)Math.Min(MostYears, Math.Ceiling(span - YearRounding));
        return years == 0 ? null : Spans.Tabulate(years - 1, i => (i + 1) * year);
    }

    private static YearCost[] ByYear(PriceScenario scenario, Coverage coverage, double mean, double year)
    {
        if (YearEnds(scenario, year) is not { } ends)
        {
            return [];
        }

        var renews = scenario.Warranty.Renewing;
        var byEnds = ends.Length > 0 ? coverage.MeansBy(Payment.OfMaker(scenario), ends) : [];
        var shown = byEnds.TakeWhile(cost => !renews || cost < NearlyAll * mean);
        double[] spent = [0, .. shown.Select(cost => Math.Min(cost, mean)), mean];
        return Spans.Tabulate(spent.Length - 1, i => new YearCost(i + 1, Math.Max(0, spent[i + 1] - spent[i])));
    }

    private static PreventivePlan ServiceOf(PriceScenario settled, Coverage coverage, double cost, RunOptions run)
    {
        var unserviced = settled with { Preventive = null };
        return new PreventivePlan
        {
            Every = settled.Preventive?.Every.Min,
            Services = coverage.Average(cover => cover.Services.Count),
            ServiceCost = coverage.ServiceCost(Payment.OfMaker(settled)),
            Saving = ExpectedCost(unserviced, new Coverage(unserviced, unserviced.Lifetime, run)) - cost,
        };
    }

    private static Offer[] ProfitCurve(BuyerPrice[] buyers, double cost)
    {
        var prices = Array.ConvertAll(buyers, buyer => buyer.IndifferencePrice);
        var uptake = new SteppedUptake(prices, Array.ConvertAll(buyers, buyer => buyer.Share));
        Offer At(double price) => new(price, uptake.Share(price), uptake.Share(price) * (price - cost));
        return [.. uptake.Steps.Reverse().Select(At)];
    }

    private static Offer BestOf(Offer[] curve, double cost) =>
        curve
            .Where(offer => offer.ProfitPerUnit >= -CostRounding * cost && offer.Uptake > 0)
            .MaxBy(offer => offer.ProfitPerUnit)
        ?? new Offer(Price: null, Uptake: 0, ProfitPerUnit: 0);

    private static string Describe(Coverage coverage, BuyerPrice[] buyers)
    {
        bool Has<T>() => coverage.Covers.Any(each => each.Cover is T);
        var ofCost = Has<RepairedCover>()
            ? "The expected cost is exact to 0.01 %, by recursion."
            : "The expected cost is exact, by quadrature.";
        var ofSpread = Has<LaterCover>() ? " Its spread and the chance of a claim are in part simulated." : "";
        var error = buyers.Max(buyer => (double?)buyer.Error);
        var means = Has<RenewingCover>() || Has<LaterCover>() ? "in part simulated" : "by recursion";
        var ofBuyers = error > 0 ? Text.Of($" The buyers' prices are {means}, each within about {error:G2}.") : "";
        return ofCost + ofSpread + ofBuyers;
    }
}
