using MathNet.Numerics;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// H = −ln Q(shape, t/scale), with Q the regularised upper incomplete gamma function. Its derivative in the shape has
/// no closed form, and is taken by central differences. The other derivatives are exact.
/// </summary>
internal sealed class GammaModel : ShapedModel
{
    public override string Name => "gamma";

    // The spread falls only with the root of the shape, so close failures need a far higher one than a Weibull's.
    protected override double HighestShape => 1e5;

    protected override IStandardLaw Standard(double shape) => new StandardLaw(shape);

    private sealed class StandardLaw(double shape) : IStandardLaw
    {
        // In the log of the shape. Truncation and rounding are then both near 1e-9.
        private const double Step = 1e-4;

        private static readonly double Factor = Math.Exp(Step);

        private readonly GammaTail tail = new(shape);
        private readonly GammaTail higher = new(shape * Factor);
        private readonly GammaTail lower = new(shape / Factor);
        private readonly double logGamma = SpecialFunctions.GammaLn(shape);
        private readonly double digamma = SpecialFunctions.DiGamma(shape);

        public Lifetime Lifetime { get; } = Lifetime.Gamma(1, shape);

        public ShapeSlope CumulativeHazard(double age)
        {
            var hazard = -tail.LogSurvival(age);
            var perLogAge = Math.Exp((shape * Math.Log(age)) - age - logGamma + hazard);
            return new(hazard, perLogAge, PerLogShape: PerLogShapeAboutMean(age, hazard) - perLogAge);
        }

        // ln h = (shape − 1)·ln t − t − ln Γ(shape) + H.
        public ShapeSlope LogHazard(double age)
        {
            var hazard = CumulativeHazard(age);
            var logAge = Math.Log(age);
            return new(
                ((shape - 1) * logAge) - age - logGamma + hazard.Value,
                PerLogAge: shape - 1 - age + hazard.PerLogAge,
                PerLogShape: (shape * (logAge - digamma)) + hazard.PerLogShape
            );
        }

        // With the age held as a share of the mean, ln H bends gently however large the shape is.
        private double PerLogShapeAboutMean(double age, double hazard)
        {
            var ratio = higher.LogSurvival(age * Factor) / lower.LogSurvival(age / Factor);
            var hasUnderflowed = !double.IsNormal(ratio);
            return hasUnderflowed ? 0 : hazard * Math.Log(ratio) / (2 * Step);
        }
    }
}
