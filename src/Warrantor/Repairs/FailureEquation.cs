using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Repairs;

/// <summary>For a failure at some age: what it adds, in place of 1, and the factor on all that follows it.</summary>
internal delegate (double Gain, double Growth) FailureWorth(double age);

/// <summary>
/// Solves m(τ, v) = ∫₀^τ f(v + x)/S(v) · [1 + Σ share · m(τ − x, v′)] dx on one grid by collocation. Here m is the
/// expected number of failures in the next τ after a repair to virtual age v, x the gap to the next failure, and v′
/// the age that each kind of repair leaves (Kijima, 1989). Each row is solved implicitly, so a step may hold many
/// failures.
/// </summary>
internal sealed class FailureEquation
{
    // A smaller entry of the matrix is not worth eliminating.
    private const double Negligible = 1e-30;

    private readonly FailureGrid grid;
    private readonly RepairMix mix;
    private readonly FailureWorth? worth;
    private readonly int columns;
    private readonly int stride;
    private readonly double[] expected;

    private FailureEquation(FailureGrid grid, RepairMix mix, FailureWorth? worth)
    {
        this.grid = grid;
        this.mix = mix;
        this.worth = worth;
        columns = grid.VirtualAges.Length;
        stride = columns + Stencil.Lanes;
        expected = new double[(grid.Steps + Stencil.Nodes) * stride];
    }

    /// <summary>M at each of the grid's ages; or, on a grid of one age, the expected total of a worth.</summary>
    public static double[] Solve(
        FailureGrid grid,
        RepairMix mix,
        CancellationToken cancellation,
        FailureWorth? worth = null
    )
    {
        var equation = new FailureEquation(grid, mix, worth);
        var matrix = new double[equation.columns * equation.stride];
        var values = new double[equation.columns];
        for (var row = 1; row <= grid.Steps; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            equation.SolveRow(row, matrix, values);
        }

        // One more application of the equation, not interpolation, keeps the first failure's share exact at early ages.
        var points = grid.PointsPerNode;
        return Spans.Tabulate(grid.FromNew.Length / points, age =>
            equation.Integrate(grid.FromNew.Slice(age * points, points), 0, grid.Steps, [])
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveRow(int row, Span<double> matrix, Span<double> values)
    {
        var failures = grid.Row(row);
        matrix.Clear();
        for (var column = 0; column < columns; column++)
        {
            matrix[(column * stride) + column] = 1;
            var fromNode = failures.AsSpan(column * grid.PointsPerNode, grid.PointsPerNode);
            values[column] = Integrate(fromNode, column, row, matrix.Slice(column * stride, stride));
        }

        Eliminate(matrix, values);
        var solved = expected.AsSpan(row * stride, columns);
        for (var column = 0; column < columns; column++)
        {
            var equation = matrix[(column * stride)..];
            solved[column] = (values[column] - Spans.Dot(solved[..column], equation)) / equation[column];
        }
    }

    // Leaves a lower triangle. Repairs mostly lead to higher ages, so eliminating from the last column fills in little.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(Span<double> matrix, Span<double> values)
    {
        for (var pivot = columns - 1; pivot > 0; pivot--)
        {
            var pivotRow = matrix.Slice(pivot * stride, pivot + 1);
            for (var above = 0; above < pivot; above++)
            {
                var entry = matrix[(above * stride) + pivot];
                if (Math.Abs(entry) > Negligible)
                {
                    var factor = -entry / pivotRow[pivot];
                    Spans.AddScaled(matrix[(above * stride)..], pivotRow[..pivot], factor);
                    values[above] += factor * values[pivot];
                }
            }
        }
    }

    // The row being solved is still 0 in the table, so its share of the integral goes into `unknowns` instead.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Integrate(ReadOnlySpan<NextFailure> failures, int column, int row, Span<double> unknowns)
    {
        var virtualAge = grid.VirtualAges[column];
        var perfect = mix.PerfectShare;
        var imperfect = mix.ImperfectShare;
        var minimal = mix.MinimalShare;
        var afterPerfect = Stencil.At(mix.PerfectKeepsAge ? column : 0, columns - 1);
        var start = worth is null ? 0 : grid.Horizon - grid.AgeAt(row);
        var sum = 0.0;
        foreach (var failure in failures)
        {
            if (failure.Weight == 0)
            {
                continue;
            }

            var (gain, growth) = worth is null ? (1, 1) : worth(start + failure.Gap);
            var time = Stencil.At(failure.TimeLeftPosition, row);
            var weightOfRow =
                unknowns.IsEmpty || row - time.Start >= Stencil.Nodes
                    ? 0
                    : growth * failure.Weight * time[row - time.Start];
            var later = 0.0;
            if (perfect > 0)
            {
                later += Follow(time, afterPerfect, perfect, weightOfRow, unknowns);
            }

            if (minimal > 0)
            {
                later += Follow(time, Stencil.At(failure.AgePosition, columns - 1), minimal, weightOfRow, unknowns);
            }

            if (imperfect > 0)
            {
                var position = grid.AgePosition(mix.AgeAfterImperfect(virtualAge, failure.Gap));
                later += Follow(time, Stencil.At(position, columns - 1), imperfect, weightOfRow, unknowns);
            }

            sum += failure.Weight * (gain + (growth * later));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Follow(in Stencil time, in Stencil age, double share, double weightOfRow, Span<double> unknowns)
    {
        if (weightOfRow != 0)
        {
            age.AddTo(unknowns, -share * weightOfRow);
        }

        return share * time.Interpolate(expected, stride, age);
    }
}
