using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Repairs.Simulation;

/// <summary>Rows of state for the units of a block that have not yet reached the last period.</summary>
internal readonly ref struct LiveUnits
{
    private const int Rows = 4;
    private const int WidestVector = 16;
    private const int CacheLine = 64;

    // The spare vector takes stores that overhang the last unit.
    private const int RowLength = UnitDraw.BlockSize + WidestVector;

    [ThreadStatic]
    private static float[]? memory;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LiveUnits(Span<float> rows)
    {
        Places = rows[..RowLength];
        Ages = rows.Slice(RowLength, RowLength);
        VirtualAges = rows.Slice(2 * RowLength, RowLength);
        Work = rows.Slice(3 * RowLength, RowLength);
    }

    /// <summary>Each unit's place in the block, as the bits of an integer.</summary>
    public Span<float> Places { get; }

    public Span<float> Ages { get; }

    public Span<float> VirtualAges { get; }

    /// <summary>What one step of a round hands to the next.</summary>
    public Span<float> Work { get; }

    /// <summary>The rows start on a cache line, so that no load straddles two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LiveUnits OfThisThread()
    {
        var floats = memory ??= GC.AllocateArray<float>((Rows * RowLength) + WidestVector, pinned: true);
        var bytesToNextLine = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(floats, 0) & (CacheLine - 1));
        return new(floats.AsSpan(bytesToNextLine / sizeof(float)));
    }
}
