using System.Runtime.CompilerServices;

namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// Works if enough independent parts do: series, parallel or k out of n. Its tally holds the chance that a fault
/// propagates, and then that of this or of each shortfall: too many parts down, or too few up, whichever needs fewer
/// counts.
/// </summary>
internal sealed class VoteModule(int needed, Module[] parts) : Module(parts)
{
    private readonly bool countsDown = parts.Length - needed + 1 <= needed;

    public int Needed => needed;

    public int TallySize => 1 + Math.Min(needed, Parts.Length - needed + 1);

    public override long Work => (long)TallySize * Parts.Length;

    public double[] EmptyTally() => [0, .. Enumerable.Repeat(countsDown ? 0.0 : 1, TallySize - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<double> tally, in Outcome part, Span<double> next)
    {
        var up = 1 - part.Fails;
        var down = Math.Max(0, part.Fails - part.Propagates);
        for (var count = tally.Length - 1; count > 0; count--)
        {
            var ifUp = countsDown ? tally[count] : tally[count - 1];
            var ifDown =
                !countsDown ? tally[count]
                : count > 1 ? tally[count - 1]
                : 1;
            next[count] = part.Propagates + ((up * ifUp) + (down * ifDown));
        }

        next[0] = Outcome.Either(tally[0], part.Propagates);
    }

    public override Outcome Combine(Outcome[] outcomes)
    {
        var tally = EmptyTally();
        foreach (var outcome in outcomes)
        {
            Add(tally, outcome, tally);
        }

        return new(Math.Min(1, tally[^1]), tally[0]);
    }
}
