using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// Triggers and the dependants that they share, where the order of faults matters. For each set Σ of failed triggers it
/// integrates V(Σ), the chance that a dependant propagated before Σ isolated it. When trigger j fails last, at time t,
/// dV(Σ) = [V + (P − V)·g]·dL, with V and P (the chance that all have failed) those of Σ without j, L the chance
/// that j has failed, and g the chance that a dependant which j isolates has propagated by t.
/// </summary>
internal sealed class Isolation
{
    private const int MostTriggers = 14,
        Splits = 4;

    // For each dependant, its triggers as bits.
    private readonly int[] needs;
    private readonly int[][] dependantsOf;

    private Isolation(int[] triggers, int[] dependants, int[] needs)
    {
        (TriggerCount, Members, this.needs) = (triggers.Length, [.. triggers, .. dependants], needs);
        dependantsOf = Spans.Tabulate(TriggerCount, j =>
            Enumerable.Range(0, needs.Length).Where(d => (needs[d] >> j & 1) == 1).ToArray()
        );
    }

    /// <summary>The triggers, then the dependants.</summary>
    public int[] Members { get; }

    public int TriggerCount { get; }

    public long Work => (400L << TriggerCount) * (TriggerCount + dependantsOf.Sum(each => each.Length)) / 2;

    /// <summary>A dependant that never propagates needs no order of faults, so it joins no triggers together.</summary>
    public static List<Isolation> Of(IReadOnlyList<Component> components, Dictionary<string, int> indices)
    {
        var dependants = components
            .Index()
            .Where(each => each.Item is { DependsOn.Count: > 0, Coverage.Propagated: > 0 })
            .Select(each =>
                (each.Index, Triggers: each.Item.DependsOn.Select(name => indices[name]).Distinct().ToArray())
            )
            .ToList();
        var sets = new DisjointSets(components.Count);
        dependants.ForEach(dependant =>
            Array.ForEach(dependant.Triggers, trigger => sets.Join(trigger, dependant.Index))
        );
        return
        [
            .. dependants
                .GroupBy(dependant => sets.Find(dependant.Index))
                .Select(group =>
                {
                    int[] triggers = [.. group.SelectMany(dependant => dependant.Triggers).Distinct()];
                    return triggers.Length <= MostTriggers
                        ? new Isolation(
                            triggers,
                            [.. group.Select(dependant => dependant.Index)],
                            [
                                .. group.Select(dependant =>
                                    dependant.Triggers.Sum(trigger => 1 << Array.IndexOf(triggers, trigger))
                                ),
                            ]
                        )
                        : throw new NoAnswerException(
                            Text.Of(
                                $"{triggers.Length} triggers, {Spelling.Quote(components[triggers[0]].Name)} among them, are linked by dependants whose faults can propagate. The order of their failures is followed exactly for up to {MostTriggers}; merge triggers that act as one."
                            )
                        );
                }),
        ];
    }

    /// <summary>Times from 0 to the mission's end, close wherever any of the chances of a fault moves fast, and ever closer towards 0.</summary>
    public static double[] Grid(IReadOnlyList<Func<double, double>> faults, double duration)
    {
        var (times, totals) = (new List<double> { 0 }, faults.Select(fault => fault(duration)).ToArray());
        void Reach(double to)
        {
            var from = times[^1];
            var moved = faults.Select((fault, i) => totals[i] > 0 ? (fault(to) - fault(from)) / totals[i] : 0).Max();
            if (
                moved > (from == 0 ? 1e-5 : 0.08) && to - from > Math.Max(1e-9 * to, 1e-290)
                || (moved > 1e-7 && to - from > duration / 8)
            )
            {
                Reach((from + to) / 2);
                Reach(to);
                return;
            }

            times.AddRange(Spans.Evenly(from, to, Splits + 1)[1..]);
        }

        Reach(duration);
        return [.. times];
    }

    /// <summary>
    /// The chance that a member propagates; and, given that none does, that of each set of failed triggers. A trigger with no
    /// timing stands for the best of several, and the dependants are then spared propagation, which keeps that a bound.
    /// </summary>
    public (double Propagates, double[] Sets, bool Spared) Evaluate(Outcome[] members)
    {
        var spared = members.Take(TriggerCount).Any(trigger => trigger.Timing is null);
        var early = new double[1 << TriggerCount];
        if (!spared)
        {
            // Romberg's extrapolation of trapezoids on three grids.
            Spans.AddScaled(early, Integrate(members, 4), 1.0 / 45);
            Spans.AddScaled(early, Integrate(members, 2), -20.0 / 45);
            Spans.AddScaled(early, Integrate(members, 1), 64.0 / 45);
        }

        var (sets, lost) = (new double[early.Length], 0.0);
        for (var set = 0; set < sets.Length; set++)
        {
            var (failed, others, late) = (1.0, 1.0, 0.0);
            for (var j = 0; j < TriggerCount; j++)
            {
                (failed, others) =
                    (set >> j & 1) == 1 ? (failed * members[j].Down, others) : (failed, others * (1 - members[j].Down));
            }

            for (var d = 0; d < needs.Length && !spared; d++)
            {
                late = (needs[d] & ~set) == 0 ? late : Outcome.Either(late, members[TriggerCount + d].Propagates);
            }

            var before = Math.Clamp(early[set], 0, failed);
            (sets[set], lost) = (
                (failed - before) * others * (1 - late),
                lost + (others * (before + ((failed - before) * late)))
            );
        }

        var kept = sets.Sum();
        return (
            members
                .Take(TriggerCount)
                .Aggregate(Math.Min(1, lost), (chance, trigger) => Outcome.Either(chance, trigger.Propagates)),
            Array.ConvertAll(sets, each => kept > 0 ? each / kept : 0),
            spared
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Integrate(Outcome[] members, int stride)
    {
        var size = 1 << TriggerCount;
        double[] early = new double[size],
            all = new double[size],
            last = new double[size * TriggerCount];
        all[0] = 1;
        for (var t = 0; t < members[0].Timing!.Length; t += stride)
        {
            for (var set = 1; set < size; set++)
            {
                for (var bits = set; bits != 0; bits &= bits - 1)
                {
                    var j = int.TrailingZeroCount(bits);
                    var (rest, timing, escapes) = (set ^ (1 << j), members[j].Timing!, 0.0);
                    foreach (var d in dependantsOf[j])
                    {
                        escapes =
                            (needs[d] & ~rest) == 1 << j
                                ? Outcome.Either(escapes, members[TriggerCount + d].Timing![t])
                                : escapes;
                    }

                    var value = early[rest] + ((all[rest] - early[rest]) * escapes);
                    early[set] +=
                        t == 0 ? 0 : (value + last[(set * TriggerCount) + j]) / 2 * (timing[t] - timing[t - stride]);
                    (last[(set * TriggerCount) + j], all[set]) = (value, all[rest] * timing[t]);
                }
            }
        }

        return early;
    }
}
