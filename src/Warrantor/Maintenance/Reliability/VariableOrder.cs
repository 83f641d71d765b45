using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>A diagram's nodes, and the variable at each of its levels.</summary>
internal sealed record OrderedNodes(Decision[] Nodes, int[] Order);

/// <summary>
/// The size of a diagram hangs on the order of its variables, and no one rule suits every structure. So a few orders
/// are tried, with ever more room.
/// </summary>
/// <param name="top">The structure.</param>
/// <param name="variables">How many it has.</param>
/// <param name="groups">Those that must stand together.</param>
internal sealed class VariableOrder(Gate top, int variables, IReadOnlyList<int[]> groups)
{
    private const int FirstRoom = 100_000;
    private const int MostNodes = 8_000_000;
    private const int OrdersWithMostRoom = 2;

    // A diagram with no more nodes than this for each variable is not worth bettering.
    private const int FewNodes = 3;

    private readonly Dictionary<Gate, double> sizes = [];

    private readonly Dictionary<int, int[]> groupOf = groups
        .SelectMany(group => group, (group, variable) => (variable, group))
        .ToDictionary();

    /// <exception cref="NoAnswerException">Every order needs too many nodes.</exception>
    public OrderedNodes Smallest(RunOptions run)
    {
        int[][] orders = [DepthFirst(gate => -Size(gate)), DepthFirst(_ => 0), DepthFirst(Size)];
        return BestOf(orders, run.Cancellation)
            ?? FirstWithin(10 * FirstRoom, orders, run)
            ?? FirstWithin(MostNodes, orders[..OrdersWithMostRoom], run)
            ?? throw new NoAnswerException(
                Text.Of($"The structure's decision diagram passes the limit of {MostNodes:N0} nodes, and would ")
                    + "outgrow memory. Too many of its components are shared between distant parts; simplify it, or "
                    + "split it into systems."
            );
    }

    private OrderedNodes? BestOf(int[][] orders, CancellationToken cancellation)
    {
        OrderedNodes? best = null;
        var limit = FirstRoom;
        foreach (var order in orders)
        {
            var builder = new DiagramBuilder(order, limit, cancellation);
            if (builder.Build(top) is { } nodes && (best is null || nodes.Length < best.Nodes.Length))
            {
                best = new OrderedNodes(nodes, order);
                limit = Math.Min(limit, 2 * builder.NodesMade);
            }

            if (best?.Nodes.Length <= FewNodes * variables)
            {
                break;
            }
        }

        return best;
    }

    // The orders are tried side by side. One gives way only to an earlier one, so the threads change no answer.
    private OrderedNodes? FirstWithin(int room, int[][] orders, RunOptions run)
    {
        var stops = Array.ConvertAll(orders, _ => CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation));
        var found = new OrderedNodes?[orders.Length];
        Workers.For(orders.Length, run, at =>
        {
            found[at] = Workers.OnDeepStack(() => TryBuild(orders[at], room, stops[at].Token));
            if (found[at] is not null)
            {
                Array.ForEach(stops[(at + 1)..], later => later.Cancel());
            }
        });
        Array.ForEach(stops, stop => stop.Dispose());
        run.Cancellation.ThrowIfCancellationRequested();
        return found.FirstOrDefault(nodes => nodes is not null);
    }

    private OrderedNodes? TryBuild(int[] order, int room, CancellationToken stop)
    {
        try
        {
            return new DiagramBuilder(order, room, stop).Build(top) is { } nodes ? new(nodes, order) : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private double Size(Gate gate) =>
        sizes.TryGetValue(gate, out var size) ? size : sizes[gate] = 1 + gate.Inputs.Sum(Size);

    /// <summary>The variables as a walk meets them that takes each gate's inputs by rank.</summary>
    private int[] DepthFirst(Func<Gate, double> rank)
    {
        var met = new List<int>();
        var seen = new HashSet<Gate>();
        void Visit(Gate gate)
        {
            if (gate.IsVariable)
            {
                met.Add(gate.Variable);
            }
            else if (gate.Needed > 0 && seen.Add(gate))
            {
                Array.ForEach([.. gate.Inputs.OrderBy(rank)], Visit);
            }
        }

        Visit(top);
        var all = met.Concat(Enumerable.Range(0, variables));
        return [.. all.SelectMany(variable => groupOf.GetValueOrDefault(variable) ?? [variable]).Distinct()];
    }
}
