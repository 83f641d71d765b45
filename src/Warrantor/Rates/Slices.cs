using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>
/// The time from which claims may still arrive, in slices: the past periods that are not all on file, and then the
/// future in steps that each lie within one period of the forecast.
/// </summary>
internal sealed class Slices
{
    private const int MostSlices = 1500;

    private readonly Cells cells;
    private readonly double[] ends;
    private readonly int firstPeriod;

    /// <param name="cells">The data.</param>
    /// <param name="periodEnds">The time from now to the end of each period of the forecast.</param>
    /// <param name="calendar">Takes the levels of the future.</param>
    public Slices(Cells cells, double[] periodEnds, Axis calendar)
    {
        this.cells = cells;
        var grid = cells.Grid;
        ends = Array.ConvertAll(periodEnds, end => grid.Now + end);
        var past = grid.PastEdges;
        firstPeriod = cells.Delay.IsNone
            ? past.Length - 1
            : Math.Max(0, Spans.FirstAbove(past, grid.Now - cells.Delay.Longest) - 1);
        Past = past.Length - 1 - firstPeriod;
        Edges = [.. past[firstPeriod..], .. FutureEdges()];
        Calendar = Spans.Tabulate(Count, slice =>
            calendar.LevelOf(
                slice < Past
                    ? grid.CalendarOfPast(firstPeriod + slice)
                    : grid.CalendarOfFuture((Edges[slice] + Edges[slice + 1]) / 2)
            )
        );
    }

    public double[] Edges { get; }

    public int Count => Edges.Length - 1;

    /// <summary>How many of them are past.</summary>
    public int Past { get; }

    /// <summary>Each one's level of the calendar.</summary>
    public int[] Calendar { get; }

    /// <summary>The period of the data that a past slice is.</summary>
    public int PeriodOf(int slice) => firstPeriod + slice;

    /// <summary>Adds up what happens in each slice by the period in which it is reported.</summary>
    /// <param name="bySlice">A row of draws for each slice.</param>
    /// <param name="isAll">Whether the last period takes whatever would come later still.</param>
    public double[][] Reported(double[][] bySlice, bool isAll)
    {
        var byPeriod = Matrices.Zeros(ends.Length, bySlice[0].Length);
        for (var slice = 0; slice < Count; slice++)
        {
            var from = Edges[slice];
            var to = Edges[slice + 1];
            var known = cells.Delay.ShareOnFile(from, to, cells.Grid.Now);
            var before = known;
            for (var period = Spans.FirstAbove(ends, from); period < ends.Length && before < 1; period++)
            {
                var after = isAll && period == ends.Length - 1 ? 1 : cells.Delay.ShareOnFile(from, to, ends[period]);
                Spans.AddScaled(byPeriod[period], bySlice[slice], (after - before) / (1 - known));
                before = after;
            }
        }

        return byPeriod;
    }

    private IEnumerable<double> FutureEdges()
    {
        var start = cells.Grid.Now;
        var longest = Math.Max(cells.View.Timeline.Step, (ends[^1] - start) / MostSlices);
        foreach (var end in ends)
        {
            var parts = (int)Math.Max(1, Math.Round((end - start) / longest));
            for (var part = 1; part < parts; part++)
            {
                yield return start + ((end - start) * part / parts);
            }

            yield return start = end;
        }
    }
}
