using System.Runtime.CompilerServices;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Models;

/// <summary>A function of a law of scale 1, with its derivatives in the logs of the age and of the shape.</summary>
internal readonly record struct ShapeSlope(double Value, double PerLogAge, double PerLogShape);

/// <summary>A family's law of scale 1 and of some shape.</summary>
internal interface IStandardLaw
{
    Lifetime Lifetime { get; }

    ShapeSlope CumulativeHazard(double age);

    ShapeSlope LogHazard(double age);
}

/// <summary>
/// A family with a scale and a shape. Its coordinates are ln H(1), then the log of the shape. Censored data pin down
/// the first whatever the second is, so the likelihood has no curved ridge, as it has in scale and shape.
/// </summary>
internal abstract class ShapedModel : LifetimeModel
{
    // Where the likeliest few starts find no peak, the others find none either.
    private const int MostStarts = 3;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [Parameter.Positive("scale"), Parameter.Positive("shape") with { Fixing = new(KnownShapes, Math.Log) }];

    protected static AllowedAttribute KnownShapes { get; } = new(0.01, 100);

    protected virtual double LowestShape => WeibullProfile.LowestShape;

    protected virtual double HighestShape => WeibullProfile.HighestShape;

    // Each family's shape is near the Weibull's, or a power or multiple of it, depending on how much is censored.
    public override IEnumerable<double[]> Starts(FitData data)
    {
        var (logHazard, shape, _) = data.RoughWeibull;
        double[][] starts =
        [
            [logHazard, Math.Log(shape)],
            [logHazard, Math.Log(shape * shape)],
            [logHazard, Math.Log(shape / 3)],
            [logHazard, 0],
            [Math.Min(logHazard, 0), Math.Log(shape)],
        ];
        return Likeliest(starts, data);
    }

    public override IHazard? HazardAt(ReadOnlySpan<double> at)
    {
        var shape = Math.Exp(at[1]);
        if (!(shape > LowestShape && shape < HighestShape))
        {
            return null;
        }

        var standard = Standard(shape);
        return AgeAtLogHazard(standard.Lifetime, at[0]) is { } stretch ? new Hazard(standard, stretch) : null;
    }

    protected abstract IStandardLaw Standard(double shape);

    protected IEnumerable<double[]> Likeliest(IEnumerable<double[]> starts, FitData data) =>
        starts.OrderByDescending(LikelihoodOf(data).Value).Take(MostStarts);

    /// <summary>
    /// H(t) = H₀(stretch·t), with H₀ the standard law's. Each coordinate moves the stretch, in the way that keeps
    /// ln H₀(stretch) equal to the first of them.
    /// </summary>
    private sealed class Hazard : IHazard
    {
        private readonly IStandardLaw standard;
        private readonly double stretch;
        private readonly double logStretch;
        private readonly double logStretchPerLogHazard;
        private readonly double logStretchPerLogShape;

        public Hazard(IStandardLaw standard, double stretch)
        {
            this.standard = standard;
            this.stretch = stretch;
            logStretch = Math.Log(stretch);
            Lifetime = standard.Lifetime.Scaled(1 / stretch);

            var atOne = standard.CumulativeHazard(stretch);
            logStretchPerLogHazard = atOne.Value / atOne.PerLogAge;
            logStretchPerLogShape = -atOne.PerLogShape / atOne.PerLogAge;
        }

        public Lifetime Lifetime { get; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public AgeSlope CumulativeHazard(double age, Span<double> gradient)
        {
            var term = standard.CumulativeHazard(stretch * age);
            Chain(term.PerLogAge, term.PerLogShape, gradient);
            return new(term.Value, term.PerLogAge);
        }

        // ln h(t) = ln h₀(stretch·t) + ln stretch.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public AgeSlope LogHazard(double age, Span<double> gradient)
        {
            var term = standard.LogHazard(stretch * age);
            Chain(term.PerLogAge + 1, term.PerLogShape, gradient);
            return new(term.Value + logStretch, term.PerLogAge);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Chain(double perLogStretch, double perLogShape, Span<double> gradient)
        {
            gradient[0] = perLogStretch * logStretchPerLogHazard;
            gradient[1] = (perLogStretch * logStretchPerLogShape) + perLogShape;
        }
    }
}
