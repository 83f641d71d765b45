using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>
/// One way in which the logarithm of a rate may vary along an axis: a normal process with this covariance, times a
/// variance that the data set. Each is the continuous form of a penalty on the differences of a spline.
/// </summary>
/// <param name="Covariance">Between two points, for a standard deviation of 1.</param>
/// <param name="TypicalSd">The standard deviation that is expected before any data are seen.</param>
internal sealed record Wiggle(Func<double, double, double> Covariance, double TypicalSd)
{
    /// <summary>Whether the data may change its standard deviation.</summary>
    public bool IsLearned { get; init; } = true;

    /// <summary>Each point on its own.</summary>
    public static Wiggle Noise(double sd) => new((one, other) => one == other ? 1 : 0, sd);

    /// <summary>A multiple of one function.</summary>
    public static Wiggle Along(Func<double, double> shape, double sd) =>
        new((one, other) => shape(one) * shape(other), sd) { IsLearned = false };

    /// <summary>A random walk from 0, whose last level is the best guess at all later ones.</summary>
    public static Wiggle Walk(double sd) =>
        new((one, other) => (Math.Abs(one) + Math.Abs(other) - Math.Abs(one - other)) / 2, sd);

    /// <summary>
    /// A curve from 0 whose slope wanders and dies away over some length τ, so that a trend is damped past the data.
    /// Its change over a distance h has the variance 2τ²(h/τ − 1 + exp(−h/τ)) (Uhlenbeck and Ornstein, 1930).
    /// </summary>
    public static Wiggle Trend(double length, double sdOfSlope)
    {
        double Half(double distance) =>
            length * length * ((Math.Abs(distance) / length) + LogSpace.ExpM1(-Math.Abs(distance) / length));
        return new((one, other) => Half(one) + Half(other) - Half(one - other), sdOfSlope);
    }

    /// <summary>A sine wave of any phase.</summary>
    public static Wiggle Wave(double period, double sd) =>
        new((one, other) => Math.Cos(2 * Math.PI * (one - other) / period), sd);

    /// <summary>The same, on a line onto which the points are first moved.</summary>
    public Wiggle On(Func<double, double> scale) =>
        this with
        {
            Covariance = (one, other) => Covariance(scale(one), scale(other)),
        };

    public double[][] Matrix(IReadOnlyList<double> points)
    {
        var matrix = Matrices.Zeros(points.Count, points.Count);
        for (var i = 0; i < points.Count; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                matrix[i][j] = matrix[j][i] = Covariance(points[i], points[j]);
            }
        }

        return matrix;
    }
}
