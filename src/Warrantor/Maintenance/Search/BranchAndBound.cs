using System.Runtime.CompilerServices;
using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// The plans worth keeping for a network. It settles one part at a time, and takes each of the rest at its best for its
/// least cost; a branch ends once a plan already found beats even that. A beam search supplies the first plans.
/// </summary>
internal sealed class BranchAndBound
{
    private readonly NetworkModule network;
    private readonly ModuleSearch search;
    private readonly IReadOnlyList<Label>[] options;
    private readonly LabelSet found = new();
    private Outcome[] ideals = [],
        outcomes = [];
    private Label[] chosen = [];
    private int[] order = [];
    private (double Cost, double Time)[] leastLeft = [];
    private double nodesLeft;
    private double? worstFailure;

    /// <param name="network">The module.</param>
    /// <param name="search">The limits, and the way to its parts' plans.</param>
    /// <param name="worstFailure">For a module in series with the rest, the highest chance of failure that is of use.</param>
    public BranchAndBound(NetworkModule network, ModuleSearch search, double? worstFailure) =>
        (this.network, this.search, this.worstFailure, options) = (
            network,
            search,
            worstFailure,
            Array.ConvertAll(network.Parts, search.Of)
        );

    public IReadOnlyList<Label> Run()
    {
        if (options.Any(part => part.Count == 0))
        {
            return [];
        }

        Prepare();
        var nodes = Math.Max(1, 150 * search.Effort / (network.Work + 100));
        if (order.Length > 0)
        {
            Beam((int)Math.Clamp(nodes / 4 / order.Sum(part => options[part].Count), 3, 300));
        }

        nodesLeft = nodes;
        Descend(0, 0, search.Rules.TimeOf(null), order.Length);
        if (nodesLeft < 0)
        {
            // For a bound, every branch stops at the depth that the effort reaches, and its best case stands for all below it.
            var (depth, count) = (0, 1.0);
            while (search.SeeksBound && depth < order.Length && (count *= options[order[depth]].Count) <= nodes)
            {
                depth++;
            }

            (search.IsComplete, nodesLeft) = (false, search.SeeksBound ? double.PositiveInfinity : -1);
            Descend(0, 0, search.Rules.TimeOf(null), depth);
        }

        return found.Labels;
    }

    // Triggers go first, since the bound is weak until they are settled; then the parts that matter most.
    private void Prepare()
    {
        var ideal = Array.ConvertAll(options, Label.Ideal);
        ideals =
        [
            .. ideal.Select(
                (label, part) =>
                    network.Triggers.Contains(part) && options[part].Count > 1
                        ? label.Outcome with
                        {
                            Timing = null,
                        }
                        : label.Outcome
            ),
        ];
        (chosen, outcomes) = (Array.ConvertAll(options, part => part[0]), [.. ideals]);
        double Stake(int part)
        {
            search.Cancellation.ThrowIfCancellationRequested();
            return network
                .Combine([
                    .. ideals[..part],
                    options[part].MaxBy(label => label.Risks[^1])!.Outcome,
                    .. ideals[(part + 1)..],
                ])
                .Fails;
        }

        order =
        [
            .. Enumerable
                .Range(0, options.Length)
                .Where(part => options[part].Count > 1)
                .OrderBy(part => !network.Triggers.Contains(part))
                .ThenByDescending(Stake),
        ];
        leastLeft = new (double, double)[order.Length + 1];
        leastLeft[^1] = options
            .Where(part => part.Count == 1)
            .Aggregate((Cost: 0.0, Time: 0.0), (sum, part) =>
                (sum.Cost + part[0].Cost, search.Rules.Join(sum.Time, part[0].Time))
            );
        for (var depth = order.Length - 1; depth >= 0; depth--)
        {
            leastLeft[depth] = (
                leastLeft[depth + 1].Cost + ideal[order[depth]].Cost,
                search.Rules.Join(leastLeft[depth + 1].Time, ideal[order[depth]].Time)
            );
        }
    }

    private void Beam(int width)
    {
        List<(Label Best, Label[] Chosen, double Cost, double Time)> beam =
        [
            (chosen[0], [], 0, search.Rules.TimeOf(null)),
        ];
        for (var depth = 0; depth < order.Length; depth++)
        {
            var (next, kept) = (
                new Dictionary<Label, (Label Best, Label[] Chosen, double Cost, double Time)>(),
                new LabelSet()
            );
            foreach (
                var (node, option) in beam.SelectMany(node => options[order[depth]].Select(option => (node, option)))
            )
            {
                Label[] path = [.. node.Chosen, option];
                Array.ForEach([.. path.Index()], step =>
                    (chosen[order[step.Index]], outcomes[order[step.Index]]) = (step.Item, step.Item.Outcome)
                );
                var (cost, time) = (node.Cost + option.Cost, search.Rules.Join(node.Time, option.Time));
                if (BestCase(depth + 1, cost, time, new double[2], kept, out var best, materialise: true))
                {
                    kept.Add(best!);
                    next[best!] = (best!, path, cost, time);
                }
            }

            beam =
            [
                .. (depth == order.Length - 1 ? kept.Labels : Label.Spread(kept.Labels, width)).Select(label =>
                    next[label]
                ),
            ];
        }

        found.With(beam.Select(node => node.Best));
        ideals.CopyTo(outcomes, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int depth, double cost, double time, int lastDepth)
    {
        if (
            --nodesLeft < 0
            || !BestCase(depth, cost, time, stackalloc double[2], found, out var best, materialise: depth == lastDepth)
        )
        {
            return;
        }

        if (best is not null)
        {
            Keep(best);
            return;
        }

        var part = order[depth];
        for (var i = 0; i < options[part].Count; i++)
        {
            var option = chosen[part] = options[part][i];
            outcomes[part] = option.Outcome;
            Descend(depth + 1, cost + option.Cost, search.Rules.Join(time, option.Time), lastDepth);
        }

        outcomes[part] = ideals[part];
    }

    // For the whole system and one target, each plan found narrows the rest of the search.
    private void Keep(Label plan)
    {
        found.Add(plan);
        if (worstFailure is null || !search.HasOneStage || search.Target is not { } target)
        {
            return;
        }

        worstFailure = target.Score is null ? plan.Outcome.Fails : worstFailure;
        search.Dearest =
            plan.Outcome.LogReliability >= target.Score ? search.Rules.Total(plan.Cost, plan.Time) : search.Dearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BestCase(
        int depth,
        double cost,
        double time,
        Span<double> risks,
        LabelSet rivals,
        out Label? best,
        bool materialise
    )
    {
        search.Cancellation.ThrowIfCancellationRequested();
        (cost, time, best) = (cost + leastLeft[depth].Cost, search.Rules.Join(time, leastLeft[depth].Time), null);
        if (!search.Admits(cost, time))
        {
            return false;
        }

        var outcome = network.Combine(outcomes);
        if (worstFailure is not null && search.HasOneStage)
        {
            (cost, time) = (search.Rules.Total(cost, time) - search.Rules.Setup, 0);
        }

        (risks[0], risks[1]) = (worstFailure is null ? outcome.Propagates : 0, outcome.Fails);
        if (outcome.Fails > worstFailure || rivals.Beats(cost, time, risks))
        {
            return false;
        }

        best = materialise ? new(cost, time, [.. risks], depth == order.Length ? [.. chosen] : []) : null;
        return true;
    }
}
