using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Fitting;

/// <summary>
/// The repairs that a law expects in bands of real age, given the virtual ages that each unit went through.
/// </summary>
internal sealed class ExpectedRepairs
{
    private readonly double[] edges;
    private readonly FailureLaw law;
    private readonly double[] hazardsAtEdges;
    private readonly double[] expected;

    private ExpectedRepairs(double[] edges, FailureLaw law)
    {
        this.edges = edges;
        this.law = law;
        hazardsAtEdges = Array.ConvertAll(edges, law.Lifetime.CumulativeHazard);
        expected = new double[edges.Length - 1];
    }

    /// <summary>One figure for each band between two neighbouring edges.</summary>
    public static double[] Between(double[] edges, RepairHistories log, FailureLaw law)
    {
        var repairs = new ExpectedRepairs(edges, law);
        for (var history = 0; history < log.HistoryCount; history++)
        {
            repairs.Follow(log, history);
        }

        return repairs.expected;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(RepairHistories log, int history)
    {
        var lastVisit = 0.0;
        var virtualAge = 0.0;
        foreach (var visit in log.RepairAges(history))
        {
            if (visit > lastVisit)
            {
                Add(lastVisit, visit, virtualAge, log.Count(history));
                virtualAge = RepairMix.AgeAfterImperfect(law.Kijima, law.RepairLevel, virtualAge, visit - lastVisit);
                lastVisit = visit;
            }
        }

        foreach (var (watchedTo, share) in log.Watches(history))
        {
            Add(lastVisit, watchedTo, virtualAge, share * log.Count(history));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double from, double to, double virtualAge, double units)
    {
        var before = law.Lifetime.CumulativeHazard(virtualAge);
        for (var band = Spans.FirstAbove(edges, from) - 1; band < expected.Length && edges[band] < to; band++)
        {
            var end = Math.Min(to, edges[band + 1]);
            var after =
                from == 0 && end < to
                    ? hazardsAtEdges[band + 1]
                    : law.Lifetime.CumulativeHazard(virtualAge + end - from);
            expected[band] += units * (after - before);
            before = after;
        }
    }
}
