using Warrantor.Lifetimes;
using Warrantor.Maintenance;
using Warrantor.Maintenance.Reliability;

namespace Warrantor.Tests.Maintenance;

public class ReliabilityTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 36)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Reliability_agrees_with_a_simulation_of_ordered_faults(int seed)
    {
        const int Missions = 40_000;
        var scenario = RandomSystems.Small(seed, 7);
        scenario = scenario with
        {
            Components =
            [
                .. scenario.Components.Select(
                    (component, i) => i % 4 == seed % 4 ? component : component with { State = 2 }
                ),
            ],
        };
        var exact = Math.Exp(new SystemModel(scenario, new()).LogReliability(new int[7]));
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(seed);
        Close.Absolute(
            Enumerable.Range(0, Missions).Count(_ => Succeeds(scenario, random)) / (double)Missions,
            exact,
            (4.5 * Math.Sqrt(exact * (1 - exact) / Missions)) + 1e-4
        );
    }

    // The dependant propagates at rate a before its trigger fails at rate b with chance a/(a + b)·(1 − exp(−(a +
    // b)·H)).
    [Theory]
    [InlineData(1, 0.3, 2)]
    [InlineData(0.3, 0.3, 2)]
    [InlineData(6, 40, 900)]
    [InlineData(1, 1e-13, 3)]
    [InlineData(2.5, 1e-12, 1e-9)]
    public void A_race_between_isolation_and_propagation_has_its_closed_form(double shape, double a, double b)
    {
        Component Part(string name, double rate) =>
            new()
            {
                Name = name,
                State = 2,
                Lifetime = Lifetime.Weibull(Math.Pow(rate, -1 / shape), shape),
            };
        var plan = Maintainer
            .Plan(
                new()
                {
                    Mission = new() { Duration = 1 },
                    Goal = new() { Budget = 0 },
                    Structure = "sound",
                    Components =
                    [
                        Part("sound", 1e-30),
                        Part("trigger", b),
                        Part("dependant", a) with
                        {
                            DependsOn = ["trigger"],
                            Coverage = new() { Propagated = 1 },
                        },
                    ],
                }
            )
            .Plan;
        Close.Relative(-a / (a + b) * MathNet.Numerics.SpecialFunctions.Expm1(-a - b), plan.Unreliability, 2e-7);
    }

    [Fact]
    public void A_bridge_keeps_a_tiny_unreliability_and_has_Birnbaums_measure()
    {
        const double Q = 1e-9;
        static SystemStructure Path(params SystemStructure[] parts) => new() { Series = parts };
        var result = Maintainer.Plan(
            new()
            {
                Mission = new() { Duration = 1 },
                Goal = new() { Budget = 0 },
                Structure = new()
                {
                    Parallel = [Path("a", "d"), Path("b", "e"), Path("a", "c", "e"), Path("b", "c", "d")],
                },
                Components =
                [
                    .. "abcde".Select(name => new Component
                    {
                        Name = name.ToString(),
                        State = 2,
                        Lifetime = Lifetime.Exponential(1 / Q),
                    }),
                ],
            }
        );
        Close.Relative(2 * Q * Q, result.Plan.Unreliability, 1e-7);
        Close.Relative(Q, result.Importance.Single(each => each.Component == "a").Birnbaum, 1e-7);
    }

    private static bool Succeeds(MaintainScenario scenario, Random random)
    {
        var failsAt = new Dictionary<string, double>();
        var propagatesAt = new Dictionary<string, double>();
        foreach (var (name, component) in scenario.Components.Select(component => (component.Name, component)))
        {
            var time =
                component.Lifetime.AgeAtCumulativeHazard(
                    component.Lifetime.CumulativeHazard(component.Age) - Math.Log(1 - random.NextDouble())
                ) - component.Age;
            var kind = random.NextDouble();
            var coverage = component.Coverage;
            failsAt[name] =
                component.State == 1 ? 0
                : kind >= coverage.Propagated && kind < coverage.Propagated + (coverage.Local ?? 1) ? time
                : double.PositiveInfinity;
            propagatesAt[name] = component.State > 1 && kind < coverage.Propagated ? time : double.PositiveInfinity;
        }

        var isolatedAt = scenario.Components.ToDictionary(
            component => component.Name,
            component =>
                component.DependsOn.Select(trigger => failsAt[trigger]).DefaultIfEmpty(double.PositiveInfinity).Max()
        );
        bool Works(SystemStructure part) =>
            part.Name is { } name
                ? Math.Min(failsAt[name], isolatedAt[name]) > scenario.Mission.Duration
                : part.Series?.All(Works) ?? part.Parallel?.Any(Works) ?? part.Of!.Count(Works) >= part.AtLeast;
        return !propagatesAt.Any(fault => fault.Value < Math.Min(isolatedAt[fault.Key], scenario.Mission.Duration))
            && Works(scenario.Structure);
    }
}
