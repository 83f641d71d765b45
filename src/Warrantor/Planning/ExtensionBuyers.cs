using System.Collections.Concurrent;
using Warrantor.Buyers;
using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Planning;

/// <summary>
/// What free repair from age w to w + e is worth at age w to each kind of buyer: Σ (exp(r·b·G) − 1)/r over the expected
/// failures, taken as Poisson, with r the risk aversion, b the outside cost and G its growth to the middle of each
/// period.
/// </summary>
internal sealed class ExtensionBuyers(PlanScenario scenario, IReadOnlyList<Buyer> buyers, int periods)
{
    // Keeps a sum of burdens finite.
    private const double HeaviestBurden = 1e200;

    private readonly double[] shares = Market.Shares(buyers);
    private readonly ConcurrentDictionary<int, double[]> burdens = new();

    private readonly double[]?[] perceived =
    [
        .. buyers.Select(buyer =>
            buyer.PerceivedLifetime is { } lifetime
                ? Spans.Tabulate(periods, k => lifetime.CumulativeHazard(k + 1) - lifetime.CumulativeHazard(k))
                : null
        ),
    ];

    public SteppedUptake Curve(ProfitModel model, Decisions decisions) =>
        new(Spans.Tabulate(buyers.Count, index => Worth(index, model, decisions)), shares);

    private double Worth(int index, ProfitModel model, Decisions decisions)
    {
        var byAge = perceived[index] ?? model.FailuresInPeriod;
        var failures = byAge.AsSpan(decisions.BaseWarranty, decisions.ExtendedWarranty);
        var burden = buyers[index].RepairCost is { } own
            ? burdens.GetOrAdd(index, _ => Burdens(index, own, periods))
            : Burdens(index, model.MeanPrice, failures.Length);

        // A search on rough failures must stay on the side of each step that the exact ones will confirm.
        var caution = perceived[index] is null ? 1 - model.FailureError : 1;
        return Spans.Dot(failures, burden) * caution;
    }

    private double[] Burdens(int index, double cost, int count)
    {
        var rates = new MoneyRates(scenario.Inflation, scenario.DiscountRate);
        var riskAversion = buyers[index].RiskAversion;
        return Spans.Tabulate(count, period =>
        {
            var burden = CostDistribution.Fixed.Burden(riskAversion, cost * rates.Inflated(period + 0.5));
            return Math.Min(HeaviestBurden, burden);
        });
    }
}
