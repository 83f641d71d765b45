using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>The levels of the batches or of the calendar, in order of time. An old one spans several periods.</summary>
internal sealed class Steps
{
    private readonly Run[] periods;
    private readonly double[] firsts;

    /// <param name="points">Each level's point on its axis.</param>
    /// <param name="members">Periods, each with its point.</param>
    public Steps(IReadOnlyList<double> points, IEnumerable<(double Point, int Period)> members)
    {
        Points = [.. points.Order()];
        OfLevel = [.. points.Select(point => Array.BinarySearch(Points, point))];
        var byPoint = members.Distinct().ToLookup(member => member.Point, member => member.Period);
        periods = Array.ConvertAll(Points, point => new Run(byPoint[point].Min(), byPoint[point].Max()));
        firsts = Array.ConvertAll(periods, run => (double)run.From);
    }

    public double[] Points { get; }

    /// <summary>Each level's step.</summary>
    public int[] OfLevel { get; }

    public int Count => Points.Length;

    public int Last => Count - 1;

    /// <summary>The periods of the data that some steps span.</summary>
    public Run PeriodsOf(Run steps) => periods[steps.From].Spanning(periods[steps.To]);

    /// <summary>The step that holds a period, or else the nearest before it, or the first.</summary>
    public int StepOf(int period) => Math.Max(0, Spans.FirstAbove(firsts, period) - 1);
}
