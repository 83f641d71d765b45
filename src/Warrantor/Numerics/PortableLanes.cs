using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Warrantor.Numerics;

/// <summary>Eight lanes with AVX2, and four with SSE or on Arm.</summary>
internal readonly struct PortableLanes : ILanes<PortableLanes>
{
    // For each mask of lanes, the lanes that it holds.
    private static readonly Vector<int>[] Orders = ListOrders();

    private readonly Vector<float> floats;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PortableLanes(Vector<float> floats) => this.floats = floats;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PortableLanes(Vector<int> integers) => floats = integers.As<int, float>();

    public static bool IsSupported => Vector.IsHardwareAccelerated && Count is (4 or 8);

    public static int Count => Vector<float>.Count;

    private Vector<int> Integers
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => floats.As<float, int>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a.floats + b.floats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a.floats - b.floats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a.floats * b.floats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator ^(PortableLanes a, PortableLanes b) => new(a.Integers ^ b.Integers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator <<(PortableLanes a, int bits) => new(a.Integers << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator >>(PortableLanes a, int bits) => new(a.Integers >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator >>>(PortableLanes a, int bits) => new(a.Integers >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes All(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes AllIntegers(int value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Sequence(int first) => new(Vector.Create(first) + Vector<int>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Load(ref float row, int at) => new(Vector.LoadUnsafe(ref row, (uint)at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(PortableLanes a, ref float row, int at) => a.floats.StoreUnsafe(ref row, (uint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes c) =>
        new(Vector.MultiplyAddEstimate(a.floats, b.floats, c.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Min(PortableLanes a, PortableLanes b) => new(Vector.MinNative(a.floats, b.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Max(PortableLanes a, PortableLanes b) => new(Vector.MaxNative(a.floats, b.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes IfLess(PortableLanes a, PortableLanes b, PortableLanes then, PortableLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a.floats, b.floats), then.floats, otherwise.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes IfLessIntegers(
        PortableLanes a,
        PortableLanes b,
        PortableLanes then,
        PortableLanes otherwise
    ) => new(Vector.ConditionalSelect(Vector.LessThan(a.Integers, b.Integers), then.Integers, otherwise.Integers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes AddIntegers(PortableLanes a, PortableLanes b) => new(a.Integers + b.Integers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes SubtractIntegers(PortableLanes a, PortableLanes b) => new(a.Integers - b.Integers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes MultiplyIntegers(PortableLanes a, PortableLanes b) => new(a.Integers * b.Integers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes ToFloat(PortableLanes a) => new(Vector.ConvertToSingle(a.Integers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Truncate(PortableLanes a) => new(Vector.ConvertToInt32Native(a.floats));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes OrderOfLess(PortableLanes a, PortableLanes b, out int count)
    {
        var less = Vector.LessThan(a.floats, b.floats);
        var mask =
            Count == 8
                ? less.AsVector256().ExtractMostSignificantBits()
                : less.AsVector128().ExtractMostSignificantBits();
        count = BitOperations.PopCount(mask);
        return new(Orders[mask]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Reorder(PortableLanes a, PortableLanes order) =>
        new(
            Count == 8
                ? Vector256.ShuffleNative(a.floats.AsVector256(), order.Integers.AsVector256()).AsVector()
                : Vector128.ShuffleNative(a.floats.AsVector128(), order.Integers.AsVector128()).AsVector()
        );

    private static Vector<int>[] ListOrders()
    {
        var orders = new Vector<int>[1 << 8];
        for (var mask = 0; mask < orders.Length; mask++)
        {
            var lanes = new int[Math.Max(Count, 8)];
            for (int rest = mask, next = 0; rest != 0; rest &= rest - 1)
            {
                lanes[next++] = BitOperations.TrailingZeroCount(rest);
            }

            orders[mask] = new(lanes);
        }

        return orders;
    }
}
