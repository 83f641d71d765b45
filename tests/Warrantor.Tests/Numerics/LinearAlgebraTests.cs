using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Warrantor.Numerics;

namespace Warrantor.Tests.Numerics;

/// <summary>Against Math.NET, at sizes on both sides of a vector's width.</summary>
public class LinearAlgebraTests
{
    public static TheoryData<int> Sizes => [1, 2, 3, 7, 8, 9, 40];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_factor_solves_and_inverts(int size)
    {
        var matrix = PositiveDefinite(size, seed: 1);
        var reference = matrix.Cholesky();
        var factor = Cholesky.Of(matrix.ToRowArrays())!;
        var vector = Random(size, 1, seed: 2).Column(0);

        Same(reference.Factor, Spans.Tabulate(size, i => (double[])[.. factor.Row(i), .. new double[size - i - 1]]));
        Same(matrix.Inverse(), factor.Inverse());
        Same(matrix.Solve(vector).ToRowMatrix(), [factor.Solve(vector.ToArray())]);
        Close.Absolute(reference.DeterminantLn, factor.LogDeterminant, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_factor_and_its_transpose_divide(int size)
    {
        var matrix = PositiveDefinite(size, seed: 1);
        var inverseFactor = matrix.Cholesky().Factor.Inverse();
        var factor = Cholesky.Of(matrix.ToRowArrays())!;
        var other = Random(size, 11, seed: 2);

        var rows = other.ToRowArrays();
        factor.DivideByTranspose(rows);
        Same(inverseFactor.Transpose() * other, rows);

        var kept = (size + 1) / 2;
        var firstRows = other.ToRowArrays()[..kept];
        factor.DivideByFactor(firstRows);
        Same((inverseFactor * other).SubMatrix(0, kept, 0, other.ColumnCount), firstRows);
    }

    [Fact]
    public void Only_the_lower_triangle_is_read()
    {
        var factor = Cholesky.Of([
            [4, double.NaN],
            [2, 10],
        ])!;
        Assert.Equal([2.0], factor.Row(0).ToArray());
        Assert.Equal([1.0, 3.0], factor.Row(1).ToArray());
    }

    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(1, 1, 1)]
    [InlineData(-1, 0, 1)]
    [InlineData(1, double.NaN, 1)]
    [InlineData(double.PositiveInfinity, 0, 1)]
    public void What_is_not_positive_definite_has_no_factor(double first, double between, double second) =>
        Assert.Null(
            Cholesky.Of([
                [first, between],
                [between, second],
            ])
        );

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Matrices_multiply(int size)
    {
        var one = PositiveDefinite(size, seed: 1);
        var other = PositiveDefinite(size, seed: 2);
        var oblong = Random(3, size, seed: 3);
        Same((oblong * one.Row(0)).ToRowMatrix(), [Matrices.Times(oblong.ToRowArrays(), one.Row(0).ToArray())]);
        Same(one * other * one, Matrices.Sandwich(one.ToRowArrays(), other.ToRowArrays()));
        Close.Relative((one * other).Trace(), Matrices.TraceOfProduct(one.ToRowArrays(), other.ToRowArrays()), 1e-12);
    }

    internal static Matrix<double> PositiveDefinite(int size, int seed)
    {
        var root = Random(size, size, seed);
        return (root.TransposeAndMultiply(root) / size) + Matrix<double>.Build.DenseIdentity(size);
    }

    private static Matrix<double> Random(int rows, int columns, int seed) =>
        Matrix<double>.Build.Random(rows, columns, new Normal(new Random(seed)));

    private static void Same(Matrix<double> expected, double[][] actual) =>
        Close.Absolute(0, (expected - Matrix<double>.Build.DenseOfRowArrays(actual)).FrobeniusNorm(), 1e-10);
}
