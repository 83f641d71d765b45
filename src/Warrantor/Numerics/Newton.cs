namespace Warrantor.Numerics;

/// <summary>A maximum, with a square root of the inverse of its curvature: covariance = root · rootᵀ.</summary>
internal sealed record Peak(double[] At, double Value, double[][] Root);

/// <summary>Damped Newton steps on finite differences, for a smooth function of a few variables that are each of order 1.</summary>
internal static class Newton
{
    private const double Step = 5e-4,
        LongestMove = 2;

    /// <summary>The peak uphill from the start, or null if the function rises without end or ends flat in some direction.</summary>
    public static Peak? Maximise(Func<double[], double> function, double[] start, CancellationToken cancellation)
    {
        var (at, value) = (start, function(start));
        for (var iteration = 0; iteration < 150 && double.IsFinite(value); iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (slope, curvature) = Derivatives(function, at, value);
            var root = InverseRoot(curvature, 0);
            var damped = root;
            for (var damping = 1e-6; damped is null && damping < 1e30; damping *= 4)
            {
                damped = InverseRoot(curvature, damping);
            }

            if (damped is null)
            {
                return null;
            }

            var move = Times(
                damped,
                Spans.Tabulate(at.Length, j => damped.Select((row, i) => row[j] * slope[i]).Sum())
            );
            var length = move.Max(Math.Abs);
            var (next, nextValue) = (at, double.NegativeInfinity);
            for (
                var share = Math.Min(1, LongestMove / length);
                share * length > (length > 0.1 ? 1e-5 : 1e-10) && !(nextValue > value);
                share /= 3
            )
            {
                next = Spans.Tabulate(at.Length, i => at[i] + (share * move[i]));
                nextValue = function(next);
            }

            var rose = nextValue > value;
            (at, value) = rose ? (next, nextValue) : (at, value);
            if (!rose || length < 1e-6)
            {
                var settled = root is not null && Spans.Dot(move, slope) < 1e-6 + (1e-12 * Math.Abs(value));
                return settled && IsCurved(root!, value) ? new(at, value, root!) : null;
            }
        }

        return null;
    }

    /// <summary>The peak at a point that is already known to be one, or null if it is flat.</summary>
    public static Peak? At(Func<double[], double> function, double[] at)
    {
        var value = function(at);
        return InverseRoot(Derivatives(function, at, value).Curvature, 0) is { } root && IsCurved(root, value)
            ? new(at, value, root)
            : null;
    }

    public static double[] Times(double[][] matrix, double[] vector) =>
        Array.ConvertAll(matrix, row => Spans.Dot(row, vector));

    public static double[] Moved(double[] at, int variable, double by) =>
        Spans.Tabulate(at.Length, i => i == variable ? at[i] + by : at[i]);

    // A curvature below this cannot be told from the rounding in the differences.
    private static bool IsCurved(double[][] root, double value) =>
        root.All(row => Spans.Dot(row, row) < 1 / Math.Max(1e-4, 1e-7 * Math.Abs(value)));

    private static (double[] Slope, double[][] Curvature) Derivatives(
        Func<double[], double> function,
        double[] at,
        double value
    )
    {
        var (slope, curvature) = (new double[at.Length], Spans.Tabulate(at.Length, _ => new double[at.Length]));
        for (var i = 0; i < at.Length; i++)
        {
            double[] above = Moved(at, i, Step),
                below = Moved(at, i, -Step);
            double up = function(above),
                down = function(below);
            (slope[i], curvature[i][i]) = ((up - down) / (2 * Step), ((2 * value) - up - down) / (Step * Step));
            for (var j = 0; j < i; j++)
            {
                var diagonal =
                    ((2 * value) - function(Moved(above, j, Step)) - function(Moved(below, j, -Step))) / (Step * Step);
                curvature[i][j] = (diagonal - curvature[i][i] - curvature[j][j]) / 2;
            }
        }

        return (slope, curvature);
    }

    // With Cholesky's L·Lᵀ for the matrix plus damping, this is (L⁻¹)ᵀ; null unless the sum is positive definite.
    private static double[][]? InverseRoot(double[][] matrix, double damping)
    {
        var size = matrix.Length;
        double[][] lower = Spans.Tabulate(size, _ => new double[size]),
            root = Spans.Tabulate(size, _ => new double[size]);
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var rest = matrix[i][j] - Spans.Dot(lower[i].AsSpan(0, j), lower[j]);
                lower[i][j] = j < i ? rest / lower[j][j] : Math.Sqrt(rest + damping);
            }

            if (!(lower[i][i] > 0 && double.IsFinite(lower[i][i])))
            {
                return null;
            }

            for (var j = 0; j <= i; j++)
            {
                root[j][i] = ((i == j ? 1 : 0) - Spans.Dot(lower[i].AsSpan(0, i), root[j])) / lower[i][i];
            }
        }

        return root;
    }
}
