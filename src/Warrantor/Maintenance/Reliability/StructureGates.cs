namespace Warrantor.Maintenance.Reliability;

/// <summary>A system's structure as gates over its components.</summary>
internal sealed class StructureGates
{
    private readonly MaintainScenario scenario;
    private readonly Dictionary<string, int> indices;
    private readonly Dictionary<string, Gate> named = [];
    private readonly Gate[] components;
    private readonly bool[] isUsed;

    public StructureGates(
        MaintainScenario scenario,
        Dictionary<string, int> indices,
        IReadOnlyList<Isolation> isolations
    )
    {
        this.scenario = scenario;
        this.indices = indices;
        components = Tied(scenario.Components.Count, isolations);
        isUsed = new bool[components.Length];
        var structure = Build(scenario.Structure);
        Unused = [.. Enumerable.Range(0, components.Length).Where(index => !isUsed[index])];

        // An unused component may still propagate, so it is tied in unless its isolation already does that.
        var reached = isolations
            .Where(isolation => isolation.Members.Any(member => isUsed[member]))
            .SelectMany(isolation => isolation.Members);
        Top = Gate.All([structure, .. Unused.Except(reached).Select(index => Gate.Tie([components[index]]))]);
    }

    /// <summary>It reaches every component.</summary>
    public Gate Top { get; }

    /// <summary>The components that have no say in whether the structure works.</summary>
    public int[] Unused { get; }

    /// <summary>Whether the structure is down when this one component is.</summary>
    public bool Needs(int component)
    {
        var known = new Dictionary<Gate, bool>();
        bool Works(Gate gate)
        {
            if (gate.IsVariable)
            {
                return gate.Variable != component;
            }

            return known.TryGetValue(gate, out var works)
                ? works
                : known[gate] = gate.Inputs.Count(Works) >= gate.Needed;
        }

        return !Works(Top);
    }

    /// <summary>Each component's gate, which keeps it in one module with the rest of its isolation.</summary>
    private static Gate[] Tied(int count, IReadOnlyList<Isolation> isolations)
    {
        var gates = Enumerable.Range(0, count).Select(Gate.Of).ToArray();
        foreach (var isolation in isolations)
        {
            var tie = Gate.Tie(Array.ConvertAll(isolation.Members, member => gates[member]));
            foreach (var member in isolation.Members)
            {
                gates[member] = Gate.All([gates[member], tie]);
            }
        }

        return gates;
    }

    private Gate Build(SystemStructure part) =>
        part.Name is { } name ? Named(name)
        : part.Parts is [var only] ? Build(only)
        : new Gate(part.AtLeast ?? part.Series?.Count ?? 1, [.. part.Parts.Select(Build)]);

    private Gate Named(string name)
    {
        if (!named.TryGetValue(name, out var gate))
        {
            gate = indices.TryGetValue(name, out var index) ? OfComponent(index) : Build(scenario.Blocks[name]);
            named[name] = gate;
        }

        return gate;
    }

    // A dependant works only while one of its triggers does.
    private Gate OfComponent(int index)
    {
        isUsed[index] = true;
        Gate[] triggers = [.. scenario.Components[index].DependsOn.Distinct().Select(Named)];
        return triggers.Length == 0 ? components[index] : Gate.All([components[index], Gate.Any(triggers)]);
    }
}
