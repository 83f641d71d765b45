namespace Warrantor.Maintenance.Reliability;

/// <summary>A system's modules, and what may be done to each component.</summary>
/// <param name="scenario">The system.</param>
/// <param name="layout">Its modules.</param>
/// <param name="published">Whether to follow the paper's formulas.</param>
internal sealed class SystemModel(MaintainScenario scenario, SystemLayout layout, bool published)
{
    public SystemModel(MaintainScenario scenario, RunOptions run)
        : this(scenario, new SystemLayout(scenario, run), run.Published) { }

    public MaintainScenario Scenario { get; } = scenario;

    /// <summary>For each component; doing nothing comes first, where it is allowed.</summary>
    public Choice[][] Choices { get; } = new ComponentChoices(scenario, published).All(layout.Isolations);

    /// <inheritdoc cref="SystemLayout.Stages"/>
    public Module[] Stages => layout.Stages;

    /// <inheritdoc cref="SystemLayout.Unused"/>
    public int[] Unused => layout.Unused;

    public double LogReliability(int[] plan) => Stages.Sum(stage => LogReliability(stage, plan));

    public double LogReliability(Module stage, int[] plan) => Evaluate(stage, plan, null).LogReliability;

    /// <param name="module">A part of the system.</param>
    /// <param name="plan">Each component's choice.</param>
    /// <param name="inputs">Is given the outcomes that each module was made from.</param>
    public Outcome Evaluate(Module module, int[] plan, Dictionary<Module, Outcome[]>? inputs)
    {
        var outcomes = module is ComponentModule { Component: var component }
            ? [Choices[component][plan[component]].Outcome]
            : Array.ConvertAll(module.Parts, part => Evaluate(part, plan, inputs));
        inputs?[module] = outcomes;
        return module.Combine(outcomes);
    }
}
