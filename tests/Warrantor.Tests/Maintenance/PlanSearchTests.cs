using Warrantor.Maintenance;
using Warrantor.Maintenance.Reliability;
using Warrantor.Maintenance.Search;

namespace Warrantor.Tests.Maintenance;

public class PlanSearchTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 120)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_frontier_and_both_goals_agree_with_enumeration(int seed) =>
        AgreesWithEnumeration(RandomSystems.Small(seed, 7), seed % 7 == 0);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void With_a_few_workers_they_agree_with_every_rota_of_every_plan(int seed)
    {
        var scenario = seed % 4 == 0 ? RandomSystems.Plant(7, seed % 8 == 0) : RandomSystems.Small(seed, 7);
        var terms = new MaintenanceBreak
        {
            Workers = 2 + (seed % 5 / 3),
            AllowedTime = 3 + (seed % 7 * 0.6),
            Overrun = seed % 3 * 0.25,
            DelayPenalty = seed % 11 / 4 * 2,
        };
        AgreesWithEnumeration(scenario with { Break = terms }, published: false);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Stages_under_two_limits_agree_with_enumeration(bool wholeNumbers)
    {
        var plant = RandomSystems.Plant(10, wholeNumbers);
        SystemStructure pairs = new()
        {
            Series =
            [
                .. plant
                    .Components.Chunk(2)
                    .Select(pair => new SystemStructure { Parallel = [pair[0].Name, pair[1].Name] }),
            ],
        };
        AgreesWithEnumeration(
            plant with
            {
                Structure = pairs,
                Break = plant.Break with { AllowedTime = 12, Overrun = 0.5, DelayPenalty = 1.5, SetupCost = 4 },
            },
            published: false
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_search_cut_short_gives_a_true_bound(bool hasBudget)
    {
        var ring = RandomSystems.Ring(16);
        ring = hasBudget ? ring : ring with { Goal = new() { Reliability = 0.8 } };
        var hurried = Maintainer.Plan(ring, new() { TimeLimit = 0 });
        var proven = Maintainer.Plan(ring, new() { TimeLimit = 600 }).Plan;
        Assert.True(proven.ProvenOptimal && !hurried.Plan.ProvenOptimal);
        Assert.Contains(hurried.Warnings, warning => warning.Contains("not proven optimal", StringComparison.Ordinal));
        var (low, best, high) = hasBudget
            ? (hurried.Plan.Reliability, proven.Reliability, hurried.Plan.Bound!.Value)
            : (hurried.Plan.Bound!.Value, proven.Cost, hurried.Plan.Cost);
        Assert.InRange(best, low - 1e-12, high + 1e-12);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(70)]
    public void A_search_cut_short_is_no_worse_than_a_greedy_plan(int components)
    {
        var ring = RandomSystems.Ring(components);
        ring = ring with { Components = [.. ring.Components.Select(Working)] };
        var system = new SystemModel(ring, new());
        var search = Stopped(system);
        var greedy = EveryPlan.Greedy(system, ring.Goal.Budget!.Value);
        Assert.InRange(Math.Exp(search.Frontier.Points[^1].Score), greedy.Reliability * (1 - 1e-9), 1);
        Assert.InRange(search.Rules.Money(search.Frontier.Points[^1].Cost), 0, ring.Goal.Budget.Value);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_greedy_step_is_a_real_plan_at_its_true_cost(int seed)
    {
        var system = new SystemModel(RandomSystems.Small(seed, 6), new());
        var search = Stopped(system);
        var all = EveryPlan.Of(system);
        var described = new PlanDescriber(system).Figures(search.Frontier);
        Assert.All(search.Frontier.Points.Zip(described), step =>
        {
            Close.Absolute(step.Second.Cost, search.Rules.Money(step.First.Cost), 1e-8);
            Assert.Contains(all, plan =>
                Math.Abs(plan.Cost - step.Second.Cost) < 1e-8
                && Math.Abs(plan.Reliability - step.Second.Reliability) < 1e-11
            );
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_propagated_failure_forces_work(int seed)
    {
        var scenario = RandomSystems.Small(seed, 5) with
        {
            Break = new(),
            Goal = new() { Reliability = 0 },
        };
        var trigger = scenario.Components[0] with { State = 1 };
        var broken = scenario.Components[4] with
        {
            State = 0,
            Actions =
            [
                new()
                {
                    From = 0,
                    To = 2,
                    Cost = 9,
                    AgeFactor = 0,
                },
            ],
        };
        trigger = trigger with
        {
            Actions =
            [
                new()
                {
                    From = 1,
                    To = 2,
                    Cost = 3,
                    AgeFactor = 1,
                },
            ],
        };
        MaintenancePlan Plan(params string[] triggers) =>
            Maintainer
                .Plan(
                    scenario with
                    {
                        Components =
                        [
                            trigger,
                            .. scenario.Components.Skip(1).Take(3),
                            broken with
                            {
                                DependsOn = triggers,
                            },
                        ],
                    }
                )
                .Plan;
        Assert.Equal("c4", Assert.Single(Plan("c0").Actions).Component);
        Assert.All(Plan().States.Values, state => Assert.Equal(2, state));
    }

    [Fact]
    public void The_two_goals_agree_on_a_network_too_large_for_a_whole_frontier()
    {
        var ring = RandomSystems.Ring(20);
        var patient = new MaintainOptions { TimeLimit = 600 };
        var best = Maintainer.Plan(ring, patient);
        var cheapest = Maintainer
            .Plan(ring with { Goal = new() { Reliability = best.Plan.Reliability } }, patient)
            .Plan;
        Assert.True(best.Plan.ProvenOptimal && cheapest.ProvenOptimal && !best.FrontierComplete);
        Assert.Equal(best.Plan.Cost, cheapest.Cost);
    }

    [Fact]
    public void A_plant_on_one_power_supply_splits_into_its_stages()
    {
        var plant = RandomSystems.Plant(40);
        var supply = new Component
        {
            Name = "supply",
            State = 2,
            Lifetime = Warrantor.Lifetimes.Lifetime.Exponential(200),
        };
        plant = plant with
        {
            Components =
            [
                .. plant.Components.Select(component => component with { Coverage = new() { Propagated = 0.02 } }),
            ],
        };
        var powered = plant with
        {
            Components = [.. plant.Components.Select(component => component with { DependsOn = ["supply"] }), supply],
        };
        Assert.Equal(11, new SystemModel(powered, new()).Stages.Length);
        Close.Relative(
            Maintainer.Plan(plant).Plan.Reliability * Math.Exp(-8.0 / 200),
            Maintainer.Plan(powered).Plan.Reliability,
            1e-12
        );
    }

    private static PlanSearch Stopped(SystemModel system)
    {
        using var deadlines = new Deadlines(seconds: 0, graceSeconds: 0, default);
        return new PlanSearch(system, new(system, limited: true), deadlines);
    }

    private static Component Working(Component component) =>
        component with
        {
            State = 2,
            Actions = [.. component.Actions.Select(action => action with { From = 2 })],
        };

    private static void AgreesWithEnumeration(MaintainScenario scenario, bool published)
    {
        var run = new RunOptions { Published = published };
        var all = EveryPlan.Of(new SystemModel(scenario, run));
        double Best(double budget) => all.Where(plan => plan.Cost <= budget + 1e-9).Max(plan => plan.Reliability);
        var result = Maintainer.Plan(scenario, run: run);
        Assert.True(result is { Plan.ProvenOptimal: true, FrontierComplete: true });
        Close.Absolute(Best(scenario.Goal.Budget!.Value), result.Plan.Reliability, 1e-11);
        Assert.All(result.Frontier, point => Close.Absolute(Best(point.Cost), point.Reliability, 1e-11));
        Assert.All(all, plan =>
            Assert.Contains(result.Frontier, point =>
                point.Cost <= plan.Cost + 1e-9 && point.Reliability >= plan.Reliability - 1e-11
            )
        );
        var goal = 0.93 * result.HighestReliability;
        Close.Absolute(
            all.Where(plan => plan.Reliability >= goal).Min(plan => plan.Cost),
            Maintainer.Plan(scenario with { Goal = new() { Reliability = goal } }, run: run).Plan.Cost,
            1e-9
        );
    }
}
