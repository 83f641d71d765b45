namespace Warrantor.Numerics;

/// <summary>
/// Quantiles of a count known by its mean and variance: binomial, Poisson or negative binomial as the variance is
/// below, at or above the mean. These are one family, with P(k + 1)/P(k) = (a + b·k)/(k + 1) (Katz, 1965).
/// </summary>
internal static class CountQuantile
{
    // Above this mean a corrected normal law is as good. For a binomial that is nearly sure, it takes over sooner.
    private const double LargeMean = 200;

    // Of the variance over the mean. Keeps a and b finite.
    private const double LeastDispersion = 1e-3;

    // A smaller b is the Poisson's 0.
    private const double Rounding = 1e-12;

    public static double Of(double mean, double variance, double level)
    {
        if (mean <= 0)
        {
            return 0;
        }

        var dispersion = Math.Max(variance / mean, LeastDispersion);
        var isLarge = mean > LargeMean * Math.Min(1, 3 * dispersion);
        return isLarge ? NearlyNormal(mean, dispersion, level) : BySumming(mean, dispersion, level);
    }

    // Cornish and Fisher's correction for skewness, with a half for continuity.
    private static double NearlyNormal(double mean, double dispersion, double level)
    {
        var z = NormalTail.Quantile(level);
        var normal = mean + (z * Math.Sqrt(mean * dispersion));
        var ofSkewness = ((2 * dispersion) - 1) * ((z * z) - 1) / 6;
        return Math.Max(0, Math.Ceiling(normal + ofSkewness - 0.5));
    }

    // From P(0) = (1 − b)^(a/b) upwards.
    private static int BySumming(double mean, double dispersion, double level)
    {
        var a = mean / dispersion;
        var b = 1 - (1 / dispersion);
        var probability = Math.Exp(Math.Abs(b) < Rounding ? -mean : a / b * LogSpace.Log1P(-b));
        var count = 0;
        for (var upTo = probability; upTo < level && probability > 0; upTo += probability)
        {
            probability *= (a + (b * count)) / (count + 1);
            count++;
        }

        return count;
    }
}
