using Warrantor.Maintenance;
using Warrantor.Maintenance.Reliability;

namespace Warrantor.Tests.Maintenance;

/// <summary>A plan with its figures worked out directly.</summary>
internal sealed record ListedPlan(double Cost, double Labour, double Reliability);

/// <summary>The slow and obvious twins of the searches.</summary>
internal static class EveryPlan
{
    public static List<ListedPlan> Of(SystemModel system)
    {
        IEnumerable<int[]> plans =
        [
            [],
        ];
        foreach (var choices in system.Choices)
        {
            plans = plans.SelectMany(plan => choices.Select((_, choice) => (int[])[.. plan, choice]));
        }

        return [.. plans.Select(plan => Figures(system, plan)).OfType<ListedPlan>()];
    }

    /// <summary>Changes one component at a time, for the most log reliability per cost.</summary>
    public static ListedPlan Greedy(SystemModel system, double budget)
    {
        var plan = new int[system.Choices.Length];
        while (true)
        {
            var now = Figures(system, plan)!;
            var better =
                from component in Enumerable.Range(0, plan.Length)
                from choice in Enumerable.Range(1, system.Choices[component].Length - 1)
                let changed = (int[])[.. plan[..component], choice, .. plan[(component + 1)..]]
                let next = Figures(system, changed)
                where next?.Cost <= budget && next.Reliability > now.Reliability
                orderby Math.Log(next!.Reliability / now.Reliability) / Math.Max(1e-9, next.Cost - now.Cost) descending
                select changed;
            if (better.FirstOrDefault() is not { } best)
            {
                return now;
            }

            plan = best;
        }
    }

    /// <summary>Tries each job with each worker.</summary>
    public static double ShortestBreak(ReadOnlySpan<double> times, double[] loads)
    {
        var shortest = times.IsEmpty ? loads.Max() : double.PositiveInfinity;
        for (var worker = 0; worker < loads.Length && !times.IsEmpty; worker++)
        {
            var before = loads[worker];
            loads[worker] += times[0];
            shortest = Math.Min(shortest, ShortestBreak(times[1..], loads));
            loads[worker] = before;
        }

        return shortest;
    }

    /// <summary>Null if it does not fit the break.</summary>
    private static ListedPlan? Figures(SystemModel system, int[] plan)
    {
        var terms = system.Scenario.Break;
        var actions = plan.Select((choice, i) => system.Choices[i][choice].Action).OfType<RepairAction>().ToList();
        var labour = actions.Sum(action => action.Time);
        var time =
            terms.Workers is { } workers
                ? ShortestBreak([.. actions.Select(action => action.Time)], new double[workers])
            : terms.Crew == Crew.Single ? labour
            : actions.Select(action => action.Time).DefaultIfEmpty().Max();
        var parts = actions.Sum(action => action.Cost) + (actions.Count > 0 ? terms.SetupCost : 0);
        var penalty = terms.DelayPenalty * Math.Max(0, time - terms.AllowedTime ?? 0);
        return time > terms.AllowedTime * (1 + terms.Overrun)
            ? null
            : new ListedPlan(parts + penalty, labour, Math.Exp(system.LogReliability(plan)));
    }
}
