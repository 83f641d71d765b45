using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>An action on a component, or none, and the component's outcome in the mission that follows.</summary>
internal sealed record Choice(RepairAction? Action, int State, double Age, Outcome Outcome);

/// <summary>What may be done to each component, and how it then fares.</summary>
internal sealed class ComponentChoices(MaintainScenario scenario, bool published)
{
    // Over a smaller share of the age than this, a difference of cumulative hazards would lose its digits.
    private const double ShortTime = 1e-6;

    private readonly bool restoresAll = SystemRules.Unisolated(scenario) is not null;
    private readonly double duration = scenario.Mission.Duration;

    public Choice[][] All(IEnumerable<Isolation> isolations)
    {
        Choice[][] choices = [.. scenario.Components.Select(Of)];
        foreach (var isolation in isolations)
        {
            AddTimings(isolation, choices);
        }

        return choices;
    }

    private Choice[] Of(Component component)
    {
        var leastState =
            restoresAll ? component.TopState
            : component.State == Component.Propagated ? Component.FailedLocally + 1
            : 0;
        var actions = component.Actions.Where(action => action.From == component.State).Prepend(null);
        var allowed = actions.Where(action => (action?.To ?? component.State) >= leastState);
        return [.. allowed.Select(action => Choose(component, action))];
    }

    // The paper lets a component that is down propagate.
    private Choice Choose(Component component, RepairAction? action)
    {
        var state = action?.To ?? component.State;
        var age = component.AgeAfter(action);
        var coverage = component.Coverage;
        var fault = Fault(component.Lifetime, age, duration);
        var outcome =
            state > Component.FailedLocally
                ? new Outcome(fault * (coverage.Propagated + coverage.LocalShare), fault * coverage.Propagated)
                : new Outcome(1, published ? coverage.Propagated : 0);
        return new Choice(action, state, age, outcome);
    }

    /// <summary>1 − S(a + t)/S(a), at age a. The paper does not condition on survival so far.</summary>
    private double Fault(Lifetime lifetime, double age, double time)
    {
        var hazard =
            published ? lifetime.CumulativeHazard(age + time)
            : time < ShortTime * age ? time * lifetime.Hazard(age + (time / 2))
            : lifetime.CumulativeHazard(age + time) - lifetime.CumulativeHazard(age);
        return time == 0 ? 0
            : double.IsNaN(hazard) ? 1
            : -LogSpace.ExpM1(-Math.Max(0, hazard));
    }

    private Func<double, double> FaultOf(int component, Choice choice) =>
        time =>
            choice.State > Component.FailedLocally
                ? Fault(scenario.Components[component].Lifetime, choice.Age, time)
                : 0;

    // In the paper, isolation at any time in the mission stops a dependant's fault, as if it came at the start.
    private void AddTimings(Isolation isolation, Choice[][] choices)
    {
        var faults = isolation.Members.SelectMany(member => choices[member], FaultOf);
        var times = published ? [0] : MissionGrid.Of([.. faults], duration);
        foreach (var (place, member) in isolation.Members.Index())
        {
            var isTrigger = place < isolation.TriggerCount;
            choices[member] = Array.ConvertAll(choices[member], choice => Timed(member, choice, isTrigger, times));
        }
    }

    private Choice Timed(int component, Choice choice, bool isTrigger, double[] times)
    {
        var fault = FaultOf(component, choice);
        var atEnd = isTrigger ? choice.Outcome.Down : choice.Outcome.Propagates;
        var whole = fault(duration);
        var withoutFaults = isTrigger ? atEnd : 0;
        var timing = Array.ConvertAll(times, time => whole > 0 ? atEnd * fault(time) / whole : withoutFaults);
        return choice with { Outcome = choice.Outcome with { Timing = timing } };
    }
}
