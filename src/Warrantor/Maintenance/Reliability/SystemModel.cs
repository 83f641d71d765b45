using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>An action on a component, or none, and the component's outcome in the mission that follows.</summary>
internal sealed record Choice(RepairAction? Action, int State, double Age, Outcome Outcome);

/// <summary>A system's modules, and what may be done to each component. Not for several threads at once.</summary>
internal sealed class SystemModel
{
    private const double MostImportanceWork = 3e9;

    private readonly bool published;

    public SystemModel(MaintainScenario scenario, RunOptions run)
    {
        Scenario = scenario;
        published = run.Published;
        var indices = scenario.Components.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        var simpler = Gates.WithVitalTriggersInSeries(scenario, indices);
        var isolations = Isolation.Of(simpler.Components, indices);
        var restoresAll = SystemRules.Unisolated(scenario) is not null;
        Choices =
        [
            .. scenario.Components.Select(component =>
                Allowed(component, restoresAll).Select(action => Choose(component, action)).ToArray()
            ),
        ];
        isolations.ForEach(AddTimings);
        var top = Gates.Of(simpler, indices, isolations).Top;
        Unused = Gates.Of(scenario, indices, []).Unused;
        var module = new Decomposition(isolations, run.Cancellation).Of(top);
        Stages = module is VoteModule vote && vote.Needed == vote.Parts.Length ? vote.Parts : [module];
    }

    public MaintainScenario Scenario { get; }

    /// <summary>For each component; doing nothing comes first, where it is allowed.</summary>
    public Choice[][] Choices { get; }

    /// <summary>The modules in series that make up the system.</summary>
    public Module[] Stages { get; }

    /// <summary>The components that are neither in the structure nor triggers of one that is.</summary>
    public int[] Unused { get; }

    public double LogReliability(int[] plan) => Stages.Sum(stage => LogReliability(stage, plan));

    public double LogReliability(Module stage, int[] plan) => Evaluate(stage, plan, null).LogReliability;

    /// <summary>
    /// The system's log reliability under a plan with each component in turn unable to fail, and down from the start;
    /// null if that is too much work.
    /// </summary>
    public (double Perfect, double Down)[]? Extremes(int[] plan, CancellationToken cancellation)
    {
        static (double Work, double Components) Effort(Module module)
        {
            if (module.Parts.Length == 0)
            {
                return (0, 1);
            }

            var (work, components) = module
                .Parts.Select(Effort)
                .Aggregate((a, b) => (a.Work + b.Work, a.Components + b.Components));
            return (work + (2 * components * module.Work), components);
        }

        if (Stages.Sum(stage => Effort(stage).Work) > MostImportanceWork)
        {
            return null;
        }

        var inputs = new Dictionary<Module, Outcome[]>();
        var extremes = new (double, double)[plan.Length];
        void Visit(Module module, Func<Outcome, double> system)
        {
            cancellation.ThrowIfCancellationRequested();
            if (module is ComponentModule { Component: var component })
            {
                var timing = Choices[component][0].Outcome.Timing;
                var isTrigger = Scenario.Components[component].DependsOn.Count == 0;
                double[]? Flat(double chance) => timing is null ? null : Array.ConvertAll(timing, _ => chance);
                extremes[component] = (system(new(0, 0, Flat(0))), system(new(1, 0, Flat(isTrigger ? 1 : 0))));
            }

            foreach (var (place, part) in module.Parts.Index())
            {
                Visit(part, outcome =>
                    system(module.Combine([.. inputs[module][..place], outcome, .. inputs[module][(place + 1)..]]))
                );
            }
        }

        var logs = Array.ConvertAll(Stages, stage => Evaluate(stage, plan, inputs).LogReliability);
        foreach (var (place, stage) in Stages.Index())
        {
            var others = logs[..place].Sum() + logs[(place + 1)..].Sum();
            Visit(stage, outcome => others + outcome.LogReliability);
        }

        return extremes;
    }

    private static IEnumerable<RepairAction?> Allowed(Component component, bool restoresAll)
    {
        var least =
            restoresAll ? component.TopState
            : component.State == Component.Propagated ? Component.FailedLocally + 1
            : 0;
        return component
            .Actions.Where(action => action.From == component.State)
            .Prepend(null)
            .Where(action => (action?.To ?? component.State) >= least);
    }

    private Outcome Evaluate(Module module, int[] plan, Dictionary<Module, Outcome[]>? inputs)
    {
        var outcomes = module is ComponentModule { Component: var component }
            ? [Choices[component][plan[component]].Outcome]
            : Array.ConvertAll(module.Parts, part => Evaluate(part, plan, inputs));
        inputs?[module] = outcomes;
        return module.Combine(outcomes);
    }

    // The paper does not condition on survival so far, and lets a component that is down propagate.
    private Choice Choose(Component component, RepairAction? action)
    {
        var state = action?.To ?? component.State;
        var age = component.AgeAfter(action);
        var coverage = component.Coverage;
        var fault = Fault(component.Lifetime, age, Scenario.Mission.Duration);
        return new(
            action,
            state,
            age,
            state > Component.FailedLocally
                ? new(fault * (coverage.Propagated + coverage.LocalShare), fault * coverage.Propagated)
                : new(1, published ? coverage.Propagated : 0)
        );
    }

    /// <summary>
    /// 1 − S(a + t)/S(a). A short time from a great age goes by the hazard, as a difference would lose its digits.
    /// </summary>
    private double Fault(Lifetime lifetime, double age, double time)
    {
        var hazard =
            published ? lifetime.CumulativeHazard(age + time)
            : time < 1e-6 * age ? time * lifetime.Hazard(age + (time / 2))
            : lifetime.CumulativeHazard(age + time) - lifetime.CumulativeHazard(age);
        return time == 0 ? 0
            : double.IsNaN(hazard) ? 1
            : -LogSpace.ExpM1(-Math.Max(0, hazard));
    }

    // In the paper, isolation at any time in the mission stops a dependant's fault, as if it came at the start.
    private void AddTimings(Isolation isolation)
    {
        Func<double, double> FaultOf(int member, Choice choice) =>
            time =>
                choice.State > Component.FailedLocally
                    ? Fault(Scenario.Components[member].Lifetime, choice.Age, time)
                    : 0;
        var times = published
            ? new double[1]
            : Isolation.Grid(
                [.. isolation.Members.SelectMany(member => Choices[member].Select(choice => FaultOf(member, choice)))],
                Scenario.Mission.Duration
            );
        foreach (var (place, member) in isolation.Members.Index())
        {
            Choices[member] = Array.ConvertAll(Choices[member], choice =>
            {
                var fault = FaultOf(member, choice);
                var isTrigger = place < isolation.TriggerCount;
                var atEnd = isTrigger ? choice.Outcome.Down : choice.Outcome.Propagates;
                var whole = fault(Scenario.Mission.Duration);
                var withoutFaults = isTrigger ? atEnd : 0;
                var timing = Array.ConvertAll(times, time => whole > 0 ? atEnd * fault(time) / whole : withoutFaults);
                return choice with { Outcome = choice.Outcome with { Timing = timing } };
            });
        }
    }
}
