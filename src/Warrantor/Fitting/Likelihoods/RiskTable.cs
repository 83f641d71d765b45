using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Likelihoods;

/// <summary>An age, with the cumulative hazard that the data show by then (Nelson, 1969).</summary>
internal readonly record struct ShownHazard(double Age, double Hazard)
{
    public double Failed => -LogSpace.ExpM1(-Hazard);
}

/// <summary>
/// The failures in each cell of age, and the mean number of units at risk in it. A cell includes its upper edge.
/// </summary>
internal sealed class RiskTable
{
    // An edge this close to the one before would make a cell of rounding alone.
    private const double NarrowestCell = 1e-9;

    // The edges at which there are failures, or at which their spans end.
    private readonly double[] failureAges;

    /// <param name="tallies">The data, with one failure or more.</param>
    /// <param name="cells">About how many cells the failures fill. Others are added where failures are sparse.</param>
    /// <param name="spreadBy">Shares out the failures whose ages are known only within a span.</param>
    public RiskTable(Tallies tallies, int cells, Lifetime spreadBy)
    {
        failureAges = [.. QuantilesOfFailures(tallies, cells)];
        Edges = EdgesOf(tallies, failureAges, cells);
        Failures = new double[Cells];
        AtRisk = new double[Cells];
        AddFailures(tallies.Failed);
        AddAtRisk(tallies.Running, 1);
        AddAtRisk(tallies.Entered, -1);
        if (!tallies.Recurring)
        {
            AddAtRisk(tallies.Failed, 1);
        }

        AddSpans(tallies, spreadBy);
        for (var cell = 0; cell < Cells; cell++)
        {
            // With late entry, rounding can leave a little less than no units.
            AtRisk[cell] = Math.Max(AtRisk[cell], Failures[cell] > 0 ? NarrowestCell : 0);
        }
    }

    /// <summary>From 0 to the oldest age.</summary>
    public double[] Edges { get; }

    public double[] Failures { get; }

    public double[] AtRisk { get; }

    public int Cells => Edges.Length - 1;

    /// <summary>The failures that a lifetime expects in each cell.</summary>
    public double[] Expected(Lifetime lifetime)
    {
        var hazards = Array.ConvertAll(Edges, lifetime.CumulativeHazard);
        return Spans.Tabulate(Cells, cell => AtRisk[cell] > 0 ? AtRisk[cell] * (hazards[cell + 1] - hazards[cell]) : 0);
    }

    /// <summary>
    /// The first edge by which this share of the failures has come, among those that the data have too.
    /// </summary>
    public int EdgeAtShareOfFailures(double share)
    {
        var left = share * Failures.Sum() * (1 - NarrowestCell);
        var edge = 0;
        while (edge < Cells && left > 0)
        {
            left -= Failures[edge++];
        }

        var ofData = Math.Min(Spans.FirstAbove(failureAges, Math.BitDecrement(Edges[edge])), failureAges.Length - 1);
        return edge == 0 ? 0 : Array.BinarySearch(Edges, failureAges[ofData]);
    }

    public ShownHazard AtShareOfFailures(double share)
    {
        var edge = EdgeAtShareOfFailures(share);
        var hazard = Enumerable.Range(0, edge).Sum(cell => Failures[cell] / Math.Max(1, AtRisk[cell]));
        return new ShownHazard(Edges[edge], hazard);
    }

    private static double[] EdgesOf(Tallies tallies, double[] quantiles, int cells)
    {
        var oldest = tallies.OldestAge;
        var evenInLog = Spans.Evenly(Math.Log(quantiles[0]), Math.Log(oldest), cells / 2).Select(Math.Exp);
        var even = Spans.Evenly(0, oldest, cells / 4);

        // Where units come and go at a few ages only, cells that end at them lose nothing.
        IEnumerable<double> IfFew(AgeTally tally) => tally.Length <= cells ? tally.Ages.ToArray() : [];
        var given = quantiles.Concat(IfFew(tallies.Running)).Concat(IfFew(tallies.Entered)).Append(oldest).ToList();
        bool IsApart(double edge) => given.TrueForAll(other => Math.Abs(edge - other) > NarrowestCell * other);
        return [.. given.Concat(evenInLog.Concat(even).Where(IsApart)).Append(0).Distinct().Order()];
    }

