using Warrantor.Numerics;

namespace Warrantor.Buyers;

/// <summary>How the cost of one repair varies about its mean.</summary>
public enum CostDistribution
{
    /// <summary>Every repair costs the mean.</summary>
    Fixed,

    /// <summary>Exponentially distributed.</summary>
    Exponential,
}

internal static class CostDistributions
{
    // With a smaller r·x a buyer is neutral, and the division by r is not safe.
    private const double Neutral = 1e-200;

    /// <summary>φ(z), the moment-generating function of a repair's cost over its mean: e^z, or 1/(1 − z).</summary>
    public static double Generating(this CostDistribution distribution, double z) =>
        distribution == CostDistribution.Fixed ? Math.Exp(z)
        : z < 1 ? 1 / (1 - z)
        : double.PositiveInfinity;

    /// <summary>
    /// (φ(r·x) − 1)/r: what a buyer of risk aversion r would pay to be rid of one expected Poisson repair of mean cost
    /// x.
    /// </summary>
    public static double Burden(this CostDistribution distribution, double riskAversion, double cost)
    {
        var z = riskAversion * cost;
        if (distribution == CostDistribution.Exponential)
        {
            return z < 1 ? cost / (1 - z) : double.PositiveInfinity;
        }

        return Math.Abs(z) < Neutral ? cost : LogSpace.ExpM1(z) / riskAversion;
    }

    /// <summary>The mean of the squared cost, over the square of its mean.</summary>
    public static double SecondMoment(this CostDistribution distribution) =>
        distribution == CostDistribution.Exponential ? 2 : 1;
}
