using Warrantor.Lifetimes;
using Warrantor.Maintenance;

namespace Warrantor.Tests.Maintenance;

public class ImportanceTests
{
    private const int Events = 24;

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 0.05)]
    [InlineData(4, 0.3)]
    public void It_is_what_the_system_gives_when_solved_again_for_each_component(int seed, double propagated)
    {
        var tree = RandomSystems.FaultTree(Events, seed);
        var system = With(tree, each => each with { Coverage = new() { Propagated = propagated } });
        var result = Maintainer.Plan(system);

        Assert.Equal(Events, result.Importance.Count);
        foreach (var (name, birnbaum, improvement) in result.Importance)
        {
            double ReliabilityIf(Func<Component, Component> change) =>
                Maintainer.Plan(With(system, each => each.Name == name ? change(each) : each)).Plan.Reliability;
            var perfect = ReliabilityIf(each => each with { Lifetime = Lifetime.Exponential(1e30) });
            var down = ReliabilityIf(each => each with { State = 1 });

            Close.Absolute(perfect - down, birnbaum, 1e-12);
            Close.Absolute(perfect - result.Plan.Reliability, improvement, 1e-12);
        }
    }

    private static MaintainScenario With(MaintainScenario system, Func<Component, Component> change) =>
        system with
        {
            Components = [.. system.Components.Select(change)],
        };
}
