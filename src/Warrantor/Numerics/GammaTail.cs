using MathNet.Numerics;

namespace Warrantor.Numerics;

/// <summary>
/// The upper tail Q of a unit-scale gamma distribution in log space. Math.NET's is wrong in the lower tail and
/// underflows in the upper. Series and continued fraction: DLMF 8.7.1 and 8.9.2.
/// </summary>
internal sealed class GammaTail(double shape)
{
    private const int MaxTerms = 200_000;
    private readonly double logGamma = SpecialFunctions.GammaLn(shape);

    /// <summary>ln Q(shape, x).</summary>
    public double LogSurvival(double x) =>
        x <= 0 ? 0
        : double.IsPositiveInfinity(x) ? double.NegativeInfinity
        : x < shape + 1 ? LogSpace.LogComplement(Math.Min(LogKernel(x) + Math.Log(Series(x)), -1e-300))
        : LogKernel(x) + Math.Log(Fraction(x));

    public double LogHazard(double x) =>
        x < shape + 1 ? LogKernel(x) - Math.Log(x) - LogSurvival(x) : -Math.Log(x * Fraction(x));

    /// <summary>The x at which −ln Q is <paramref name="cumulativeHazard"/>: Newton's method on ln H against ln x, kept in a bracket.</summary>
    public double AtCumulativeHazard(double cumulativeHazard)
    {
        // P ≤ x^shape / Γ(shape + 1), with equality as x → 0.
        var low = (LogSpace.LogComplement(-cumulativeHazard) + logGamma + Math.Log(shape)) / shape;
        if (low < -36)
        {
            return Math.Exp(low);
        }

        var high = Math.Log(2 * (shape + cumulativeHazard + 1));
        var wilsonHilferty = 1 - (1 / (9 * shape)) + (NormalTail.AtCumulativeHazard(cumulativeHazard) / (3 * Math.Sqrt(shape)));
        var logX = wilsonHilferty > 0 ? Math.Clamp(Math.Log(shape) + (3 * Math.Log(wilsonHilferty)), low, high) : low;
        for (var i = 0; i < 100; i++)
        {
            var x = Math.Exp(logX);
            var reached = -LogSurvival(x);
            (low, high) = reached < cumulativeHazard ? (logX, high) : (low, logX);
            var logSlope = x < shape + 1 ? LogKernel(x) + reached : logX + LogHazard(x);
            var step = Math.Log(cumulativeHazard / reached) * reached / Math.Exp(logSlope);
            if (Math.Abs(step) < 1e-9)
            {
                return x * Math.Exp(step);
            }

            logX = logX + step > low && logX + step < high ? logX + step : (low + high) / 2;
        }

        return Math.Exp(logX);
    }

    private double LogKernel(double x) => (shape * Math.Log(x)) - x - logGamma;

    private double Series(double x)
    {
        double term = 1 / shape, sum = term;
        for (var n = 1; n < MaxTerms && term > sum * 1e-17; n++)
        {
            term *= x / (shape + n);
            sum += term;
        }

        return sum;
    }

    // Evaluated forwards by Lentz's method.
    private double Fraction(double x)
    {
        double denominator = x + 1 - shape, upper = double.MaxValue, lower = 1 / denominator, value = lower;
        for (var n = 1; n < MaxTerms; n++)
        {
            var numerator = n * (shape - n);
            denominator += 2;
            lower = 1 / (denominator + (numerator * lower));
            upper = denominator + (numerator / upper);
            value *= upper * lower;
            if (Math.Abs((upper * lower) - 1) < 1e-15)
            {
                break;
            }
        }

        return value;
    }
}
