using System.Runtime.CompilerServices;

namespace Warrantor.Maintenance.Reliability;

/// <summary>A node of a decision diagram: the variable's level, and where to go if it is down or up.</summary>
internal readonly record struct Decision(int Level, int IfDown, int IfUp);

/// <summary>Builds a reduced, ordered binary decision diagram (Bryant, 1986). Node 0 is false and node 1 is true.</summary>
internal sealed class DiagramBuilder(int[] levels, int mostNodes, CancellationToken cancellation)
{
    private readonly List<Decision> nodes = [new(int.MaxValue, 0, 0), new(int.MaxValue, 1, 1)];
    private readonly Dictionary<Gate, int> built = [];
    private int[] unique = new int[1 << 8];
    private (int Left, int Right, int Result)[] cache = new (int, int, int)[1 << 7];
    private long steps;

    public int NodesMade => nodes.Count;

    private bool IsFull => nodes.Count > mostNodes || steps > 30L * mostNodes;

    /// <summary>The nodes that the gate needs, each after those below it and its own last; null if there are too many.</summary>
    public Decision[]? Build(Gate top)
    {
        var root = Of(top);
        if (IsFull)
        {
            return null;
        }

        var (kept, places) = (new List<Decision> { nodes[0], nodes[1] }, new int[nodes.Count]);
        int Keep(int node)
        {
            if (node > 1 && places[node] == 0)
            {
                kept.Add(new(nodes[node].Level, Keep(nodes[node].IfDown), Keep(nodes[node].IfUp)));
                places[node] = kept.Count - 1;
            }

            return node > 1 ? places[node] : node;
        }

        Keep(root);
        return [.. kept];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int a, int b, int c) =>
        (int)(
            ((((((ulong)a * 0x9E3779B97F4A7C15) + (ulong)b) * 0xBF58476D1CE4E5B9) + (ulong)c) * 0x94D049BB133111EB)
            >> 33
        );

    private int Of(Gate gate)
    {
        if (gate.Variable >= 0)
        {
            return Node(new(levels[gate.Variable], 0, 1));
        }

        if (built.TryGetValue(gate, out var known) || gate.Needed == 0)
        {
            return gate.Needed == 0 ? 1 : known;
        }

        // reached[k] is true if k of the inputs so far work. The deepest go first, so that each step adds on top.
        var (inputs, reached) = (
            gate.Inputs.Select(Of).OrderByDescending(input => nodes[input].Level).ToArray(),
            new int[gate.Needed + 1]
        );
        reached[0] = 1;
        for (var i = 0; i < inputs.Length && !IsFull; i++)
        {
            for (var k = Math.Min(i + 1, gate.Needed); k >= Math.Max(1, gate.Needed - (inputs.Length - 1 - i)); k--)
            {
                reached[k] = Apply(both: false, reached[k], Apply(both: true, inputs[i], reached[k - 1]));
            }
        }

        return built[gate] = reached[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Apply(bool both, int left, int right)
    {
        (left, right) = (Math.Min(left, right), Math.Max(left, right));
        if (left <= 1 || left == right || IsFull)
        {
            return (left == 1) == both ? right : left;
        }

        var key = both ? left : -left;
        if (cache[Hash(key, right, 0) & (cache.Length - 1)] is var hit && hit.Left == key && hit.Right == right)
        {
            return hit.Result;
        }

        if (++steps % 4096 == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        Decision a = nodes[left],
            b = nodes[right];
        var level = Math.Min(a.Level, b.Level);
        var result = Node(
            new(
                level,
                Apply(both, a.Level == level ? a.IfDown : left, b.Level == level ? b.IfDown : right),
                Apply(both, a.Level == level ? a.IfUp : left, b.Level == level ? b.IfUp : right)
            )
        );
        cache[Hash(key, right, 0) & (cache.Length - 1)] = (key, right, result);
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
            (unique, cache) = (new int[2 * unique.Length], new (int, int, int)[Math.Min(unique.Length, 1 << 22)]);
            for (var node = 2; node < nodes.Count; node++)
            {
                Slot(nodes[node]) = node;
            }
        }

        ref var slot = ref Slot(decision);
        if (slot == 0)
        {
            slot = nodes.Count;
            nodes.Add(decision);
        }

        return slot;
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
}
