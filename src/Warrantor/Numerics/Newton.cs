namespace Warrantor.Numerics;

/// <summary>A maximum.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Value">The function's value there.</param>
/// <param name="Curvature">The negative of the Hessian there.</param>
internal sealed record Peak(double[] At, double Value, Cholesky Curvature);

/// <summary>Where a climb ended.</summary>
/// <param name="At">The highest point reached.</param>
/// <param name="Value">The function's value there.</param>
/// <param name="IsLevel">Whether no step within the variables' ranges would gain more.</param>
internal sealed record Ascent(double[] At, double Value, bool IsLevel = false);

/// <summary>
/// Damped Newton steps, for a smooth function of variables that are each of order 1. Unless the function knows its
/// curvature, that comes from differences of the gradient, and a step costs one gradient for each variable.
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

    // A gain below this share of the value is lost in its rounding, so no trial could confirm it.
    private const double UnseenGain = 1e-14;

    // With less, a variable's standard error is over 100.
    private const double LeastCurvature = 1e-4;

    // Differences of a gradient have noise of about this share of the value.
    private const double NoiseOfCurvature = 1e-7;

    /// <summary>
    /// The peak uphill from the start, or null if the function rises without end or ends flat in some direction.
    /// </summary>
    public static Peak? Maximise(ISmoothFunction function, double[] start, CancellationToken cancellation) =>
        Climb(function, start, cancellation) is { IsLevel: true } top && !VariablesOnBounds(function, top.At).Any()
            ? At(function, top.At)
            : null;

    /// <summary>Goes uphill as far as it can. A variable that meets the end of its range stays there.</summary>
    public static Ascent Climb(
        ISmoothFunction function,
        double[] start,
        CancellationToken cancellation,
        int mostSteps = MostSteps
    )
    {
        var here = PointAt(function, [.. start]);
        for (var step = 0; step < mostSteps && double.IsFinite(here.Value); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var slope = function.Gradient(here.At);
            if (Direction(function, here.At, slope) is not { } move)
            {
                break;
            }

            var gain = Spans.Dot(move, slope);
            if (gain <= UnseenGain * Math.Abs(here.Value))
            {
                return here with { IsLevel = true };
            }

            var higher = Advance(function, here, move);
            here = higher ?? here;
            if (higher is null || Length(move) < LastMove)
            {
                return here with { IsLevel = gain < NegligibleGain(here.Value) };
            }
        }

        return here;
    }

    /// <summary>The peak at a point that is already known to be one, or null if it is flat.</summary>
    public static Peak? At(ISmoothFunction function, double[] at)
    {
        var value = function.Value(at);
        var known = function.Curvature(at);
        if (!double.IsFinite(value) || Cholesky.Of(known ?? MeasuredCurvature(function, at)) is not { } factor)
        {
            return null;
        }

        var least = Math.Max(LeastCurvature, known is null ? NoiseOfCurvature * Math.Abs(value) : 0);
        var variances = factor.Inverse().Select((row, i) => row[i]);
        return variances.Max() < 1 / least ? new Peak(at, value, factor) : null;
    }

    public static IEnumerable<int> VariablesOnBounds(ISmoothFunction function, double[] at) =>
        Enumerable.Range(0, at.Length).Where(i => IsBlocked(function, at, i, -1) || IsBlocked(function, at, i, 1));

    /// <summary>The negative of the Hessian, well enough to steer by.</summary>
    public static double[][] SteeringCurvature(ISmoothFunction function, double[] at, double[] slope) =>
        function.Curvature(at)
        ?? Symmetric(at.Length, i => Fall(slope, function.Gradient(Moved(at, i, SteeringStep)), SteeringStep));

    public static double[] Moved(double[] at, int variable, double by)
    {
        double[] moved = [.. at];
        moved[variable] += by;
        return moved;
    }

    private static double Length(double[] move) => move.Max(Math.Abs);

    // The second term is the rounding in a long sum.
    private static double NegligibleGain(double value) => 1e-6 + (1e-12 * Math.Abs(value));

    // A long move that gains nothing when cut this short points the wrong way. A short one is near the peak.
    private static double ShortestTrial(double length) => length > 0.1 ? 1e-5 : 1e-10;

    private static bool IsBlocked(ISmoothFunction function, double[] at, int variable, double direction) =>
        function.RangeOf(variable) is { } range
        && (direction > 0 ? at[variable] >= range.Upper : at[variable] <= range.Lower);

    /// <summary>Newton's move among the variables that are not pressed against the ends of their ranges.</summary>
    private static double[]? Direction(ISmoothFunction function, double[] at, double[] slope)
    {
        var curvature = SteeringCurvature(function, at, slope);
        var isHeld = Spans.Tabulate(at.Length, i => IsBlocked(function, at, i, slope[i]));
        double Entry(int i, int j) =>
            !isHeld[i] && !isHeld[j] ? curvature[i][j]
            : i == j ? 1
            : 0;

        while (true)
        {
            var free = Spans.Tabulate(at.Length, i => Spans.Tabulate(at.Length, j => Entry(i, j)));
            var move = Damped(free)?.Solve(Spans.Tabulate(at.Length, i => isHeld[i] ? 0 : slope[i]));
            var blocked = Enumerable
                .Range(0, move?.Length ?? 0)
                .FirstOrDefault(i => !isHeld[i] && IsBlocked(function, at, i, move![i]), defaultValue: -1);
            if (blocked < 0)
            {
                return move;
            }

            isHeld[blocked] = true;
        }
    }

    /// <summary>A higher point along the move, which is cut to a third until it gains. Null if it never does.</summary>
    private static Ascent? Advance(ISmoothFunction function, Ascent from, double[] move)
    {
        var length = Length(move);
        for (var share = Math.Min(1, LongestMove / length); share * length > ShortestTrial(length); share /= 3)
        {
            double[] at = [.. from.At];
            Spans.AddScaled(at, move, share);
            var trial = PointAt(function, at);
            if (trial.Value > from.Value)
            {
                return trial;
            }
        }

        return null;
    }

    /// <summary>Brings the variables within their ranges, in place.</summary>
    private static Ascent PointAt(ISmoothFunction function, double[] at)
    {
        for (var i = 0; i < at.Length; i++)
        {
            at[i] = function.RangeOf(i) is { } range ? Math.Clamp(at[i], range.Lower, range.Upper) : at[i];
        }

        return new Ascent(at, function.Value(at));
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
}
