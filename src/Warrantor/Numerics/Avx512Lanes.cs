using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Warrantor.Numerics;

/// <summary>Sixteen lanes, on processors with AVX-512.</summary>
internal readonly struct Avx512Lanes : ILanes<Avx512Lanes>
{
    private readonly Vector512<float> floats;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Avx512Lanes(Vector512<float> floats) => this.floats = floats;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Avx512Lanes(Vector512<int> integers) => floats = integers.As<int, float>();

    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    public static int Count => Vector512<float>.Count;

    private Vector512<int> Integers
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => floats.As<float, int>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes operator +(Avx512Lanes a, Avx512Lanes b) => new(a.floats + b.floats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes operator -(Avx512Lanes a, Avx512Lanes b) => new(a.floats - b.floats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes operator *(Avx512Lanes a, Avx512Lanes b) => new(a.floats * b.floats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes operator ^(Avx512Lanes a, Avx512Lanes b) => new(a.Integers ^ b.Integers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes operator <<(Avx512Lanes a, int bits) => new(a.Integers << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes operator >>(Avx512Lanes a, int bits) => new(a.Integers >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes operator >>>(Avx512Lanes a, int bits) => new(a.Integers >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes All(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes AllIntegers(int value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes Sequence(int first) => new(Vector512.Create(first) + Vector512<int>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes Load(ref float row, int at) => new(Vector512.LoadUnsafe(ref row, (uint)at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Avx512Lanes a, ref float row, int at) => a.floats.StoreUnsafe(ref row, (uint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes MultiplyAdd(Avx512Lanes a, Avx512Lanes b, Avx512Lanes c) =>
        new(Vector512.MultiplyAddEstimate(a.floats, b.floats, c.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes Min(Avx512Lanes a, Avx512Lanes b) => new(Vector512.MinNative(a.floats, b.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes Max(Avx512Lanes a, Avx512Lanes b) => new(Vector512.MaxNative(a.floats, b.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes IfLess(Avx512Lanes a, Avx512Lanes b, Avx512Lanes then, Avx512Lanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.floats, b.floats), then.floats, otherwise.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes IfLessIntegers(Avx512Lanes a, Avx512Lanes b, Avx512Lanes then, Avx512Lanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.Integers, b.Integers), then.Integers, otherwise.Integers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes AddIntegers(Avx512Lanes a, Avx512Lanes b) => new(a.Integers + b.Integers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes SubtractIntegers(Avx512Lanes a, Avx512Lanes b) => new(a.Integers - b.Integers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes MultiplyIntegers(Avx512Lanes a, Avx512Lanes b) => new(a.Integers * b.Integers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes ToFloat(Avx512Lanes a) => new(Vector512.ConvertToSingle(a.Integers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes Truncate(Avx512Lanes a) => new(Vector512.ConvertToInt32Native(a.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes OrderOfLess(Avx512Lanes a, Avx512Lanes b, out int count)
    {
        var less = Vector512.LessThan(a.floats, b.floats);
        count = BitOperations.PopCount(less.ExtractMostSignificantBits());
        return new(Avx512F.Compress(Vector512<int>.Zero, less.AsInt32(), Vector512<int>.Indices));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Avx512Lanes Reorder(Avx512Lanes a, Avx512Lanes order) =>
        new(Avx512F.PermuteVar16x32(a.floats, order.Integers));
}
