using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Warrantor.Numerics;

/// <summary>
/// Lagrange weights for up to six consecutive nodes of an even grid, padded with zeros to eight lanes.
/// </summary>
internal readonly struct Stencil(int start, Vector256<double> low, Vector256<double> high)
{
    public const int Nodes = 6;
    public const int Lanes = 8;

    // The polynomials are in the distance from the middle of the nodes, which keeps their powers small.
    private const double Middle = (Nodes - 1) / 2.0;

    // For each count of nodes, the basis polynomials' coefficients, highest power first.
    private static readonly Vector256<double>[][] Bases = [.. Enumerable.Range(1, Nodes).Select(Basis)];

    public int Start => start;

    public Vector256<double> Low => low;

    public Vector256<double> High => high;

    public double this[int node] => node < 4 ? low[node] : high[node - 4];

    /// <summary>
    /// The stencil, as central as nodes 0 to <paramref name="lastNode"/> allow, for a position between them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stencil At(double position, int lastNode)
    {
        var first = Math.Max(0, Math.Min((int)position - 2, lastNode - (Nodes - 1)));
        var basis = Bases[Math.Min(lastNode, Nodes - 1)];
        var x = Vector256.Create(position - first - Middle);
        var lower = basis[0];
        var upper = basis[1];
        for (var power = 2; power < basis.Length; power += 2)
        {
            lower = Vector256.MultiplyAddEstimate(lower, x, basis[power]);
            upper = Vector256.MultiplyAddEstimate(upper, x, basis[power + 1]);
        }

        return new(first, lower, upper);
    }

    /// <summary>
    /// Interpolates a table whose rows this stencil spans, and whose columns <paramref name="across"/> does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Interpolate(ReadOnlySpan<double> table, int stride, in Stencil across)
    {
        var corner = table[((start * stride) + across.Start)..];
        return Vector256.Sum(
            (across.Times(corner) * low[0])
                + (across.Times(corner[stride..]) * low[1])
                + (across.Times(corner[(2 * stride)..]) * low[2])
                + (across.Times(corner[(3 * stride)..]) * low[3])
                + (across.Times(corner[(4 * stride)..]) * high[0])
                + (across.Times(corner[(5 * stride)..]) * high[1])
        );
    }

    /// <summary>Interpolates between the rows of a table, which are each a whole number of vectors long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void InterpolateRows(double[] table, Span<double> row)
    {
        var length = row.Length;
        for (var column = 0; column < length; column += Vector<double>.Count)
        {
            var at = (start * length) + column;
            var near = (new Vector<double>(table, at) * low[0]) + (new Vector<double>(table, at + length) * low[1]);
            var middle =
                (new Vector<double>(table, at + (2 * length)) * low[2])
                + (new Vector<double>(table, at + (3 * length)) * low[3]);
            var far =
                (new Vector<double>(table, at + (4 * length)) * high[0])
                + (new Vector<double>(table, at + (5 * length)) * high[1]);
            (near + middle + far).CopyTo(row[column..]);
        }
    }

    /// <summary>Adds the weights, times a factor, to their nodes' places in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<double> row, double factor)
    {
        var lanes = row.Slice(start, Lanes);
        (Vector256.Create<double>(lanes) + (low * factor)).CopyTo(lanes);
        (Vector256.Create<double>(lanes[4..]) + (high * factor)).CopyTo(lanes[4..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Times(ReadOnlySpan<double> row) =>
        (Vector256.Create(row) * low) + (Vector256.Create(row[4..]) * high);

    private static Vector256<double>[] Basis(int count)
    {
        var coefficients = new double[count * Lanes];
        for (var node = 0; node < count; node++)
        {
            var product = PolynomialOf(node, count);
            for (var power = 0; power < count; power++)
            {
                coefficients[((count - 1 - power) * Lanes) + node] = product[power];
            }
        }

        var vectors = new Vector256<double>[2 * count];
        for (var i = 0; i < vectors.Length; i++)
        {
            vectors[i] = Vector256.Create(coefficients, 4 * i);
        }

        return vectors;
    }

    // Π (x − other)/(node − other) over the other nodes, lowest power first.
    private static double[] PolynomialOf(int node, int count)
    {
        var product = new double[count + 1];
        product[0] = 1;
        for (var other = 0; other < count; other++)
        {
            for (var power = count; other != node && power >= 0; power--)
            {
                var timesX = power > 0 ? product[power - 1] : 0;
                product[power] = (timesX - ((other - Middle) * product[power])) / (node - other);
            }
        }

        return product;
    }
}
