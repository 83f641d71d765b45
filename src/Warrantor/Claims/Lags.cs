using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>A share of units whose claims take so long to be on file.</summary>
internal readonly record struct Lag(double Time, double Share);

/// <summary>A share of units whose claims are on file up to an age.</summary>
internal readonly record struct Watch(double EndAge, double Share);

/// <summary>
/// The delay of reports as a few lags. A unit of age a whose claims take d to arrive is, on file, a unit of age a − d.
/// So each unit stands for several younger ones, and fits and forecasts go on as if reports were prompt.
/// </summary>
internal sealed class Lags
{
    // Neighbouring delays are merged at their mean until they hold this share. The longest are spread widest.
    private const double UsualShare = 0.12;
    private const double ShareOfTail = 0.5;
    private const double LeastShare = 0.01;

    public Lags(ReportDelay delay) => All = delay.IsNone ? [new Lag(0, 1)] : [.. Merged(delay.Chances())];

    /// <summary>The shortest first.</summary>
    public Lag[] All { get; }

    public double Longest => All[^1].Time;

    public bool AreNone => Longest == 0;

    /// <summary>Fills a buffer, as long as <see cref="All"/>, with how far a row's claims are on file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<Watch> Watches(AgeView view, int row, double cover, Span<Watch> buffer)
    {
        var units = view.Units(row);
        var end = Math.Min(units.ObservedAge, cover);
        if (AreNone || units.Age - Longest >= end)
        {
            buffer[0] = new Watch(end, 1);
            return buffer[..1];
        }

        var mean = 0.0;
        for (var i = 0; i < All.Length; i++)
        {
            buffer[i] = new Watch(Math.Min(Math.Max(units.Age - All[i].Time, units.Entry), end), All[i].Share);
            mean += buffer[i].Share * buffer[i].EndAge;
        }

        var claims = view.ClaimsOf(row);
        if (view.Pattern != ClaimPattern.Histories || claims.Length == 0)
        {
            return buffer;
        }

        // A history has one end, which cannot come before its last repair.
        buffer[0] = new Watch(Math.Min(Math.Max(mean, view.Claims(claims.End - 1).To), end), 1);
        return buffer[..1];
    }

    private static IEnumerable<Lag> Merged(IEnumerable<Lag> chances)
    {
        var left = 1.0;
        var merged = default(Lag);
        foreach (var (time, share) in chances.Where(chance => chance.Share > 0))
        {
            var sum = merged.Share + share;
            merged = new Lag(merged.Time + ((time - merged.Time) * (share / sum)), sum);
            if (sum >= Math.Clamp(ShareOfTail * left, LeastShare, UsualShare))
            {
                yield return merged;
                left -= sum;
                merged = default;
            }
        }

        if (merged.Share > 0)
        {
            yield return merged;
        }
    }
}
