using System.Buffers;
using System.Runtime.CompilerServices;

namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// A structure as a decision diagram. The variables are independent, except within groups whose joint chances are
/// given.
/// </summary>
internal sealed class Diagram
{
    private const int NoGroup = -1;

    private readonly Decision[] nodes;

    // By level.
    private readonly int[] variableAt;
    private readonly int[] groupAt;

    private readonly int[] groupStarts;

    // Whether a node is reached from outside its group.
    private readonly bool[] isEntry;

    public Diagram(Gate top, int variables, IReadOnlyList<int[]> groups, RunOptions run)
    {
        (nodes, variableAt) = new VariableOrder(top, variables, groups).Smallest(run);
        groupStarts = [.. groups.Select(group => Array.IndexOf(variableAt, group[0]))];
        groupAt = Array.ConvertAll(variableAt, _ => NoGroup);
        foreach (var (index, group) in groups.Index())
        {
            Array.Fill(groupAt, index, groupStarts[index], group.Length);
        }

        isEntry = Entries();
        for (var node = Decision.Terminals; node < nodes.Length; node++)
        {
            var group = groupAt[nodes[node].Level];
            Work += group != NoGroup && isEntry[node] ? 2L << groups[group].Length : 1;
        }
    }

    /// <summary>The steps of one evaluation.</summary>
    public long Work { get; }

    /// <summary>The chance that the structure is down.</summary>
    /// <param name="downs">The chance that each variable is.</param>
    /// <param name="sets">For each group, the chance of each set of its variables being down.</param>
    public double Down(ReadOnlySpan<double> downs, double[][] sets)
    {
        var chances = ArrayPool<double>.Shared.Rent(nodes.Length);
        FillChances(downs, sets, chances);
        var ofTop = chances[nodes.Length - 1];
        ArrayPool<double>.Shared.Return(chances);
        return ofTop;
    }

    /// <summary>
    /// With no groups: the chance that the structure is down, and its slope in each variable's. That is Σ r·(P₀ − P₁)
    /// over the variable's nodes, with r the chance of reaching one, and P₀ and P₁ the chances from where it leads
    /// if down and if up. It is Birnbaum's importance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Down, double[] Slopes) Slopes(double[] downs)
    {
        var chances = new double[nodes.Length];
        FillChances(downs, [], chances);
        var slopes = new double[downs.Length];
        var reached = new double[nodes.Length];
        reached[^1] = 1;
        for (var node = nodes.Length - 1; node >= Decision.Terminals; node--)
        {
            var (level, ifDown, ifUp) = nodes[node];
            var variable = variableAt[level];
            slopes[variable] += reached[node] * (chances[ifDown] - chances[ifUp]);
            reached[ifDown] += reached[node] * downs[variable];
            reached[ifUp] += reached[node] * (1 - downs[variable]);
        }

        return (chances[^1], slopes);
    }

    // For each node, the chance that the structure is down once it is reached.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillChances(ReadOnlySpan<double> downs, double[][] sets, double[] chances)
    {
        chances[Decision.False] = 1;
        chances[Decision.True] = 0;
        for (var node = Decision.Terminals; node < nodes.Length; node++)
        {
            var (level, ifDown, ifUp) = nodes[node];
            var down = downs[variableAt[level]];
            var group = groupAt[level];
            chances[node] =
                group == NoGroup ? (down * chances[ifDown]) + ((1 - down) * chances[ifUp])
                : isEntry[node] ? ThroughGroup(node, groupStarts[group], chances, sets[group], set: 0, bit: 1)
                : 0;
        }
    }

    private bool[] Entries()
    {
        var entries = new bool[nodes.Length];
        entries[^1] = true;
        foreach (var node in nodes.AsSpan(Decision.Terminals))
        {
            foreach (var next in (ReadOnlySpan<int>)[node.IfDown, node.IfUp])
            {
                entries[next] |= next >= Decision.Terminals && groupAt[nodes[next].Level] != groupAt[node.Level];
            }
        }

        return entries;
    }

    /// <summary>
    /// Sums over the states of a group's variables from this level on, with those above as in the set.
    /// </summary>
    private double ThroughGroup(int node, int level, double[] chances, double[] sets, int set, int bit)
    {
        if (bit == sets.Length)
        {
            return sets[set] * chances[node];
        }

        var (_, ifDown, ifUp) = nodes[node].At(level, node);
        return ThroughGroup(ifDown, level + 1, chances, sets, set | bit, 2 * bit)
            + ThroughGroup(ifUp, level + 1, chances, sets, set, 2 * bit);
    }
}
