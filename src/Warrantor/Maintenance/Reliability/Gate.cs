namespace Warrantor.Maintenance.Reliability;

/// <summary>A node of the structure, which others may share: a variable, or true when enough of its inputs are.</summary>
internal sealed class Gate(int needed, Gate[] inputs, int variable = -1)
{
    /// <summary>How many inputs must work. With 0 the gate is always true, and only ties its inputs into one module.</summary>
    public int Needed => needed;

    public Gate[] Inputs => inputs;

    public int Variable => variable;

    public bool IsSeries => variable < 0 && needed == inputs.Length;

    public bool IsParallel => variable < 0 && needed == 1;

    public static Gate Of(int variable) => new(0, [], variable);

    public static Gate All(Gate[] inputs) => inputs is [var only] ? only : new(inputs.Length, inputs);

    public static Gate Any(Gate[] inputs) => inputs is [var only] ? only : new(1, inputs);
}

/// <summary>A system's structure as gates over its components.</summary>
internal static class Gates
{
    /// <summary>
    /// The same system with no dependence on a trigger that it cannot work without. A mission that succeeds never saw that trigger
    /// fail, so its dependants were never isolated; putting it in series instead frees them to be modules.
    /// </summary>
    public static MaintainScenario WithVitalTriggersInSeries(MaintainScenario scenario, Dictionary<string, int> indices)
    {
        var triggers = scenario.Components.SelectMany(component => component.DependsOn).Distinct().ToList();
        var top = triggers.Count == 0 ? null : Of(scenario, indices, []).Top;
        bool Works(Gate gate, int down, Dictionary<Gate, bool> known) =>
            gate.Variable >= 0 ? gate.Variable != down
            : known.TryGetValue(gate, out var works) ? works
            : known[gate] = gate.Inputs.Count(input => Works(input, down, known)) >= gate.Needed;
        var vital = triggers.Where(trigger => !Works(top!, indices[trigger], [])).ToHashSet();
        return vital.Count == 0
            ? scenario
            : scenario with
            {
                Structure = new()
                {
                    Series =
                    [
                        scenario.Structure,
                        .. triggers.Where(vital.Contains).Select(name => (SystemStructure)name),
                    ],
                },
                Components =
                [
                    .. scenario.Components.Select(component =>
                        component.DependsOn.Any(vital.Contains) ? component with { DependsOn = [] } : component
                    ),
                ],
            };
    }

    /// <summary>The top gate, which reaches every component, and the components that have no say in whether the structure works.</summary>
    public static (Gate Top, int[] Unused) Of(
        MaintainScenario scenario,
        Dictionary<string, int> indices,
        IReadOnlyList<Isolation> isolations
    )
    {
        var own = Enumerable.Range(0, scenario.Components.Count).Select(Gate.Of).ToArray();
        Gate[] tied = [.. own];
        foreach (var isolation in isolations)
        {
            var tie = new Gate(0, Array.ConvertAll(isolation.Members, member => own[member]));
            Array.ForEach(isolation.Members, member => tied[member] = Gate.All([own[member], tie]));
        }

        var (named, used) = (new Dictionary<string, Gate>(), new bool[own.Length]);
        Gate Named(string name)
        {
            if (!named.TryGetValue(name, out var gate) && indices.TryGetValue(name, out var index))
            {
                // A dependant works only while one of its triggers does.
                var triggers = scenario.Components[index].DependsOn.Distinct().Select(Named).ToArray();
                (used[index], gate) = (
                    true,
                    triggers.Length == 0 ? tied[index] : Gate.All([tied[index], Gate.Any(triggers)])
                );
            }

            return named[name] = gate ?? Build(scenario.Blocks[name]);
        }

        Gate Build(SystemStructure part) =>
            part.Name is { } name ? Named(name)
            : part.Parts is [var only] ? Build(only)
            : new(part.AtLeast ?? part.Series?.Count ?? 1, [.. part.Parts.Select(Build)]);
        var structure = Build(scenario.Structure);
        int[] unused = [.. Enumerable.Range(0, own.Length).Where(index => !used[index])];
        var reached = isolations
            .Where(isolation => isolation.Members.Any(member => used[member]))
            .SelectMany(isolation => isolation.Members);

        // They may still propagate.
        return (Gate.All([structure, .. unused.Except(reached).Select(index => new Gate(0, [tied[index]]))]), unused);
    }
}
