using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Numerics;

internal static class Spans
{
    /// <summary>target += factor · source, over the length of source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) + (new Vector<double>(source[i..]) * factor)).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>The same for a few whole vectors, in a loop that cannot afford a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddVectors(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var sums = MemoryMarshal.Cast<double, Vector<double>>(target);
        var terms = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (var i = 0; i < terms.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }
    }

    /// <summary>target += factor · one · other, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(double[] target, double[] one, double[] other, double factor = 1)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var product = new Vector<double>(one, i) * new Vector<double>(other, i) * factor;
            (new Vector<double>(target, i) + product).CopyTo(target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] += one[i] * other[i] * factor;
        }
    }

    /// <summary>target ·= source, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(double[] target, double[] source)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(target, i) * new Vector<double>(source, i)).CopyTo(target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] *= source[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref var value in values)
        {
            value *= factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += new Vector<double>(left[i..]) * new Vector<double>(right[i..]);
        }

        var sum = Vector.Sum(sums);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>The index of the first that is above the value, among distinct values in rising order.</summary>
    public static int FirstAbove(ReadOnlySpan<double> sorted, double value)
    {
        var found = sorted.BinarySearch(value);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>An array of the function's values at 0 to count − 1.</summary>
    public static T[] Tabulate<T>(int count, Func<int, T> value)
    {
        var values = new T[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = value(i);
        }

        return values;
    }

    /// <summary>Evenly spaced values that include both ends exactly.</summary>
    public static double[] Evenly(double from, double to, int count) =>
        Tabulate(count, i => i == count - 1 ? to : from + ((to - from) * i / (count - 1)));

    /// <summary>For each term, all the others joined. Nothing is taken back out, which would lose digits.</summary>
    /// <param name="terms">The terms.</param>
    /// <param name="join">Is associative, and leaves a term as it is when the other is 0.</param>
    public static double[] OfOthers(double[] terms, Func<double, double, double> join)
    {
        var others = new double[terms.Length];
        for (var at = 1; at < terms.Length; at++)
        {
            others[at] = join(others[at - 1], terms[at - 1]);
        }

        var after = 0.0;
        for (var at = terms.Length - 1; at >= 0; at--)
        {
            others[at] = join(others[at], after);
            after = join(after, terms[at]);
        }

        return others;
    }
}
