namespace Warrantor.Numerics;

/// <summary>Matrices as arrays of rows.</summary>
internal static class Matrices
{
    public static double[][] Zeros(int rows, int columns) => Spans.Tabulate(rows, _ => new double[columns]);

    public static double[] Times(double[][] matrix, ReadOnlySpan<double> vector)
    {
        var product = new double[matrix.Length];
        for (var i = 0; i < product.Length; i++)
        {
            product[i] = Spans.Dot(matrix[i], vector);
        }

        return product;
    }

    /// <summary>A·B·A, for symmetric A and B.</summary>
    public static double[][] Sandwich(double[][] outer, double[][] inner) =>
        Array.ConvertAll(outer, row => Times(outer, Times(inner, row)));

    /// <summary>The trace of A·B, for symmetric A and B.</summary>
    public static double TraceOfProduct(double[][] one, double[][] other)
    {
        var trace = 0.0;
        for (var i = 0; i < one.Length; i++)
        {
            trace += Spans.Dot(one[i], other[i]);
        }

        return trace;
    }
}
