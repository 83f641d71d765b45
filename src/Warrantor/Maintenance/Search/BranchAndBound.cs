using System.Runtime.CompilerServices;
using Warrantor.Maintenance.Reliability;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// The plans worth keeping for a network. It settles one part at a time, and takes each of the rest at its best for its
/// least cost; a branch ends once a plan already found beats even that. A beam search supplies the first plans.
/// </summary>
internal sealed class BranchAndBound
{
    // In steps of the network's own arithmetic: one unit of effort, and what a node takes besides.
    private const double StepsInEffort = 150;
    private const double StepsOfNode = 100;

    private const double ShareForBeam = 0.25;
    private const int NarrowestBeam = 3;
    private const int WidestBeam = 300;

    private readonly NetworkModule network;
    private readonly ModuleSearch search;
    private readonly BreakRules rules;
    private readonly IReadOnlyList<Label>[] options;
    private readonly LabelSet found = new();

    // For each part: its best case, the option in hand, and whichever of the two now counts.
    private Outcome[] ideals = [];
    private Label[] chosen = [];
    private Outcome[] outcomes = [];

    // For each depth: the part that it settles, and the least that it and all below can take.
    private int[] order = [];
    private Load[] leastLeft = [];

    private double nodesLeft;
    private double? worstFailure;

    /// <param name="network">The module.</param>
    /// <param name="search">The limits, and the way to its parts' plans.</param>
    /// <param name="worstFailure">For a stage, the highest chance of failure that is of use.</param>
    public BranchAndBound(NetworkModule network, ModuleSearch search, double? worstFailure)
    {
        this.network = network;
        this.search = search;
        this.worstFailure = worstFailure;
        rules = search.Rules;
        options = Array.ConvertAll(network.Parts, search.Of);
    }

    private bool IsWholeSystem => worstFailure is not null && search.HasOneStage;

    public IReadOnlyList<Label> Run()
    {
        if (options.Any(part => part.Count == 0))
        {
            return [];
        }

        Prepare();
        var nodes = Math.Max(1, StepsInEffort * search.Effort / (network.Work + StepsOfNode));
        if (order.Length > 0)
        {
            var width = ShareForBeam * nodes / order.Sum(part => options[part].Count);
            Beam((int)Math.Clamp(width, NarrowestBeam, WidestBeam));
        }

        nodesLeft = nodes;
        Descend(0, rules.Idle, order.Length);
        var isCutShort = nodesLeft < 0;
        search.IsComplete &= !isCutShort;
        if (isCutShort && search.SeeksBound)
        {
            // Every branch stops at the depth that the effort reaches, and its best case stands for all below it.
            nodesLeft = double.PositiveInfinity;
            Descend(0, rules.Idle, DepthWithin(nodes));
        }

        return found.Labels;
    }

    private int DepthWithin(double nodes)
    {
        var branches = 1.0;
        return order.TakeWhile(part => (branches *= options[part].Count) <= nodes).Count();
    }

    // Triggers go first, since the bound is weak until they are settled; then the parts that matter most.
    private void Prepare()
    {
        bool IsOpen(int part) => options[part].Count > 1;
        bool IsTrigger(int part) => network.Triggers.Contains(part);
        var ideal = Array.ConvertAll(options, Label.Ideal);
        ideals = Array.ConvertAll(ideal, label => label.Outcome);
        foreach (var trigger in network.Triggers.Where(IsOpen))
        {
            ideals[trigger] = ideals[trigger] with { Timing = null };
        }

        chosen = Array.ConvertAll(options, part => part[0]);
        outcomes = [.. ideals];
        var parts = Enumerable.Range(0, options.Length);
        order = [.. parts.Where(IsOpen).OrderByDescending(IsTrigger).ThenByDescending(Stake)];

        leastLeft = new Load[order.Length + 1];
        leastLeft[^1] = parts
            .Where(part => !IsOpen(part))
            .Aggregate(Load.None, (sum, part) => rules.Join(sum, options[part][0].Load));
        for (var depth = order.Length - 1; depth >= 0; depth--)
        {
            leastLeft[depth] = rules.Join(leastLeft[depth + 1], ideal[order[depth]].Load);
        }
    }

    // The chance of failure with this part at its worst and all others at their best.
    private double Stake(int part)
    {
        search.Cancellation.ThrowIfCancellationRequested();
        Outcome[] trial = [.. ideals];
        trial[part] = options[part].MaxBy(label => label.Risks[^1])!.Outcome;
        return network.Combine(trial).Fails;
    }

