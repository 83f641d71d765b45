using MathNet.Numerics;

namespace Warrantor.Numerics;

/// <summary>The standard normal's upper tail in log space, where it never underflows.</summary>
internal static class NormalTail
{
    private const double FarTail = 25;
    private const int TermsOfFraction = 12;

    // Cumulative hazards: about that at the median, and one past which the survival nears underflow.
    private const double AtMedian = 0.693;
    private const double FarHazard = 300;
    private const int NewtonSteps = 5;

    public static double LogDensity(double z) => (-0.5 * z * z) - Constants.LogSqrt2Pi;

    /// <summary>ln P(Z > z).</summary>
    public static double LogSurvival(double z) =>
        z switch
        {
            < 0 => LogSpace.Log1P(-Survival(-z)),
            < FarTail => Math.Log(Survival(z)),
            _ => LogDensity(z) - LogHazard(z),
        };

    /// <summary>ln of the density over the survival; far out, by Laplace's continued fraction.</summary>
    public static double LogHazard(double z)
    {
        if (z < FarTail)
        {
            return LogDensity(z) - LogSurvival(z);
        }

        var fraction = z;
        for (var k = TermsOfFraction; k > 0; k--)
        {
            fraction = z + (k / fraction);
        }

        return Math.Log(fraction);
    }

    /// <summary>The z at which −ln P(Z > z) is <paramref name="cumulativeHazard"/>.</summary>
    public static double AtCumulativeHazard(double cumulativeHazard)
    {
        if (cumulativeHazard < AtMedian)
        {
            return Quantile(-LogSpace.ExpM1(-cumulativeHazard));
        }

        if (cumulativeHazard < FarHazard)
        {
            return -Quantile(Math.Exp(-cumulativeHazard));
        }

        var z = Math.Sqrt(2 * cumulativeHazard);
        for (var i = 0; i < NewtonSteps; i++)
        {
            z -= (-LogSurvival(z) - cumulativeHazard) / Math.Exp(LogHazard(z));
        }

        return z;
    }

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    public static double Survival(double z) => 0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2);
}
