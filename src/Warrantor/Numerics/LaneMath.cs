using System.Runtime.CompilerServices;

namespace Warrantor.Numerics;

/// <summary>
/// Logarithms and powers good to about one unit in a float's last place. Unlike the runtime's, they have no special
/// cases, and so inline into a loop. The polynomials interpolate at Chebyshev nodes.
/// </summary>
internal static class LaneMath<T>
    where T : struct, ILanes<T>
{
    private const int MantissaBits = 23;
    private const int RootHalfBits = 0x3F3504F3;

    /// <summary>log₂ x, for a positive x that is neither subnormal nor infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log2(T x)
    {
        var exponent = Exponent(x);
        return Log2(exponent, Mantissa(x, exponent) - T.All(1));
    }

    /// <summary>
    /// −ln(1 − u). It takes both u and 1 − u, because each end of (0, 1) is precise in only one of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExponentialQuantile(T u, T complement)
    {
        var exponent = Exponent(complement);
        var excess = T.IfLess(
            T.All(-0.5f),
            T.ToFloat(exponent),
            T.All(0) - u,
            Mantissa(complement, exponent) - T.All(1)
        );
        return Log2(exponent, excess) * T.All(-0.693147181f);
    }

    /// <summary>2^x, with x held between −120 and 120.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp2(T x)
    {
        // Adding 1.5·2²³ rounds to a whole number, and leaves it in the low bits.
        var rounder = T.All(3 << (MantissaBits - 1));
        x = T.Min(T.Max(x, T.All(-120)), T.All(120));
        var whole = x + rounder;
        var rest = x - (whole - rounder);
        var sum = T.MultiplyAdd(rest, T.All(0.000154531629f), T.All(0.00133908634f));
        sum = T.MultiplyAdd(sum, rest, T.All(0.00961808256f));
        sum = T.MultiplyAdd(sum, rest, T.All(0.0555035711f));
        sum = T.MultiplyAdd(sum, rest, T.All(0.240226508f));
        sum = T.MultiplyAdd(sum, rest, T.All(0.693147188f));
        return T.AddIntegers(T.MultiplyAdd(sum, rest, T.All(1)), whole << MantissaBits);
    }

    // x = 2^exponent · mantissa, with the mantissa between √½ and √2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Exponent(T x) => T.AddIntegers(x, T.AllIntegers(-RootHalfBits)) >> MantissaBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Mantissa(T x, T exponent) => T.SubtractIntegers(x, exponent << MantissaBits);

    // exponent + log₂(1 + excess).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Log2(T exponent, T excess)
    {
        var sum = T.MultiplyAdd(excess, T.All(0.123109685f), T.All(-0.205861881f));
        sum = T.MultiplyAdd(sum, excess, T.All(0.216078226f));
        sum = T.MultiplyAdd(sum, excess, T.All(-0.239169881f));
        sum = T.MultiplyAdd(sum, excess, T.All(0.287903261f));
        sum = T.MultiplyAdd(sum, excess, T.All(-0.360693268f));
        sum = T.MultiplyAdd(sum, excess, T.All(0.480910753f));
        sum = T.MultiplyAdd(sum, excess, T.All(-0.721347468f));
        sum = T.MultiplyAdd(sum, excess, T.All(1.442695f));
        return T.MultiplyAdd(sum, excess, T.ToFloat(exponent));
    }
}
