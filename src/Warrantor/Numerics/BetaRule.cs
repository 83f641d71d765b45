namespace Warrantor.Numerics;

/// <summary>
/// Quadrature against a Beta density. The logit of a Beta variate has a smooth density with one peak whatever the
/// parameters, and a sinh stretch of it reaches tails as long as those of a parameter far below 1.
/// </summary>
internal static class BetaRule
{
    private const double Step = 0.125;
    private const int StepsEachWay = 160;

    // As a share of the weight at the peak. Less is lost in the rounding of a sum.
    private const double LeastWeight = 1e-17;

    /// <summary>Nodes, their distances from 1 without cancellation, and weights that sum to 1.</summary>
    public static (double Node, double Complement, double Weight)[] Of(double alpha, double beta)
    {
        var mode = Math.Log(alpha / beta);
        var scale = Math.Min(1, Math.Sqrt((1 / alpha) + (1 / beta)));
        double LogDensity(double logit) => (-alpha * LogSpace.Softplus(-logit)) - (beta * LogSpace.Softplus(logit));
        var rule = new List<(double Node, double Complement, double Weight)>();
        for (var i = -StepsEachWay; i <= StepsEachWay; i++)
        {
            var logit = mode + (scale * Math.Sinh(i * Step));
            var weight = Math.Cosh(i * Step) * Math.Exp(LogDensity(logit) - LogDensity(mode));
            if (weight > LeastWeight)
            {
                rule.Add((Math.Exp(-LogSpace.Softplus(-logit)), Math.Exp(-LogSpace.Softplus(logit)), weight));
            }
        }

        var total = rule.Sum(point => point.Weight);
        return [.. rule.Select(point => point with { Weight = point.Weight / total })];
    }
}
