using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Numerics;

/// <summary>
/// Sorts keys of 0 or more, whose bits rise with their values. On a million it is several times as fast as comparing.
/// </summary>
internal static class RadixSort
{
    private const int Small = 48;
    private const int DigitBits = 11;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Ascending(Span<double> keys, Span<double> items)
    {
        var spare = keys.Length <= Small ? [] : GC.AllocateUninitializedArray<double>(2 * keys.Length);
        Sort(
            MemoryMarshal.Cast<double, long>(keys),
            items,
            MemoryMarshal.Cast<double, long>(spare.AsSpan(spare.Length / 2)),
            spare
        );
    }

    // Buckets by the leading bits of each key's distance from the least, then sorts each bucket in the same way.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<long> keys, Span<double> items, Span<long> spareKeys, Span<double> spareItems)
    {
        if (keys.Length <= Small)
        {
            Insert(keys, items);
            return;
        }

        var least = long.MaxValue;
        var most = 0L;
        foreach (var key in keys)
        {
            least = Math.Min(least, key);
            most = Math.Max(most, key);
        }

        var bits = Math.Min(DigitBits, int.Log2(keys.Length));
        var shift = Math.Max(0, (int)long.Log2(most - least) + 1 - bits);
        Span<int> ends = stackalloc int[(1 << bits) + 1];
        foreach (var key in keys)
        {
            ends[(int)((key - least) >> shift) + 1]++;
        }

        for (var digit = 1; digit < ends.Length; digit++)
        {
            ends[digit] += ends[digit - 1];
        }

        for (var i = 0; i < keys.Length; i++)
        {
            var place = ends[(int)((keys[i] - least) >> shift)]++;
            spareKeys[place] = keys[i];
            spareItems[place] = items[i];
        }

        spareKeys[..keys.Length].CopyTo(keys);
        spareItems[..keys.Length].CopyTo(items);
        for (var digit = 0; shift > 0 && digit < ends.Length - 1; digit++)
        {
            var start = digit == 0 ? 0 : ends[digit - 1];
            if (ends[digit] > start + 1)
            {
                Sort(keys[start..ends[digit]], items[start..ends[digit]], spareKeys, spareItems);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Span<long> keys, Span<double> items)
    {
        for (var i = 1; i < keys.Length; i++)
        {
            var key = keys[i];
            var item = items[i];
            var place = i;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                keys[place] = keys[place - 1];
                items[place] = items[place - 1];
            }

            keys[place] = key;
            items[place] = item;
        }
    }
}
