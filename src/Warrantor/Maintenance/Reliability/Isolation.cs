using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>How the members of an isolation end the mission.</summary>
/// <param name="Propagates">The chance that one of them propagates.</param>
/// <param name="Sets">Given that none does, the chance of each set of failed triggers, as bits.</param>
/// <param name="IsSpared">Whether the dependants were spared propagation, to keep this a bound.</param>
internal readonly record struct IsolationOutcome(double Propagates, double[] Sets, bool IsSpared);

/// <summary>
/// Triggers and the dependants that they share, where the order of faults matters. For each set Σ of failed triggers it
/// integrates V(Σ), the chance that a dependant propagated before Σ isolated it. When trigger j fails last, at time t,
/// dV(Σ) = [V + (P − V)·g]·dL, with V and P (the chance that all have failed) those of Σ without j, L the chance
/// that j has failed, and g the chance that a dependant which j isolates has propagated by t.
/// </summary>
internal sealed class Isolation
{
    private const int MostTriggers = 14;
    private const long UsualTimes = 400;

    // Romberg's extrapolation of trapezoids on three grids.
    private static readonly (int Stride, double Weight)[] Romberg =
    [
        (MissionGrid.Splits, 1.0 / 45),
        (MissionGrid.Splits / 2, -20.0 / 45),
        (1, 64.0 / 45),
    ];

    // For each dependant, its triggers as bits.
    private readonly int[] needs;
    private readonly int[][] dependantsOf;

    private Isolation(int[] triggers, Dependant[] dependants)
    {
        TriggerCount = triggers.Length;
        Members = [.. triggers, .. dependants.Select(dependant => dependant.Index)];
        needs = Array.ConvertAll(dependants, each =>
            each.Triggers.Sum(trigger => 1 << Array.IndexOf(triggers, trigger))
        );
        dependantsOf = Spans.Tabulate(TriggerCount, trigger =>
            Enumerable.Range(0, needs.Length).Where(dependant => Holds(needs[dependant], trigger)).ToArray()
        );
    }

    /// <summary>The triggers, then the dependants.</summary>
    public int[] Members { get; }

    public int TriggerCount { get; }

    public long Work => (UsualTimes << TriggerCount) * (TriggerCount + dependantsOf.Sum(each => each.Length)) / 2;

    /// <summary>A dependant that never propagates needs no order of faults, so it joins no triggers together.</summary>
    public static List<Isolation> Of(IReadOnlyList<Component> components, Dictionary<string, int> indices)
    {
        var dependants = components
            .Index()
            .Where(each => each.Item is { DependsOn.Count: > 0, Coverage.Propagated: > 0 })
            .Select(each => new Dependant(
                each.Index,
                [.. each.Item.DependsOn.Distinct().Select(name => indices[name])]
            ))
            .ToList();
        var linked = new DisjointSets(components.Count);
        foreach (var dependant in dependants)
        {
            Array.ForEach(dependant.Triggers, trigger => linked.Join(trigger, dependant.Index));
        }

        var groups = dependants.GroupBy(dependant => linked.Find(dependant.Index));
        return [.. groups.Select(group => OfLinked([.. group], components))];
    }

    /// <summary>A trigger with no timing stands for the best of several.</summary>
    public IsolationOutcome Evaluate(Outcome[] members)
    {
        var isSpared = members.Take(TriggerCount).Any(trigger => trigger.Timing is null);
        var early = new double[1 << TriggerCount];
        foreach (var (stride, weight) in isSpared ? [] : Romberg)
        {
            Spans.AddScaled(early, Integrate(members, stride), weight);
        }

        var sets = new double[early.Length];
        var lost = 0.0;
        for (var set = 0; set < sets.Length; set++)
        {
            var (failed, othersWork) = ChancesOf(set, members);
            var unisolated = isSpared ? 0 : Unisolated(set, members);
            var before = Math.Clamp(early[set], 0, failed);
            sets[set] = (failed - before) * othersWork * (1 - unisolated);
            lost += othersWork * (before + ((failed - before) * unisolated));
        }

        var propagates = Math.Min(1, lost);
        foreach (var trigger in members.AsSpan(0, TriggerCount))
        {
            propagates = Outcome.Either(propagates, trigger.Propagates);
        }

        var kept = sets.Sum();
        return new IsolationOutcome(propagates, Array.ConvertAll(sets, each => kept > 0 ? each / kept : 0), isSpared);
    }

    private static bool Holds(int set, int trigger) => ((set >> trigger) & 1) == 1;

    private static Isolation OfLinked(Dependant[] dependants, IReadOnlyList<Component> components)
    {
        int[] triggers = [.. dependants.SelectMany(dependant => dependant.Triggers).Distinct()];
        return triggers.Length <= MostTriggers
            ? new Isolation(triggers, dependants)
            : throw new NoAnswerException(
                Text.Of($"{triggers.Length} triggers, {Spelling.Quote(components[triggers[0]].Name)} among them, ")
                    + "are linked by dependants whose faults can propagate. The order of their failures is followed "
                    + Text.Of($"exactly for up to {MostTriggers}; merge triggers that act as one.")
            );
    }

    /// <summary>The chance that every trigger in a set fails, and the chance that no other does.</summary>
    private (double Failed, double OthersWork) ChancesOf(int set, Outcome[] members)
    {
        var failed = 1.0;
        var othersWork = 1.0;
        for (var trigger = 0; trigger < TriggerCount; trigger++)
        {
            failed *= Holds(set, trigger) ? members[trigger].Down : 1;
            othersWork *= Holds(set, trigger) ? 1 : 1 - members[trigger].Down;
        }

        return (failed, othersWork);
    }

    /// <summary>The chance that a dependant which this set never isolates propagates.</summary>
    private double Unisolated(int set, Outcome[] members)
    {
        var chance = 0.0;
        for (var dependant = 0; dependant < needs.Length; dependant++)
        {
            if ((needs[dependant] & ~set) != 0)
            {
                chance = Outcome.Either(chance, members[TriggerCount + dependant].Propagates);
            }
        }

        return chance;
    }

    /// <summary>V of each set at the end, by trapezoids between every so many times of the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Integrate(Outcome[] members, int stride)
    {
        var sets = 1 << TriggerCount;
        var early = new double[sets];
        var allFailed = new double[sets];
        var lastIntegrands = new double[sets * TriggerCount];
        allFailed[0] = 1;
        for (var time = 0; time < members[0].Timing!.Length; time += stride)
        {
            for (var set = 1; set < sets; set++)
            {
                for (var bits = set; bits != 0; bits &= bits - 1)
                {
                    var last = int.TrailingZeroCount(bits);
                    var rest = set ^ (1 << last);
                    var timing = members[last].Timing!;
                    var integrand =
                        early[rest] + ((allFailed[rest] - early[rest]) * Escaped(last, rest, members, time));
                    ref var previous = ref lastIntegrands[(set * TriggerCount) + last];
                    early[set] += time == 0 ? 0 : (integrand + previous) / 2 * (timing[time] - timing[time - stride]);
                    previous = integrand;
                    allFailed[set] = allFailed[rest] * timing[time];
                }
            }
        }

        return early;
    }

    /// <summary>g, for the trigger that fails last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Escaped(int last, int failedBefore, Outcome[] members, int time)
    {
        var chance = 0.0;
        foreach (var dependant in dependantsOf[last])
        {
            if ((needs[dependant] & ~failedBefore) == 1 << last)
            {
                chance = Outcome.Either(chance, members[TriggerCount + dependant].Timing![time]);
            }
        }

        return chance;
    }

    private sealed record Dependant(int Index, int[] Triggers);
}
