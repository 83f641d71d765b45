using System.Runtime.CompilerServices;

namespace Warrantor.Maintenance.Reliability;

/// <summary>A node of a decision diagram: the variable's level, and where to go if it is down or up.</summary>
internal readonly record struct Decision(int Level, int IfDown, int IfUp)
{
    // The first two nodes of every diagram.
    public const int False = 0;
    public const int True = 1;
    public const int Terminals = 2;

    /// <summary>As seen from a level at or above its own. One that it skips leads back to it either way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Decision At(int level, int self) => Level == level ? this : new(level, self, self);
}

/// <summary>Builds a reduced, ordered binary decision diagram (Bryant, 1986).</summary>
internal sealed class DiagramBuilder
{
    private const int FirstSlots = 1 << 8;
    private const int MostCached = 1 << 22;
    private const long StepsPerNode = 30;
    private const int StepsBetweenChecks = 4096;

    private readonly int[] levels;
    private readonly int mostNodes;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<Gate, int> built = [];
    private readonly List<Decision> nodes =
    [
        new(int.MaxValue, Decision.False, Decision.False),
        new(int.MaxValue, Decision.True, Decision.True),
    ];

    // Two hash tables: every node by its decision, and recent results by their operands.
    private int[] unique = new int[FirstSlots];
    private Applied[] cache = new Applied[FirstSlots / 2];
    private long steps;

    public DiagramBuilder(int[] order, int mostNodes, CancellationToken cancellation)
    {
        this.mostNodes = mostNodes;
        this.cancellation = cancellation;
        levels = new int[order.Length];
        foreach (var (level, variable) in order.Index())
        {
            levels[variable] = level;
        }
    }

    public int NodesMade => nodes.Count;

    private bool IsFull => nodes.Count > mostNodes || steps > StepsPerNode * mostNodes;

    /// <summary>
    /// The nodes that the gate needs, each after those below it and its own last; null if there are too many.
    /// </summary>
    public Decision[]? Build(Gate top)
    {
        var root = Of(top);
        if (IsFull)
        {
            return null;
        }

        var kept = nodes[..Decision.Terminals];
        var places = new int[nodes.Count];
        int Keep(int node)
        {
            if (node < Decision.Terminals)
            {
                return node;
            }

            if (places[node] == 0)
            {
                var (level, ifDown, ifUp) = nodes[node];
                kept.Add(new Decision(level, Keep(ifDown), Keep(ifUp)));
                places[node] = kept.Count - 1;
            }

            return places[node];
        }

        Keep(root);
        return [.. kept];
    }

    // With SplitMix64's multipliers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int first, int second, int third)
    {
        var bits = (ulong)first * 0x9E3779B97F4A7C15;
        bits = (bits + (ulong)second) * 0xBF58476D1CE4E5B9;
        bits = (bits + (ulong)third) * 0x94D049BB133111EB;
        return (int)(bits >> 33);
    }

    private int Of(Gate gate)
    {
        if (gate.IsVariable)
        {
            return Node(new Decision(levels[gate.Variable], Decision.False, Decision.True));
        }

        return gate.Needed == 0 || IsFull ? Decision.True
            : built.TryGetValue(gate, out var known) ? known
            : built[gate] = AtLeast(gate.Needed, gate.Inputs);
    }

    private int AtLeast(int needed, Gate[] gates)
    {
        // The deepest go first, so that each step adds on top.
        int[] inputs = [.. gates.Select(Of).OrderByDescending(input => nodes[input].Level)];

        // For each count, the node that is true if that many of the inputs so far work.
        var reached = new int[needed + 1];
        reached[0] = Decision.True;
        for (var i = 0; i < inputs.Length && !IsFull; i++)
        {
            var fewestOfUse = Math.Max(1, needed - (inputs.Length - 1 - i));
            for (var count = Math.Min(i + 1, needed); count >= fewestOfUse; count--)
            {
                var withThis = Apply(both: true, inputs[i], reached[count - 1]);
                reached[count] = Apply(both: false, reached[count], withThis);
            }
        }

        return reached[needed];
    }

    /// <summary>The node that is true if both of two are, or else if either is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Apply(bool both, int one, int other)
    {
        var left = Math.Min(one, other);
        var right = Math.Max(one, other);
        if (left < Decision.Terminals || left == right || IsFull)
        {
            return (left == Decision.True) == both ? right : left;
        }

        var key = both ? left : -left;
        var hash = Hash(key, right, 0);
        var cached = cache[hash & (cache.Length - 1)];
        if (cached.Key == key && cached.Right == right)
        {
            return cached.Result;
        }

        if (++steps % StepsBetweenChecks == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        var level = Math.Min(nodes[left].Level, nodes[right].Level);
        var first = nodes[left].At(level, left);
        var second = nodes[right].At(level, right);
        var ifDown = Apply(both, first.IfDown, second.IfDown);
        var ifUp = Apply(both, first.IfUp, second.IfUp);
        var result = Node(new Decision(level, ifDown, ifUp));
        cache[hash & (cache.Length - 1)] = new Applied(key, right, result);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Node(Decision decision)
    {
        if (decision.IfDown == decision.IfUp)
        {
            return decision.IfUp;
        }

        if (2 * nodes.Count > unique.Length)
        {
            Grow();
        }

        ref var slot = ref Slot(decision);
        if (slot == 0)
        {
            slot = nodes.Count;
            nodes.Add(decision);
        }

        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        cache = new Applied[Math.Min(unique.Length, MostCached)];
        unique = new int[2 * unique.Length];
        for (var node = Decision.Terminals; node < nodes.Count; node++)
        {
            Slot(nodes[node]) = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Slot(Decision decision)
    {
        var place = Hash(decision.Level, decision.IfDown, decision.IfUp) & (unique.Length - 1);
        while (unique[place] != 0 && nodes[unique[place]] != decision)
        {
            place = (place + 1) & (unique.Length - 1);
        }

        return ref unique[place];
    }

    /// <summary>The key is the left operand, negated for "either".</summary>
    private readonly record struct Applied(int Key, int Right, int Result);
}
