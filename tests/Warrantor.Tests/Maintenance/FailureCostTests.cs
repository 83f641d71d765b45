using Warrantor.Lifetimes;
using Warrantor.Maintenance;
using Warrantor.Maintenance.Reliability;

namespace Warrantor.Tests.Maintenance;

/// <summary>A goal in money, a shop's quote, and the warning on second faults.</summary>
public class FailureCostTests
{
    private static readonly MaintainScenario OneRepair = new()
    {
        Mission = new() { Duration = 10 },
        Break = new()
        {
            AllowedTime = 1,
            Overrun = 2,
            DelayPenalty = 50,
        },
        Goal = new() { Reliability = 0.9 },
        Structure = "pump",
        Components =
        [
            new()
            {
                Name = "pump",
                State = 1,
                Lifetime = Lifetime.Exponential(200),
                Actions =
                [
                    new()
                    {
                        From = 1,
                        To = 2,
                        Cost = 400,
                        Time = 3,
                        AgeFactor = 0,
                    },
                ],
            },
        ],
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_least_total_and_the_best_bill_per_repair_agree_with_enumeration(int seed)
    {
        const double Rate = 3;
        var failureCost = 20.0 * (1 + seed);
        var scenario = RandomSystems.Small(seed, 7) with
        {
            Goal = new() { FailureCost = failureCost },
            Quote = new() { Fee = 30, LabourRate = Rate },
        };
        var all = EveryPlan.Of(new SystemModel(scenario, new()));
        double Total(ListedPlan plan) => plan.Cost + (failureCost * (1 - plan.Reliability));
        var result = Maintainer.Plan(scenario);
        Assert.True(result is { Plan.ProvenOptimal: true, Quote.ProvenOptimal: true });
        Close.Absolute(all.Min(Total), result.Plan.ExpectedTotal!.Value, 1e-8);
        Close.Absolute(all.Min(plan => Total(plan) + (Rate * plan.Labour)), result.Quote.PerRepair.Total, 1e-8);
    }

    [Fact]
    public void The_least_total_is_proven_on_a_network_too_large_for_a_whole_frontier()
    {
        const double FailureCost = 400;
        var ring = RandomSystems.Ring(20) with { Goal = new() { FailureCost = FailureCost } };
        var patient = new MaintainOptions { TimeLimit = 600 };
        var result = Maintainer.Plan(ring, patient);
        Assert.True(result is { Plan.ProvenOptimal: true, FrontierComplete: false });
        foreach (var budget in new[] { 0.8 * result.Plan.Cost, result.Plan.Cost, 1.2 * result.Plan.Cost })
        {
            var rival = Maintainer.Plan(ring with { Goal = new() { Budget = budget } }, patient).Plan;
            Assert.InRange(
                result.Plan.ExpectedTotal!.Value,
                0,
                rival.Cost + (FailureCost * rival.Unreliability) + 1e-9
            );
        }

        var hurried = Maintainer.Plan(ring, new() { TimeLimit = 0 }).Plan;
        Assert.InRange(result.Plan.ExpectedTotal!.Value, hurried.Bound!.Value, hurried.ExpectedTotal!.Value + 1e-9);
    }

    [Fact]
    public void Nashs_fee_divides_the_penalty_that_a_contract_moves_to_the_shop()
    {
        const double Penalty = 2 * 50;
        const double PerRepair = 400 + (3 * 80) + Penalty;
        var offer = new Quote
        {
            Fee = 900,
            LabourRate = 80,
            BargainingPower = 0.3,
        };
        var quote = Maintainer.Plan(OneRepair with { Quote = offer }).Quote!;
        Assert.Equal(PerRepair, quote.PerRepair.Total, 1e-9);
        Assert.Equal(PerRepair - (900 - Penalty), quote.Saving, 1e-9);
        Assert.Equal(PerRepair + Penalty, quote.BreakEvenFee, 1e-9);
        Assert.Equal(PerRepair, quote.ShopsLeastFee, 1e-9);
        Assert.Equal(PerRepair + (0.3 * Penalty), quote.BargainingFee!.Value, 1e-9);
    }

    [Fact]
    public void No_fee_suits_both_where_the_work_costs_more_than_the_failure_that_it_prevents()
    {
        var result = Maintainer.Plan(
            OneRepair with
            {
                Quote = new()
                {
                    Fee = 900,
                    LabourRate = 80,
                    FailureCost = 100,
                },
            }
        );
        Assert.Equal(0, result.Quote!.PerRepair.Plan.ActionCount);
        Assert.Null(result.Quote.BargainingFee);
        Assert.Contains(result.Warnings, warning => warning.Contains("stop short", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(15, false)]
    [InlineData(1e6, true)]
    public void A_likely_second_fault_is_warned_of(double hours, bool isLikely)
    {
        var command = $"maintain maintain-memory.yaml --json --set goal.reliability=0.1 --set mission.duration={hours}";
        var warnings = Tool.Run(Tool.Examples, command).Json["warnings"]!.ToJsonString();
        Assert.Equal(isLikely, warnings.Contains("a second has a chance of up to 79 %", StringComparison.Ordinal));
    }
}
