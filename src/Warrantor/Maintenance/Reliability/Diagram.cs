using System.Runtime.CompilerServices;

namespace Warrantor.Maintenance.Reliability;

/// <summary>A structure as a decision diagram. The variables are independent, except within groups whose joint chances are given.</summary>
internal sealed class Diagram
{
    private const int FirstTry = 100_000,
        MostNodes = 8_000_000;

    private readonly Decision[] nodes;
    private readonly int[] variableAt,
        groupAt,
        groupStarts;
    private readonly bool[] isEntry;
    private readonly double[] values;

    public Diagram(Gate top, int variables, IReadOnlyList<int[]> groups, CancellationToken cancellation)
    {
        (nodes, variableAt) = Smallest(top, Orders(top, variables, groups), cancellation);
        groupStarts = [.. groups.Select(group => Array.IndexOf(variableAt, group[0]))];
        groupAt = Array.ConvertAll(variableAt, _ => -1);
        foreach (var (index, group) in groups.Index())
        {
            Array.Fill(groupAt, index, groupStarts[index], group.Length);
        }

        (values, isEntry) = (new double[nodes.Length], new bool[nodes.Length]);
        (values[0], isEntry[^1]) = (1, true);
        foreach (var node in nodes.AsSpan(2))
        {
            foreach (var next in (ReadOnlySpan<int>)[node.IfDown, node.IfUp])
            {
                isEntry[next] |= next > 1 && groupAt[nodes[next].Level] != groupAt[node.Level];
            }
        }

        Work = nodes
            .Skip(2)
            .Select(
                (node, i) =>
                    groupAt[node.Level] is >= 0 and var group && isEntry[i + 2] ? 2L << groups[group].Length : 1
            )
            .Sum();
    }

    /// <summary>The steps of one evaluation.</summary>
    public long Work { get; }

    /// <summary>The chance that the structure is down. For each group, <paramref name="sets"/> has the chance of each set of its variables being down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Down(double[] downs, double[][] sets)
    {
        for (var i = 2; i < nodes.Length; i++)
        {
            var (level, ifDown, ifUp) = nodes[i];
            var (down, group) = (downs[variableAt[level]], groupAt[level]);
            values[i] =
                group < 0 ? (down * values[ifDown]) + ((1 - down) * values[ifUp])
                : isEntry[i] ? Through(i, groupStarts[group], sets[group], 0, 1)
                : 0;
        }

        return values[^1];
    }

    // The size of a diagram hangs on the order of its variables, and no one rule suits every structure.
    private static (Decision[] Nodes, int[] Order) Smallest(
        Gate top,
        List<int[]> orders,
        CancellationToken cancellation
    )
    {
        foreach (var allowed in (int[])[FirstTry, 10 * FirstTry, MostNodes])
        {
            var (best, limit) = (default((Decision[] Nodes, int[] Order)?), allowed);
            foreach (
                var order in orders
                    .Take(allowed == MostNodes ? 2 : orders.Count)
                    .TakeWhile(_ =>
                        best is null || (allowed == FirstTry && best.Value.Nodes.Length > 3 * best.Value.Order.Length)
                    )
            )
            {
                var levels = new int[order.Length];
                Array.ForEach([.. order.Index()], each => levels[each.Item] = each.Index);
                var builder = new DiagramBuilder(levels, limit, cancellation);
                if (builder.Build(top) is { } built && !(built.Length >= best?.Nodes.Length))
                {
                    (best, limit) = ((built, order), Math.Min(limit, 2 * builder.NodesMade));
                }
            }

            if (best is { } found)
            {
                return found;
            }
        }

        throw new NoAnswerException(
            Text.Of(
                $"The structure's decision diagram passes the limit of {MostNodes:N0} nodes, and would outgrow memory. Too many of its components are shared between distant parts; simplify it, or split it into systems."
            )
        );
    }

    // Depth first: with the largest inputs first, as written, and with the smallest first.
    private static List<int[]> Orders(Gate top, int variables, IReadOnlyList<int[]> groups)
    {
        var (sizes, groupOf) = (
            new Dictionary<Gate, double>(),
            groups.SelectMany(group => group.Select(variable => (variable, group))).ToDictionary()
        );
        double Size(Gate gate) =>
            sizes.TryGetValue(gate, out var size) ? size : sizes[gate] = 1 + gate.Inputs.Sum(Size);
        int[] Order(int sign)
        {
            var (order, seen) = (new List<int>(), new HashSet<Gate>());
            void Visit(Gate gate)
            {
                if (gate.Variable >= 0)
                {
                    order.Add(gate.Variable);
                }

                foreach (
                    var input in gate.Needed > 0 && seen.Add(gate)
                        ? gate.Inputs.OrderBy(input => sign == 0 ? 0 : sign * Size(input)).ToArray()
                        : []
                )
                {
                    Visit(input);
                }
            }

            Visit(top);
            return
            [
                .. order
                    .Concat(Enumerable.Range(0, variables))
                    .SelectMany(variable => groupOf.GetValueOrDefault(variable) ?? [variable])
                    .Distinct(),
            ];
        }

        return [Order(-1), Order(0), Order(1)];
    }

    private double Through(int node, int level, double[] sets, int set, int bit) =>
        bit == sets.Length
            ? sets[set] * values[node]
            : Through(nodes[node].Level == level ? nodes[node].IfDown : node, level + 1, sets, set | bit, 2 * bit)
                + Through(nodes[node].Level == level ? nodes[node].IfUp : node, level + 1, sets, set, 2 * bit);
}
