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
    private const uint First = 0xED5AD4BB, Second = 0xAC4C1B51, Third = 0x31848BAB;
    private const double Step = 1.0 / (1L << 31);

    private readonly ulong gapKey, classKey;

    // Where in its step of 2⁻³¹ the uniform lies. A fixed midpoint would miscount failures about as rare as one step.
    private readonly double dither;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UnitDraw(ulong blockKey, int failure)
    {
        gapKey = RandomStream.Key(blockKey, 3L * failure);
        classKey = RandomStream.Key(blockKey, (3L * failure) + 1);
        dither = ((long)(RandomStream.Key(blockKey, (3L * failure) + 2) >> 41) + 0.5) / (1 << 23);
    }

    /// <summary>The cumulative hazard that the unit survives: −ln(1 − u), with u uniform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential(int unit)
    {
        var bits = Hash(unit, gapKey);
        return bits < 1 << 30 ? -LogSpace.Log1P(-(bits + dither) * Step) : -Math.Log((int.MaxValue - bits + (1 - dither)) * Step);
    }

    /// <summary>A uniform 31-bit integer, which picks the failure's class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassBits(int unit) => Hash(unit, classKey);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int unit, ulong key)
    {
        var bits = (uint)unit + (uint)key;
        bits = ((bits ^ (bits >> 17)) * First) ^ (uint)(key >> 32);
        bits = (bits ^ (bits >> 11)) * Second;
        bits = (bits ^ (bits >> 15)) * Third;
        return (int)((bits ^ (bits >> 14)) >> 1);
    }
}
