namespace Warrantor.Maintenance.Reliability;

/// <summary>A system's modules, which no lifetime, age or action changes.</summary>
internal sealed class SystemLayout
{
    private readonly bool[] propagates;

    public SystemLayout(MaintainScenario scenario, RunOptions run)
    {
        propagates = Propagating(scenario);
        var indices = scenario.Components.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        var asWritten = new StructureGates(scenario, indices, []);
        Unused = asWritten.Unused;

        var simpler = WithVitalTriggersInSeries(scenario, trigger => asWritten.Needs(indices[trigger]));
        Isolations = Isolation.Of(simpler.Components, indices);
        var top = new StructureGates(simpler, indices, Isolations).Top;
        var module = new Decomposition(Isolations, run).Of(top);
        Stages = module is VoteModule vote && vote.Needed == vote.Parts.Length ? vote.Parts : [module];
    }

    public IReadOnlyList<Isolation> Isolations { get; }

    /// <summary>The modules in series that make up the system.</summary>
    public Module[] Stages { get; }

    /// <summary>The components that are neither in the structure nor triggers of one that is.</summary>
    public int[] Unused { get; }

    /// <summary>Whether it also serves the same system with other figures.</summary>
    public bool Serves(MaintainScenario other) => propagates.AsSpan().SequenceEqual(Propagating(other));

    private static bool[] Propagating(MaintainScenario scenario) =>
        [.. scenario.Components.Select(component => component.Coverage.Propagated > 0)];

    /// <summary>
    /// The same system with no dependence on a trigger that it cannot work without. A mission that succeeds never saw
    /// that trigger fail, so its dependants were never isolated; putting it in series instead frees them to be modules.
    /// </summary>
    private static MaintainScenario WithVitalTriggersInSeries(MaintainScenario scenario, Func<string, bool> isVital)
    {
        var vital = scenario.Components.SelectMany(component => component.DependsOn).Distinct().Where(isVital).ToList();
        if (vital.Count == 0)
        {
            return scenario;
        }

        Component Freed(Component component) =>
            component.DependsOn.Any(vital.Contains) ? component with { DependsOn = [] } : component;
        return scenario with
        {
            Structure = new() { Series = [scenario.Structure, .. vital.Select(name => (SystemStructure)name)] },
            Components = [.. scenario.Components.Select(Freed)],
        };
    }
}
