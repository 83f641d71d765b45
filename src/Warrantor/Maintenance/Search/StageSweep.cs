using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// Dynamic programming over stages in series, kept to the plans that fall short of a relaxation by no more than a slack.
/// Near the optimum those are few, whether or not the costs are whole numbers.
/// </summary>
internal sealed class StageSweep(BreakRules rules, Frontier frontier, CancellationToken cancellation)
{
    private const int MostCandidates = 5_000_000;

    // The best score by each time, among the partial plans no dearer than the one in hand.
    private readonly List<double> times = [],
        scores = [];
    private readonly List<Partial> candidates = [],
        tied = [];
    private double[] room = [];

    /// <summary>The partial plans tried so far.</summary>
    public long Work { get; private set; }

    /// <summary>Offers the frontier every plan within the cost and the slack. Returns the slack, lowered if more than <paramref name="width"/> partial plans met it.</summary>
    public double Run(StageOption[][] all, Relaxation prices, double dearest, double slack, int width)
    {
        if (slack < 0)
        {
            return slack;
        }

        // The stages with a clear best go first, so that partial plans multiply as late as possible.
        var stages = all.Select(stage => Shortlist(stage, prices, slack))
            .OrderByDescending(stage => stage.Length > 1 ? stage[1].Shortfall : double.PositiveInfinity)
            .ToArray();
        var least = new (double Cost, double Time)[stages.Length + 1];
        for (var i = stages.Length - 1; i >= 0; i--)
        {
            least[i] = (
                least[i + 1].Cost + stages[i].Min(each => each.Option.Cost),
                rules.Join(least[i + 1].Time, stages[i].Min(each => each.Option.Time))
            );
        }

        var trail = new (int Parent, int Option)[stages.Length][];
        List<Partial> plans = [default];
        for (var i = 0; i < stages.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            slack = Narrow(plans, Math.Min(width, MostCandidates / stages[i].Length), slack);
            if (i > 0)
            {
                trail[i - 1] = [.. plans.Select(plan => (plan.Parent, plan.Option))];
            }

            Extend(plans, stages[i], least[i + 1], dearest, slack);
            KeepBest(plans);
        }

        foreach (var plan in plans)
        {
            frontier.Offer(rules.Total(plan.Cost, plan.Time), plan.Score, () =>
            {
                var (labels, step) = (new Label[stages.Length], (plan.Parent, plan.Option));
                for (var i = stages.Length - 1; i >= 0; i--, Work++)
                {
                    (labels[i], step) = (
                        stages[i][step.Option].Option.Label,
                        i > 0 ? trail[i - 1][step.Parent] : default
                    );
                }

                return labels;
            });
        }

        return slack;
    }

    private static Shortlisted[] Shortlist(StageOption[] stage, Relaxation prices, double slack)
    {
        var best = stage.Max(option => prices.Worth(option));
        return
        [
            .. stage
                .Select(option => new Shortlisted(option, best - prices.Worth(option)))
                .Where(each => each.Shortfall <= slack)
                .OrderBy(each => each.Shortfall),
        ];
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(
        List<Partial> plans,
        Shortlisted[] stage,
        (double Cost, double Time) left,
        double dearest,
        double slack
    )
    {
        candidates.Clear();
        for (var parent = 0; parent < plans.Count; parent++)
        {
            var plan = plans[parent];
            for (var i = 0; i < stage.Length && plan.Shortfall + stage[i].Shortfall <= slack; i++)
            {
                var option = stage[i].Option;
                double cost = plan.Cost + option.Cost,
                    time = rules.Join(plan.Time, option.Time),
                    finish = rules.Join(time, left.Time);
                if (finish <= rules.Limit && rules.Total(cost + left.Cost, finish) <= dearest)
                {
                    candidates.Add(
                        new(cost, time, plan.Score + option.Score, plan.Shortfall + stage[i].Shortfall, parent, i)
                    );
                }
            }
        }

        Work += candidates.Count + 20;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepBest(List<Partial> plans)
    {
        room = room.Length < 2 * candidates.Count ? new double[3 * candidates.Count] : room;
        Span<double> costs = room.AsSpan(0, candidates.Count),
            order = room.AsSpan(candidates.Count, candidates.Count);
        for (var i = 0; i < costs.Length; i++)
        {
            (costs[i], order[i]) = (candidates[i].Cost, i);
        }

        RadixSort.Ascending(costs, order);
        plans.Clear();
        times.Clear();
        scores.Clear();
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
            if (!IsBeaten(plan, out var place))
            {
                var end = place;
                while (end < times.Count && scores[end] <= plan.Score)
                {
                    end++;
                }

                times.RemoveRange(place, end - place);
                scores.RemoveRange(place, end - place);
                times.Insert(place, plan.Time);
                scores.Insert(place, plan.Score);
                plans.Add(plan);
            }
        }

        tied.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBeaten(in Partial plan, out int slower)
    {
        slower = 0;
        for (var high = times.Count; slower < high; )
        {
            var middle = (slower + high) / 2;
            (slower, high) = times[middle] <= plan.Time ? (middle + 1, high) : (slower, middle);
        }

        return slower > 0 && scores[slower - 1] >= plan.Score;
    }

    private sealed record Shortlisted(StageOption Option, double Shortfall);

    private readonly record struct Partial(
        double Cost,
        double Time,
        double Score,
        double Shortfall,
        int Parent,
        int Option
    );
}
