namespace Warrantor.Numerics;

/// <summary>
/// Quantiles of a count known by its mean and variance: binomial, Poisson or negative binomial as the variance is
/// below, at or above the mean. These are one family, with P(k + 1)/P(k) = (a + b·k)/(k + 1) (Katz, 1965).
/// </summary>
internal static class CountQuantile
{
    private const double LargeMean = 200;

    public static double Of(double mean, double variance, double level)
    {
        if (mean <= 0)
        {
            return 0;
        }

        var dispersion = Math.Max(variance / mean, 1e-3);
        if (mean > LargeMean * Math.Min(1, 3 * dispersion))
        {
            // Cornish and Fisher's correction for skewness, with a half for continuity.
            var z = NormalTail.Quantile(level);
            return Math.Max(
                0,
                Math.Ceiling(
                    mean + (z * Math.Sqrt(mean * dispersion)) + (((2 * dispersion) - 1) * ((z * z) - 1) / 6) - 0.5
                )
            );
        }

        var (a, b) = (mean / dispersion, 1 - (1 / dispersion));
        var probability = Math.Exp(Math.Abs(b) < 1e-12 ? -mean : a / b * LogSpace.Log1P(-b));
        var count = 0;
        for (var below = probability; below < level && probability > 0; below += probability)
        {
            probability *= (a + (b * count)) / ++count;
        }

        return count;
    }
}
