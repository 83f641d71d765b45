using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Repairs.Simulation;

/// <summary>
/// The random numbers behind the n-th failure of every unit in a block. Each is a keyed hash of the unit's place in
/// the block, so it depends on nothing that happened to other units, and every kernel sees the same ones.
/// </summary>
internal readonly struct UnitDraw
{
    /// <summary>Units in a block: few enough that their state stays in the first-level cache.</summary>
    public const int BlockSize = 1024;

    // The multipliers, and the shifts below, are those of Wellons's triple32 integer hash.
    private const int First = unchecked((int)0xED5AD4BB);
    private const int Second = unchecked((int)0xAC4C1B51);
    private const int Third = 0x31848BAB;
    private const double Step = 1.0 / (1L << 31);

    private readonly ulong gapKey;
    private readonly ulong classKey;

    // Where in its step of 2⁻³¹ the uniform lies. A fixed midpoint would miscount failures about as rare as one step.
    private readonly float dither;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UnitDraw(ulong blockKey, int failure)
    {
        gapKey = RandomStream.Key(blockKey, 3L * failure);
        classKey = RandomStream.Key(blockKey, (3L * failure) + 1);
        dither = ((int)(RandomStream.Key(blockKey, (3L * failure) + 2) >> 41) + 0.5f) / (1 << 23);
    }

    /// <summary>The cumulative hazard that the unit survives: −ln(1 − u), with u uniform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential(int unit)
    {
        var bits = Hash(unit, gapKey);
        return bits < 1 << 30
            ? -LogSpace.Log1P(-(bits + (double)dither) * Step)
            : -Math.Log((int.MaxValue - bits + (1.0 - dither)) * Step);
    }

    /// <summary>The same for a vector of units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Exponential<T>(T units)
        where T : struct, ILanes<T>
    {
        var bits = Hash(units, gapKey);
        var step = T.All((float)Step);
        return LaneMath<T>.ExponentialQuantile(
            T.MultiplyAdd(T.ToFloat(bits), step, T.All(dither * (float)Step)),
            T.MultiplyAdd(T.ToFloat(bits ^ T.AllIntegers(int.MaxValue)), step, T.All((1 - dither) * (float)Step))
        );
    }

    /// <summary>A uniform 31-bit integer, which picks the failure's class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassBits(int unit) => Hash(unit, classKey);

    /// <summary>The same for a vector of units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ClassBits<T>(T units)
        where T : struct, ILanes<T> => Hash(units, classKey);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int unit, ulong key)
    {
        var bits = unit + (int)key;
        bits = ((bits ^ (bits >>> 17)) * First) ^ (int)(key >> 32);
        bits = (bits ^ (bits >>> 11)) * Second;
        bits = (bits ^ (bits >>> 15)) * Third;
        return (bits ^ (bits >>> 14)) >>> 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Hash<T>(T units, ulong key)
        where T : struct, ILanes<T>
    {
        var bits = T.AddIntegers(units, T.AllIntegers((int)key));
        bits = T.MultiplyIntegers(bits ^ (bits >>> 17), T.AllIntegers(First)) ^ T.AllIntegers((int)(key >> 32));
        bits = T.MultiplyIntegers(bits ^ (bits >>> 11), T.AllIntegers(Second));
        bits = T.MultiplyIntegers(bits ^ (bits >>> 15), T.AllIntegers(Third));
        return (bits ^ (bits >>> 14)) >>> 1;
    }
}
