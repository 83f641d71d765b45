namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// Dutuit and Rauzy (1996): a gate is a module if a depth-first walk meets all below it only between entering and
/// leaving it.
/// </summary>
internal sealed class WalkDates
{
    private readonly Gate top;
    private readonly Dictionary<Gate, Visit> visits = [];
    private readonly Dictionary<Gate, Period> below = [];
    private int clock;

    public WalkDates(Gate top)
    {
        this.top = top;
        Walk(top);
    }

    /// <summary>The top gate does not count.</summary>
    public bool IsModule(Gate gate) =>
        gate != top && Below(gate).First > visits[gate].Entered && Below(gate).Last < visits[gate].Left;

    public bool IsUsedOnce(Gate gate) => visits[gate].LastMet == visits[gate].Left;

    private void Walk(Gate gate)
    {
        var now = ++clock;
        if (visits.TryGetValue(gate, out var earlier))
        {
            visits[gate] = earlier with { LastMet = now };
            return;
        }

        Array.ForEach(gate.Inputs, Walk);
        clock++;
        visits[gate] = new Visit(Entered: now, Left: clock, LastMet: clock);
    }

    /// <summary>When the walk first and last met anything below a gate.</summary>
    private Period Below(Gate gate)
    {
        if (below.TryGetValue(gate, out var known))
        {
            return known;
        }

        var first = int.MaxValue;
        var last = 0;
        foreach (var input in gate.Inputs)
        {
            var deeper = Below(input);
            first = Math.Min(first, Math.Min(visits[input].Entered, deeper.First));
            last = Math.Max(last, Math.Max(visits[input].LastMet, deeper.Last));
        }

        return below[gate] = new Period(first, last);
    }

    private readonly record struct Visit(int Entered, int Left, int LastMet);

    private readonly record struct Period(int First, int Last);
}
