namespace Warrantor.Numerics;

/// <summary>A maximum.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Value">The function's value there.</param>
/// <param name="Curvature">The negative of the Hessian there.</param>
internal sealed record Peak(double[] At, double Value, Cholesky Curvature);

/// <summary>
/// Damped Newton steps, for a smooth function of variables that are each of order 1. The curvature comes from
/// differences of the gradient, so a step costs one gradient for each variable.
/// </summary>
internal static class Newton
{
    private const int MostSteps = 150;

    // Further than this, the quadratic is no guide.
    private const double LongestMove = 2;

    // Steps converge quadratically, so after one this short there is nothing left to gain.
    private const double LastMove = 1e-6;

    // One-sided differences are good enough to steer by. Standard errors get central ones.
    private const double SteeringStep = 1e-5;
    private const double MeasuringStep = 5e-5;

    private const double LeastDamping = 1e-6;
    private const double MostDamping = 1e30;

    /// <summary>
    /// The peak uphill from the start, or null if the function rises without end or ends flat in some direction.
    /// </summary>
    public static Peak? Maximise(ISmoothFunction function, double[] start, CancellationToken cancellation)
    {
        var here = new Point(start, function.Value(start));
        for (var step = 0; step < MostSteps && double.IsFinite(here.Value); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var slope = function.Gradient(here.At);
            if (Damped(SteeringCurvature(function, here.At, slope)) is not { } curvature)
            {
                return null;
            }

            var move = curvature.Solve(slope);
            var higher = Advance(function, here, move);
            here = higher ?? here;
            if (higher is null || Length(move) < LastMove)
            {
                var isLevel = Spans.Dot(move, slope) < NegligibleGain(here.Value);
                return isLevel ? Measure(MeasuredCurvature(function, here.At), here) : null;
            }
        }

        return null;
    }

    /// <summary>The peak at a point that is already known to be one, or null if it is flat.</summary>
    public static Peak? At(ISmoothFunction function, double[] at) =>
        Measure(MeasuredCurvature(function, at), new Point(at, function.Value(at)));

    public static double[] Moved(double[] at, int variable, double by)
    {
        double[] moved = [.. at];
        moved[variable] += by;
        return moved;
    }

    private static double Length(double[] move) => move.Max(Math.Abs);

    // The second term is the rounding in a long sum.
    private static double NegligibleGain(double value) => 1e-6 + (1e-12 * Math.Abs(value));

    // With less, a variable's standard error is over 100, or thousands of times what so much data should give.
    private static double LeastCurvature(double value) => Math.Max(1e-4, 1e-7 * Math.Abs(value));

    // A long move that gains nothing when cut this short points the wrong way. A short one is near the peak.
    private static double ShortestTrial(double length) => length > 0.1 ? 1e-5 : 1e-10;

    /// <summary>A higher point along the move, which is cut to a third until it gains. Null if it never does.</summary>
    private static Point? Advance(ISmoothFunction function, Point from, double[] move)
    {
        var length = Length(move);
        for (var share = Math.Min(1, LongestMove / length); share * length > ShortestTrial(length); share /= 3)
        {
            double[] at = [.. from.At];
            Spans.AddScaled(at, move, share);
            var value = function.Value(at);
            if (value > from.Value)
            {
                return new Point(at, value);
            }
        }

        return null;
    }

    private static Peak? Measure(double[][] curvature, Point top)
    {
        if (!double.IsFinite(top.Value) || Cholesky.Of(curvature) is not { } factor)
        {
            return null;
        }

        var variances = factor.Inverse().Select((row, i) => row[i]);
        return variances.Max() < 1 / LeastCurvature(top.Value) ? new Peak(top.At, top.Value, factor) : null;
    }

    /// <summary>The curvature with just enough added to its diagonal to make it positive definite.</summary>
    private static Cholesky? Damped(double[][] curvature)
    {
        var factor = Cholesky.Of(curvature);
        for (var damping = LeastDamping; factor is null && damping < MostDamping; damping *= 4)
        {
            factor = Cholesky.Of(Spans.Tabulate(curvature.Length, i => Moved(curvature[i], i, damping)));
        }

        return factor;
    }

    private static double[][] SteeringCurvature(ISmoothFunction function, double[] at, double[] slope) =>
        Symmetric(at.Length, i => Fall(slope, function.Gradient(Moved(at, i, SteeringStep)), SteeringStep));

    private static double[][] MeasuredCurvature(ISmoothFunction function, double[] at) => Symmetric(at.Length, i =>
        {
            var before = function.Gradient(Moved(at, i, -MeasuringStep));
            var after = function.Gradient(Moved(at, i, MeasuringStep));
            return Fall(before, after, 2 * MeasuringStep);
        });

    private static double[] Fall(double[] before, double[] after, double distance) =>
        Spans.Tabulate(before.Length, i => (before[i] - after[i]) / distance);

    private static double[][] Symmetric(int size, Func<int, double[]> row)
    {
        var rows = Spans.Tabulate(size, row);
        return Spans.Tabulate(size, i => Spans.Tabulate(size, j => (rows[i][j] + rows[j][i]) / 2));
    }

    private sealed record Point(double[] At, double Value);
}
