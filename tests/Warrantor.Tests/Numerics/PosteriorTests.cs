using MathNet.Numerics.LinearAlgebra;
using Warrantor.Numerics;

namespace Warrantor.Tests.Numerics;

public class PosteriorTests
{
    private const int Draws = 20_001;

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(40)]
    public void Draws_start_at_the_peak_and_have_the_inverse_of_the_information_as_covariance(int size)
    {
        var information = LinearAlgebraTests.PositiveDefinite(size, seed: 1);
        var posterior = About(information);
        var rows = posterior.Draws(Draws, key: 5);
        Assert.Equal(posterior.Peak, rows.Select(row => row[0]));
        Assert.All(rows, (row, i) => Close.Absolute(posterior.Peak[i], row.Average(), 1e-10));
        CheckCovariance(information.Inverse(), Matrix<double>.Build.DenseOfRowArrays(rows), posterior.Peak);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(40)]
    public void Even_draws_are_widened_and_know_their_density(int size)
    {
        const double Widening = 1.5;
        var information = LinearAlgebraTests.PositiveDefinite(size, seed: 1);
        var posterior = About(information);
        var draws = posterior.EvenDraws(Draws, key: 5, Widening);
        var widened = information / (Widening * Widening);
        var points = Matrix<double>.Build.DenseOfColumnArrays(draws.Select(draw => draw.At));
        CheckCovariance(widened.Inverse(), points, posterior.Peak);
        Assert.All(draws[..20], draw =>
        {
            var offset = Vector<double>.Build.Dense(size, i => draw.At[i] - posterior.Peak[i]);
            Close.Absolute(-offset * widened * offset / 2, draw.LogDensity, 1e-9);
        });
    }

    [Fact]
    public void Standard_draws_come_in_opposite_pairs_and_depend_on_the_key_alone()
    {
        var rows = Posterior.StandardDraws(dimensions: 2, draws: 5, key: 1);
        Assert.All(rows, row => Assert.Equal([0, row[1], -row[1], row[3], -row[3]], row));
        Assert.NotEqual(rows[0], rows[1]);
        Assert.Equal(rows[1], Posterior.StandardDraws(dimensions: 3, draws: 9, key: 1)[1][..5]);
        Assert.NotEqual(rows[0], Posterior.StandardDraws(dimensions: 2, draws: 5, key: 2)[0]);
    }

    // The covariance is [[2, −1], [−1, 2]]/3, so x − y has variance 2.
    [Fact]
    public void The_standard_error_of_a_difference_allows_for_correlation()
    {
        var posterior = new Posterior(
            [0, 0],
            Cholesky.Of([
                [2, 1],
                [1, 2],
            ])!
        );
        Close.Relative(Math.Sqrt(2), posterior.StandardError([1, -1]), 1e-14);
    }

    private static Posterior About(Matrix<double> information) =>
        new(Spans.Tabulate(information.RowCount, i => i + 1.0), Cholesky.Of(information.ToRowArrays())!);

    // To five standard errors of a variance from half as many independent draws.
    private static void CheckCovariance(Matrix<double> expected, Matrix<double> draws, double[] peak)
    {
        var offsets = draws.MapIndexed((i, _, value) => value - peak[i]);
        var covariance = offsets.TransposeAndMultiply(offsets) / Draws;
        var tolerance = 5 * Math.Sqrt(4.0 / Draws);
        Assert.All(expected.EnumerateIndexed(), cell =>
        {
            var (i, j, value) = cell;
            Close.Absolute(value, covariance[i, j], tolerance * Math.Sqrt(expected[i, i] * expected[j, j]));
        });
    }
}
