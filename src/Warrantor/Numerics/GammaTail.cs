using MathNet.Numerics;

namespace Warrantor.Numerics;

/// <summary>
/// The upper tail Q of a unit-scale gamma distribution in log space. Math.NET's is wrong in the lower tail and
/// underflows in the upper. Series and continued fraction: DLMF 8.7.1 and 8.9.2; large shapes: 8.12.
/// </summary>
internal sealed class GammaTail(double shape)
{
    private const int MaxTerms = 200_000;

    // The series ends at a term that is this share of its sum, and the fraction at a factor this near to 1.
    private const double LastTerm = 1e-17;
    private const double LastFactor = 1e-15;

    // In ln x. Newton's steps converge quadratically, so one this short leaves only rounding.
    private const double LastStep = 1e-9;
    private const int MostSteps = 100;

    // Below e to this power, x is lost in the rounding of 1.
    private const double LogOfNegligible = -36;

    // Within this share of so large a shape, the series and the fraction need about 9·√shape terms.
    private const double LargeShape = 1000;
    private const double NearShare = 0.2;

    // The Taylor coefficients in η of c₀, c₁ and c₂.
    private static readonly double[][] Temme =
    [
        [
            -1.0 / 3,
            1.0 / 12,
            -2.0 / 135,
            1.0 / 864,
            1.0 / 2835,
            -139.0 / 777600,
            1.0 / 25515,
            -571.0 / 261273600,
            -281.0 / 151559100,
        ],
        [-1.0 / 540, -1.0 / 288, 1.0 / 378, -77.0 / 77760, 1.0 / 4860],
        [25.0 / 6048, -139.0 / 51840, 1.0 / 1296],
    ];

    private readonly double logGamma = SpecialFunctions.GammaLn(shape);

    /// <summary>ln Q(shape, x).</summary>
    public double LogSurvival(double x) =>
        x <= 0 ? 0
        : double.IsPositiveInfinity(x) ? double.NegativeInfinity
        : IsNearLargeShape(x) ? Uniform(x)
        : x < shape + 1 ? LogSpace.LogComplement(Math.Min(LogKernel(x) + Math.Log(Series(x)), -1e-300))
        : LogKernel(x) + Math.Log(Fraction(x));

    public double LogHazard(double x) =>
        x < shape + 1 || IsNearLargeShape(x) ? LogKernel(x) - Math.Log(x) - LogSurvival(x) : -Math.Log(x * Fraction(x));

    /// <summary>
    /// The x at which −ln Q is <paramref name="cumulativeHazard"/>: Newton's method on ln H against ln x, kept in a
    /// bracket.
    /// </summary>
    public double AtCumulativeHazard(double cumulativeHazard)
    {
        // P ≤ x^shape / Γ(shape + 1), with equality as x → 0.
        var low = (LogSpace.LogComplement(-cumulativeHazard) + logGamma + Math.Log(shape)) / shape;
        if (low < LogOfNegligible)
        {
            return Math.Exp(low);
        }

        var high = Math.Log(2 * (shape + cumulativeHazard + 1));
        var wilsonHilferty =
            1 - (1 / (9 * shape)) + (NormalTail.AtCumulativeHazard(cumulativeHazard) / (3 * Math.Sqrt(shape)));
        var logX = wilsonHilferty > 0 ? Math.Clamp(Math.Log(shape) + (3 * Math.Log(wilsonHilferty)), low, high) : low;
        for (var i = 0; i < MostSteps; i++)
        {
            var x = Math.Exp(logX);
            var reached = -LogSurvival(x);
            low = reached < cumulativeHazard ? logX : low;
            high = reached < cumulativeHazard ? high : logX;
            var logSlope = x < shape + 1 ? LogKernel(x) + reached : logX + LogHazard(x);
            var step = Math.Log(cumulativeHazard / reached) * reached / Math.Exp(logSlope);
            if (Math.Abs(step) < LastStep)
            {
                return x * Math.Exp(step);
            }

            var next = logX + step;
            logX = next > low && next < high ? next : (low + high) / 2;
        }

        return Math.Exp(logX);
    }

    private double LogKernel(double x) => (shape * Math.Log(x)) - x - logGamma;

    private bool IsNearLargeShape(double x) => shape >= LargeShape && Math.Abs(x - shape) < NearShare * shape;

    // Temme's expansion: Q = P(Z > z) + φ(z)·(c₀ + c₁/a + c₂/a²)/√a, with a the shape, z = η·√a and η²/2 = x/a − 1 −
    // ln(x/a).
    private double Uniform(double x)
    {
        var excess = (x - shape) / shape;
        var eta = Math.CopySign(Math.Sqrt(2 * Math.Max(0, excess - LogSpace.Log1P(excess))), excess);
        var z = eta * Math.Sqrt(shape);
        var sum = 0.0;
        for (var k = Temme.Length - 1; k >= 0; k--)
        {
            sum = (sum / shape) + Polynomial.Evaluate(eta, Temme[k]);
        }

        var signedHazard = Math.CopySign(Math.Exp(NormalTail.LogHazard(Math.Abs(z))), z);
        var logSmallerTail =
            NormalTail.LogSurvival(Math.Abs(z)) + LogSpace.Log1P(signedHazard * sum / Math.Sqrt(shape));
        return double.IsNegative(z) ? LogSpace.LogComplement(logSmallerTail) : logSmallerTail;
    }

    private double Series(double x)
    {
        var term = 1 / shape;
        var sum = term;
        for (var n = 1; n < MaxTerms && term > sum * LastTerm; n++)
        {
            term *= x / (shape + n);
            sum += term;
        }

        return sum;
    }

    // Evaluated forwards by Lentz's method.
    private double Fraction(double x)
    {
        // The first term is all of it out here, and the rest would underflow.
        if (!(x < 1e20 * (shape + 1)))
        {
            return 1 / x;
        }

        var denominator = x + 1 - shape;
        var upper = double.MaxValue;
        var lower = 1 / denominator;
        var value = lower;
        for (var n = 1; n < MaxTerms; n++)
        {
            var numerator = n * (shape - n);
            denominator += 2;
            lower = 1 / (denominator + (numerator * lower));
            upper = denominator + (numerator / upper);
            value *= upper * lower;
            if (Math.Abs((upper * lower) - 1) < LastFactor)
            {
                break;
            }
        }

        return value;
    }
}
