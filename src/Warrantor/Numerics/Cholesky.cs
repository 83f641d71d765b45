using System.Runtime.CompilerServices;

namespace Warrantor.Numerics;

/// <summary>
/// A symmetric, positive definite matrix as L·Lᵀ, with L lower triangular. Math.NET's takes ten times as long at
/// 150 rows, and a fit needs hundreds.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[][] lower;

    private Cholesky(double[][] lower) => this.lower = lower;

    public int Size => lower.Length;

    public double LogDeterminant => 2 * lower.Sum(row => Math.Log(row[^1]));

    /// <summary>Reads the lower triangle alone. Null if the matrix is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cholesky? Of(double[][] matrix)
    {
        var lower = new double[matrix.Length][];
        for (var i = 0; i < lower.Length; i++)
        {
            var row = lower[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
            {
                row[j] = (matrix[i][j] - Spans.Dot(row.AsSpan(0, j), lower[j])) / lower[j][j];
            }

            var pivot = matrix[i][i] - Spans.Dot(row.AsSpan(0, i), row);
            if (!(pivot > 0 && double.IsFinite(pivot)))
            {
                return null;
            }

            row[i] = Math.Sqrt(pivot);
        }

        return new Cholesky(lower);
    }

    /// <summary>That of the matrix that has these on its diagonal, and zeros elsewhere.</summary>
    public static Cholesky OfBlocks(IEnumerable<Cholesky> blocks)
    {
        var rows = new List<double[]>();
        foreach (var block in blocks)
        {
            var zeros = new double[rows.Count];
            rows.AddRange(block.lower.Select(row => (double[])[.. zeros, .. row]));
        }

        return new Cholesky([.. rows]);
    }

    /// <summary>A row of L, as far as the diagonal.</summary>
    public ReadOnlySpan<double> Row(int row) => lower[row];

    /// <summary>The x for which the matrix times x is this vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(ReadOnlySpan<double> vector)
    {
        var x = vector.ToArray();
        for (var i = 0; i < Size; i++)
        {
            x[i] = (x[i] - Spans.Dot(lower[i].AsSpan(0, i), x)) / lower[i][i];
        }

        for (var i = Size - 1; i >= 0; i--)
        {
            x[i] /= lower[i][i];
            Spans.AddScaled(x, lower[i].AsSpan(0, i), -x[i]);
        }

        return x;
    }

    /// <summary>Replaces the first rows of a matrix B by those of L⁻¹·B.</summary>
    public void DivideByFactor(double[][] rows)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                Spans.AddScaled(rows[i], rows[j], -lower[i][j]);
            }

            Spans.Scale(rows[i], 1 / lower[i][i]);
        }
    }

    /// <summary>Replaces a matrix B by L⁻ᵀ·B.</summary>
    public void DivideByTranspose(double[][] rows)
    {
        for (var i = Size - 1; i >= 0; i--)
        {
            Spans.Scale(rows[i], 1 / lower[i][i]);
            for (var j = 0; j < i; j++)
            {
                Spans.AddScaled(rows[j], rows[i], -lower[i][j]);
            }
        }
    }

    /// <summary>The inverse of the matrix, which is L⁻ᵀ·L⁻¹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] Inverse()
    {
        // Column j of L⁻¹, which is 0 above the diagonal.
        var columns = Matrices.Zeros(Size, Size);
        for (var j = 0; j < Size; j++)
        {
            var column = columns[j];
            column[j] = 1 / lower[j][j];
            for (var i = j + 1; i < Size; i++)
            {
                column[i] = -Spans.Dot(lower[i].AsSpan(j, i - j), column.AsSpan(j)) / lower[i][i];
            }
        }

        var inverse = Matrices.Zeros(Size, Size);
        for (var i = 0; i < Size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                inverse[i][j] = inverse[j][i] = Spans.Dot(columns[i].AsSpan(i), columns[j].AsSpan(i));
            }
        }

        return inverse;
    }
}
