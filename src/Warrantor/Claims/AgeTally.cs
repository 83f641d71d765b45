using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Claims;

/// <summary>Counts at distinct ages. Its memory follows the number of distinct ages, however many are added.</summary>
internal sealed class AgeTally
{
    private const int RecentBits = 14;
    private const int FirstMerge = 1 << 21;

    private double[] ages = new double[16];
    private double[] counts = new double[16];

    // The counts from each place on. Worked out when first needed.
    private double[]? countsFrom;
    private int[]? recent;
    private int length;
    private bool merged = true;

    public double Total { get; private set; }

    /// <summary>The distinct ages in ascending order. Safe to read from several threads once all are added.</summary>
    public ReadOnlySpan<double> Ages => Merged().ages.AsSpan(0, length);

    public ReadOnlySpan<double> Counts => Merged().counts.AsSpan(0, length);

    public int Length => Merged().length;

    public double Oldest => Length > 0 ? Ages[^1] : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double age, double count)
    {
        // Adding 0 turns −0 into 0, whose bits sort first.
        age += 0;
        Total += count;
        countsFrom = null;
        var slot = (int)((BitConverter.DoubleToUInt64Bits(age) * 0x9E3779B97F4A7C15) >> (64 - RecentBits));
        if (recent is not null && recent[slot] < length && ages[recent[slot]] == age)
        {
            counts[recent[slot]] += count;
            return;
        }

        if (length == ages.Length)
        {
            MakeRoom();
        }

        recent?[slot] = length;
        ages[length] = age;
        counts[length] = count;
        merged = false;
        length++;
    }

    public IEnumerable<(double Age, double Count)> Entries()
    {
        for (var i = 0; i < Length; i++)
        {
            yield return (ages[i], counts[i]);
        }
    }

    /// <summary>The count at or above each of some ascending ages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] AtOrAbove(double[] marks)
    {
        var sums = new double[marks.Length];
        var next = Length - 1;
        var sum = 0.0;
        for (var i = marks.Length - 1; i >= 0; i--)
        {
            for (; next >= 0 && ages[next] >= marks[i]; next--)
            {
                sum += counts[next];
            }

            sums[i] = sum;
        }

        return sums;
    }

    /// <summary>The count at each of some ascending ages, among which are all of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] At(double[] marks)
    {
        var sums = AtOrAbove(marks);
        for (var i = 0; i < sums.Length - 1; i++)
        {
            sums[i] -= sums[i + 1];
        }

        return sums;
    }

    /// <summary>
    /// Σ count · (the part of the span from <paramref name="from"/> to <paramref name="to"/> that lies below the age).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TimeWithin(double from, double to)
    {
        var found = Ages.BinarySearch(from);
        var at = found >= 0 ? found + 1 : ~found;
        var sum = 0.0;
        for (; at < length && ages[at] < to; at++)
        {
            sum += counts[at] * (ages[at] - from);
        }

        return at == length ? sum : sum + ((countsFrom ??= SumsFromEach())[at] * (to - from));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] SumsFromEach()
    {
        var sums = new double[length + 1];
        for (var at = length - 1; at >= 0; at--)
        {
            sums[at] = sums[at + 1] + counts[at];
        }

        return sums;
    }

    private void MakeRoom()
    {
        recent ??= length >= 1024 ? new int[1 << RecentBits] : null;
        if (length < FirstMerge || Length > ages.Length / 2)
        {
            Array.Resize(ref ages, 2 * ages.Length);
            Array.Resize(ref counts, ages.Length);
        }
    }

    private AgeTally Merged()
    {
        if (!Volatile.Read(ref merged))
        {
            lock (ages)
            {
                if (!merged)
                {
                    Merge();
                    Volatile.Write(ref merged, true);
                }
            }
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge()
    {
        RadixSort.Ascending(ages.AsSpan(0, length), counts.AsSpan(0, length));
        var kept = 0;
        for (var i = 1; i < length; i++)
        {
            if (ages[i] == ages[kept])
            {
                counts[kept] += counts[i];
            }
            else
            {
                kept++;
                ages[kept] = ages[i];
                counts[kept] = counts[i];
            }
        }

        length = kept + 1;
    }
}