    // The first, the last, and others that part the failures evenly.
    private static List<double> QuantilesOfFailures(Tallies tallies, int cells)
    {
        var failed = tallies.FailuresByLatestAge();
        var ages = failed.Ages;
        var counts = failed.Counts;
        var quantiles = new List<double> { ages[0] };
        var sinceLast = 0.0;
        for (var at = 1; at < ages.Length; at++)
        {
            sinceLast += counts[at];
            if (sinceLast >= failed.Total / cells || ages.Length <= cells || at == ages.Length - 1)
            {
                quantiles.Add(ages[at]);
                sinceLast = 0;
            }
        }

        return quantiles;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFailures(AgeTally failed)
    {
        var ages = failed.Ages;
        var counts = failed.Counts;
        var cell = 0;
        for (var at = 0; at < ages.Length; at++)
        {
            while (ages[at] > Edges[cell + 1])
            {
                cell++;
            }

            Failures[cell] += counts[at];
        }
    }

    /// <summary>Adds units that are at risk from new up to their ages, or takes them away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAtRisk(AgeTally leaving, double sign)
    {
        var ages = leaving.Ages;
        var counts = leaving.Counts;
        var at = ages.Length - 1;
        var older = 0.0;
        for (var cell = Cells - 1; cell >= 0; cell--)
        {
            var width = Edges[cell + 1] - Edges[cell];
            var mean = older;
            for (; at >= 0 && ages[at] > Edges[cell]; at--)
            {
                mean += counts[at] * Math.Min(1, (ages[at] - Edges[cell]) / width);
                older += counts[at];
            }

            AtRisk[cell] += sign * mean;
        }
    }

    private void AddSpans(Tallies tallies, Lifetime spreadBy)
    {
        var hazards = Array.ConvertAll(Edges, spreadBy.CumulativeHazard);
        var surelyWorking = new AgeTally();
        foreach (var ((from, to), count) in tallies.Between)
        {
            surelyWorking.Add(from, tallies.Recurring ? 0 : count);
            var start = spreadBy.CumulativeHazard(from);
            var end = spreadBy.CumulativeHazard(to);
            var first = Spans.FirstAbove(Edges, from) - 1;
            if (!(end > start && double.IsFinite(end)))
            {
                Failures[first] += count;
                continue;
            }

            for (var cell = first; cell < Cells && Edges[cell] < to; cell++)
            {
                var before = Math.Max(hazards[cell], start) - start;
                var within = Math.Min(hazards[cell + 1], end) - start - before;
                if (tallies.Recurring)
                {
                    Failures[cell] += count * within / (end - start);
                }
                else if (within > 0)
                {
                    AddFirstFailures(cell, count, new(before, within, end - start), hazards[cell + 1] - hazards[cell]);
                }
            }
        }

        AddAtRisk(surelyWorking, 1);
    }

    // With x the hazard gained since the span's start and G that of all the span, a unit that fails in the span still
    // works with chance (exp(−x) − exp(−G))/(1 − exp(−G)).
    private void AddFirstFailures(int cell, double count, HazardGained gained, double ofCell)
    {
        var chanceOfSpan = -LogSpace.ExpM1(-gained.InSpan);
        var chanceOfCell = Math.Exp(-gained.Before) * -LogSpace.ExpM1(-gained.Within);
        var exposure = chanceOfCell - (Math.Exp(-gained.InSpan) * gained.Within);
        Failures[cell] += count * chanceOfCell / chanceOfSpan;
        AtRisk[cell] += count * Math.Clamp(exposure / chanceOfSpan / ofCell, 0, 1);
    }

    /// <summary>
    /// The rise in H over the part of a span before a cell, over its part in the cell, and over it all.
    /// </summary>
    private readonly record struct HazardGained(double Before, double Within, double InSpan);
}
