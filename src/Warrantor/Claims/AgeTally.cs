using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Claims;

/// <summary>Counts at distinct ages. Its memory follows the number of distinct ages, however many are added.</summary>
internal sealed class AgeTally
{
    private const int RecentBits = 14;
    private const int FirstMerge = 1 << 21;

    private double[] ages = new double[16],
        counts = new double[16];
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
        (Total, age) = (Total + count, age + 0);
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
        (ages[length], counts[length], merged) = (age, count, false);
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
        var (sums, next, sum) = (new double[marks.Length], Length - 1, 0.0);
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
        var sum = 0.0;
        for (var i = Length - 1; i >= 0 && ages[i] > from; i--)
        {
            sum += counts[i] * ((ages[i] < to ? ages[i] : to) - from);
        }

        return sum;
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
                (ages[kept], counts[kept]) = (ages[i], counts[i]);
            }
        }

        length = kept + 1;
    }
}
