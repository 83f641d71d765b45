using System.Runtime.CompilerServices;

namespace Warrantor.Scanning;

/// <summary>Claims observed and expected at each step of an axis, or for each value of a column.</summary>
internal sealed record Tally(double[] Observed, double[] Expected)
{
    public int Count => Observed.Length;

    public static Tally Zeros(int count) => new(new double[count], new double[count]);

    public Tally Plus(Tally other) =>
        new([.. Observed.Zip(other.Observed, (a, b) => a + b)], [.. Expected.Zip(other.Expected, (a, b) => a + b)]);

    /// <summary>As if some steps were not there, with the others expecting as many claims as they have.</summary>
    public Tally Without(Func<int, bool> isLeftOut)
    {
        double[] Kept(double[] claims) => [.. claims.Select((count, step) => isLeftOut(step) ? 0 : count)];
        var observed = Kept(Observed);
        var expected = Kept(Expected);
        Numerics.Spans.Scale(expected, expected.Sum() > 0 ? observed.Sum() / expected.Sum() : 0);
        return new Tally(observed, expected);
    }
}

/// <summary>The scan statistic of Kulldorff (1997).</summary>
internal static class Kulldorff
{
    /// <summary>Fewer claims raise no alert, however few were expected.</summary>
    public const double FewestClaims = 3;

    /// <summary>
    /// The log of the likelihood ratio for a window with o claims where e were expected, of n in all:
    /// o·ln(o/e) + (n − o)·ln((n − o)/(n − e)). It is 0 if the window or the rest expects none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Statistic(double observed, double expected, double all)
    {
        const double Rounding = 1e-9;
        return expected > Rounding * all && all - expected > Rounding * all
            ? Term(observed, expected) + Term(all - observed, all - expected)
            : 0;
    }

    /// <summary>The same for a Poisson count whose mean is known: o·ln(o/e) − o + e.</summary>
    public static double Deviance(double observed, double expected) => Term(observed, expected) - observed + expected;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Term(double observed, double expected) =>
        observed > 0 ? observed * Math.Log(observed / expected) : 0;
}
