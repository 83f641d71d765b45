using Warrantor.Planning;

namespace Warrantor.Tests.Planning;

public class PlannerTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(100, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_sampled_plan_beats_the_search(int seed)
    {
        var scenario = RandomScenarios.Plan(seed, salesPeriods: 8);
        var best = Planner.Plan(scenario);
        var ledger = new Ledger(scenario, published: false);
        var random = new Random(seed);
        var bounds = scenario.Decisions;
        for (var mix = 0; mix < 40; mix++)
        {
            // Half the mixes are the plan's own, where a rival is likeliest.
            var (perfect, imperfect) = bounds.SharesAt(
                Math.Clamp(random.Between(-0.3, 1.3), 0, 1),
                Math.Clamp(random.Between(-0.3, 1.3), 0, 1)
            );
            var rival =
                mix % 2 == 0
                    ? best.Decisions
                    : best.Decisions with
                    {
                        RepairLevel = bounds.RepairLevel.At(random.NextDouble()),
                        PerfectShare = perfect,
                        ImperfectShare = imperfect,
                    };
            var model = ProfitModel.Exact(ledger, rival, TestContext.Current.CancellationToken);
            for (var trial = 0; trial < 300; trial++)
            {
                var profit = model
                    .Evaluate(
                        rival with
                        {
                            Price = bounds.Price.Clamp(
                                best.Decisions.Price * (1 + (0.5 * Math.Pow(random.Between(-1, 1), 3)))
                            ),
                            BaseWarranty = random.Next((int)bounds.BaseWarranty.Min, 9),
                            ExtendedWarranty = random.Next(9),
                            ExtendedPrice = bounds.ExtendedPrice.Clamp(
                                (best.Decisions.ExtendedPrice + 1) * random.Between(0.5, 1.5)
                            ),
                        }
                    )
                    .Profit;
                Assert.True(profit <= best.Profit + (1e-4 * Math.Abs(best.Profit)), $"{profit} beats {best.Profit}");
            }
        }
    }

    [Fact]
    public void A_binding_bound_gains_what_a_search_with_it_relaxed_gains()
    {
        var scenario = RandomScenarios.Plan(3, salesPeriods: 8);
        PlanResult UpTo(double price) =>
            Planner.Plan(scenario with { Decisions = scenario.Decisions with { Price = Bounds.Between(150, price) } });
        var tight = UpTo(220);
        Close.Relative(
            UpTo(222.2).Profit - tight.Profit,
            tight.BindingBounds.Single(bound => bound.Decision == "price").Gain,
            0.02
        );
    }

    [Fact]
    public void The_library_reports_every_problem_by_its_key()
    {
        var scenario = RandomScenarios.Plan(1);
        var error = Assert.Throws<InvalidInputException>(() =>
            Planner.Plan(
                scenario with
                {
                    UnitCost = double.NaN,
                    Decisions = scenario.Decisions with { RepairLevel = 2 },
                }
            )
        );
        Assert.Equal(["unit_cost", "decisions.repair_level"], error.Problems.Select(problem => problem.Key));
    }
}
