using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// Dynamic programming over stages in series, kept to the plans that fall short of a relaxation by no more than a
/// slack. Near the optimum those are few, whether or not the costs are whole numbers.
/// </summary>
internal interface ISweep
{
    /// <summary>The partial plans tried so far.</summary>
    long Work { get; }

    /// <summary>
    /// Offers the frontier every plan within the cost and the slack. Returns the slack, lowered if more than
    /// <paramref name="width"/> partial plans met it.
    /// </summary>
    double Run(StageOption[][] all, Relaxation prices, double dearest, double allowedSlack, int width);
}

/// <summary>The sweep for a break whose time is one number: the longest job, or the sum.</summary>
internal sealed class StageSweep(BreakRules rules, Frontier frontier, CancellationToken cancellation) : ISweep
{
    private const int MostCandidates = 5_000_000;

    // What a stage costs to set up, in partial plans.
    private const int WorkOfStage = 20;

    // The best score by each time, among the partial plans no dearer than the one in hand.
    private readonly List<Step> staircase = [];
    private readonly List<Partial> candidates = [];
    private readonly List<Partial> tied = [];
    private double[] room = [];

    public long Work { get; private set; }

    public double Run(StageOption[][] all, Relaxation prices, double dearest, double allowedSlack, int width)
    {
        var slack = allowedSlack;
        if (slack < 0)
        {
            return slack;
        }

        var stages = new Shortlists(all, prices, slack, rules);
        var trail = new Link[stages.Count][];
        List<Partial> plans = [default];
        for (var stage = 0; stage < stages.Count; stage++)
        {
            cancellation.ThrowIfCancellationRequested();
            slack = Narrow(plans, Math.Min(width, MostCandidates / stages[stage].Length), slack);
            trail[stage] = [.. plans.Select(plan => plan.Link)];
            Extend(plans, stages[stage], stages.LeastFrom(stage + 1), dearest, slack);
            KeepBest(plans);
        }

        foreach (var plan in plans)
        {
            frontier.Offer(rules.Total(plan.Cost, plan.Time), plan.Score, () => Trace(plan.Link, stages, trail));
        }

        return slack;
    }

    private static double Narrow(List<Partial> plans, int width, double slack)
    {
        if (plans.Count <= width)
        {
            return slack;
        }

        CollectionsMarshal.AsSpan(plans).Sort(static (a, b) => a.Shortfall.CompareTo(b.Shortfall));
        slack = Math.Min(slack, plans[width].Shortfall);
        plans.RemoveRange(width, plans.Count - width);
        return slack;
    }

    private Label[] Trace(Link link, Shortlists stages, Link[][] trail)
    {
        var labels = new Label[stages.Count];
        for (var stage = stages.Count - 1; stage >= 0; stage--)
        {
            labels[stage] = stages[stage][link.Option].Option.Label;
            link = trail[stage][link.Parent];
        }

        Work += labels.Length;
        return labels;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(List<Partial> plans, Shortlisted[] stage, Load left, double dearest, double slack)
    {
        candidates.Clear();
        for (var parent = 0; parent < plans.Count; parent++)
        {
            var plan = plans[parent];
            for (var i = 0; i < stage.Length && plan.Shortfall + stage[i].Shortfall <= slack; i++)
            {
                var option = stage[i].Option;
                var cost = plan.Cost + option.Cost;
                var time = rules.Join(plan.Time, option.Time);
                if (rules.Admits(cost + left.Cost, rules.Join(time, left.Time), dearest))
                {
                    var shortfall = plan.Shortfall + stage[i].Shortfall;
                    candidates.Add(new Partial(cost, time, plan.Score + option.Score, shortfall, new(parent, i)));
                }
            }
        }

        Work += candidates.Count + WorkOfStage;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepBest(List<Partial> plans)
    {
        room = room.Length < 2 * candidates.Count ? new double[3 * candidates.Count] : room;
        var costs = room.AsSpan(0, candidates.Count);
        var order = room.AsSpan(candidates.Count, candidates.Count);
        for (var i = 0; i < costs.Length; i++)
        {
            costs[i] = candidates[i].Cost;
            order[i] = i;
        }

        RadixSort.Ascending(costs, order);
        plans.Clear();
        staircase.Clear();
        for (var i = 0; i < costs.Length; i++)
        {
            var candidate = candidates[(int)order[i]];
            if (!IsBeaten(candidate, out _))
            {
                tied.Add(candidate);
            }

            if (i + 1 == costs.Length || costs[i + 1] > costs[i])
            {
                KeepTied(plans);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepTied(List<Partial> plans)
    {
        if (tied.Count > 1)
        {
            CollectionsMarshal
                .AsSpan(tied)
                .Sort(static (a, b) => a.Score != b.Score ? b.Score.CompareTo(a.Score) : a.Time.CompareTo(b.Time));
        }

        foreach (var plan in tied)
        {
            if (IsBeaten(plan, out var slower))
            {
                continue;
            }

            var better = slower;
            while (better < staircase.Count && staircase[better].Score <= plan.Score)
            {
                better++;
            }

            staircase.RemoveRange(slower, better - slower);
            staircase.Insert(slower, new Step(plan.Time, plan.Score));
            plans.Add(plan);
        }

        tied.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBeaten(in Partial plan, out int slower)
    {
        slower = Sorted.FirstAbove(staircase, plan.Time);
        return slower > 0 && staircase[slower - 1].Score >= plan.Score;
    }

    private readonly record struct Step(double Time, double Score) : IOrdered
    {
        public double Order => Time;
    }

    /// <summary>The partial plan that another extends, and the option that it adds.</summary>
    private readonly record struct Link(int Parent, int Option);

    private readonly record struct Partial(double Cost, double Time, double Score, double Shortfall, Link Link);
}