    private void Beam(int width)
    {
        List<Branch> beam = [new(chosen[0], [], rules.Idle)];
        for (var depth = 0; depth < order.Length; depth++)
        {
            var branches = new Dictionary<Label, Branch>();
            var kept = new LabelSet();
            foreach (var parent in beam)
            {
                foreach (var option in options[order[depth]])
                {
                    if (TryBranch(parent, option, kept) is { } branch)
                    {
                        kept.Add(branch.BestCase);
                        branches[branch.BestCase] = branch;
                    }
                }
            }

            var survivors = depth == order.Length - 1 ? kept.Labels : Label.Spread(kept.Labels, width);
            beam = [.. survivors.Select(label => branches[label])];
        }

        found.With(beam.Select(branch => branch.BestCase));
        ideals.CopyTo(outcomes, 0);
    }

    private Branch? TryBranch(Branch parent, Label option, LabelSet rivals)
    {
        Label[] path = [.. parent.Path, option];
        for (var depth = 0; depth < path.Length; depth++)
        {
            Choose(order[depth], path[depth]);
        }

        var load = rules.Join(parent.Load, option.Load);
        return BestCase(path.Length, load, rivals) is { } best ? new(LabelOf(best, path.Length), path, load) : null;
    }

    private void Choose(int part, Label option)
    {
        chosen[part] = option;
        outcomes[part] = option.Outcome;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int depth, in Load load, int lastDepth)
    {
        if (--nodesLeft < 0 || BestCase(depth, load, found) is not { } best)
        {
            return;
        }

        if (depth == lastDepth)
        {
            Keep(LabelOf(best, depth));
            return;
        }

        var part = order[depth];
        for (var i = 0; i < options[part].Count; i++)
        {
            Choose(part, options[part][i]);
            Descend(depth + 1, rules.Join(load, chosen[part].Load), lastDepth);
        }

        outcomes[part] = ideals[part];
    }

    // For the whole system and one target, each plan found narrows the rest of the search.
    private void Keep(Label plan)
    {
        found.Add(plan);
        if (!IsWholeSystem || search.Target is not { } target)
        {
            return;
        }

        if (target.Score is null)
        {
            worstFailure = plan.Outcome.Fails;
        }
        else if (plan.Outcome.LogReliability >= target.Score)
        {
            search.Dearest = rules.Total(plan.Cost, plan.Time);
        }
    }

    private Label LabelOf(Prospect best, int depth) =>
        new(best.Load, [best.Propagates, best.Fails], depth == order.Length ? [.. chosen] : []);

    /// <summary>Null if even the best case is of no use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Prospect? BestCase(int depth, in Load soFar, LabelSet rivals)
    {
        search.Cancellation.ThrowIfCancellationRequested();
        var load = rules.Join(soFar, leastLeft[depth]);
        if (!search.Admits(load))
        {
            return null;
        }

        var outcome = network.Combine(outcomes);
        var best = new Prospect(
            IsWholeSystem ? Charged(load, rules.LeastTime(load)) : load,
            worstFailure is null ? outcome.Propagates : 0,
            outcome.Fails
        );
        if (outcome.Fails > worstFailure || best.IsBeatenBy(rivals))
        {
            return null;
        }

        var needsRota = IsWholeSystem && rules.SharesJobs && depth == order.Length;
        return needsRota ? ByRota(best, load, rivals) : best;
    }

    private Prospect? ByRota(Prospect best, Load load, LabelSet rivals)
    {
        var real = rules.RealTime(load);
        search.IsComplete &= real.Found <= Math.Max(real.Least, rules.Allowed);
        var time = search.SeeksBound ? real.Least : real.Found;
        var charged = best with { Load = Charged(load, time) };
        return rules.Admits(load.Cost, time, search.Dearest) && !charged.IsBeatenBy(rivals) ? charged : null;
    }

    // The whole system has no use for time left over, so its penalty is all that counts.
    private Load Charged(in Load load, double time) => new(rules.Total(load.Cost, time) - rules.Setup, 0, Jobs.None);

    private readonly record struct Prospect(Load Load, double Propagates, double Fails)
    {
        public bool IsBeatenBy(LabelSet rivals) => rivals.Beats(Load, [Propagates, Fails]);
    }

    private sealed record Branch(Label BestCase, Label[] Path, Load Load);
}
