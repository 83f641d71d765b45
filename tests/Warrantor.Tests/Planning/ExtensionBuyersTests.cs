using Warrantor.Buyers;
using Warrantor.Lifetimes;
using Warrantor.Planning;
using Warrantor.Repairs;

namespace Warrantor.Tests.Planning;

public class ExtensionBuyersTests
{
    private static readonly Buyer[] Buyers =
    [
        new() { Share = 0.5, RepairCost = 60 },
        new()
        {
            Share = 0.3,
            RiskAversion = 0.008,
            RepairCost = 90,
        },
        new()
        {
            Share = 0.2,
            RiskAversion = 0.01,
            RepairCost = 90,
            PerceivedLifetime = Lifetime.Weibull(12, 2),
        },
    ];

    [Fact]
    public void Uptake_steps_down_at_each_buyers_indifference_price()
    {
        var scenario = WithBuyers(3);
        var mix = new RepairMix
        {
            PerfectShare = 0.3,
            ImperfectShare = 0.4,
            RepairLevel = 0.5,
            Kijima = scenario.Repairs.Kijima,
        };
        double[] ages = [.. Enumerable.Range(0, 401).Select(i => 4 + (6 * i / 400.0))];
        var prices = Buyers
            .Select(buyer =>
            {
                var failures = buyer.PerceivedLifetime is { } own
                    ? [.. ages.Select(own.CumulativeHazard)]
                    : ExpectedFailures.ByAge(scenario.Lifetime, mix, ages, TestContext.Current.CancellationToken);
                double Cost(int i) =>
                    buyer.RepairCost!.Value
                    * Math.Pow(
                        (1 + scenario.Inflation) / (1 + scenario.DiscountRate),
                        ((ages[i] + ages[i + 1]) / 2) - 4
                    );
                return Enumerable
                    .Range(0, 400)
                    .Sum(i =>
                        (failures[i + 1] - failures[i])
                        * (
                            buyer.RiskAversion == 0
                                ? Cost(i)
                                : (Math.Exp(buyer.RiskAversion * Cost(i)) - 1) / buyer.RiskAversion
                        )
                    );
            })
            .ToList();
        foreach (var price in prices.SelectMany(price => new[] { price * 0.999, price * 1.001 }))
        {
            var decisions = new DecisionBounds
            {
                Price = 250,
                BaseWarranty = 4,
                ExtendedWarranty = 6,
                ExtendedPrice = price,
                RepairLevel = 0.5,
                PerfectShare = 0.3,
                ImperfectShare = 0.4,
            };
            Close.Absolute(
                Buyers.Where((_, i) => prices[i] >= price).Sum(buyer => buyer.Share!.Value),
                Planner.Plan(scenario with { Decisions = decisions }).ExtendedUptake,
                1e-12
            );
        }
    }

    [Theory]
    [InlineData(1, 300)]
    [InlineData(2, 300)]
    [InlineData(3, 40)]
    [InlineData(4, 25)]
    public void No_extended_price_or_length_beats_the_search(int seed, double highestPrice)
    {
        var scenario = WithBuyers(seed);
        scenario = scenario with
        {
            Decisions = scenario.Decisions with { ExtendedPrice = Bounds.Between(0, highestPrice) },
        };
        var plan = Planner.Plan(scenario);
        var model = ProfitModel.Exact(
            new(scenario, published: false),
            plan.Decisions,
            TestContext.Current.CancellationToken
        );
        var rivals =
            from length in Enumerable.Range(0, 11)
            from step in Enumerable.Range(0, 301)
            select plan.Decisions with
            {
                ExtendedWarranty = length,
                ExtendedPrice = highestPrice * step / 300,
            };
        Assert.True(rivals.Max(rival => model.Evaluate(rival).Profit) <= plan.Profit + (1e-9 * Math.Abs(plan.Profit)));
        var swarm = Planner.Plan(
            scenario,
            new()
            {
                Optimizer = PlanOptimizer.Pso,
                Evaluations = 600,
                Population = 20,
            }
        );
        Assert.True(
            swarm.Profit <= plan.Profit + (1e-4 * Math.Abs(plan.Profit)),
            $"{swarm.Profit} beats {plan.Profit}"
        );
    }

    private static PlanScenario WithBuyers(int seed) =>
        RandomScenarios.Plan(seed, salesPeriods: 10) with
        {
            ExtendedUptake = new() { Buyers = Buyers },
        };
}
