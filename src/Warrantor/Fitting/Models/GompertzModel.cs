using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>H = shape·(exp(t/scale) − 1) (Gompertz, 1825). As the shape grows it becomes the exponential.</summary>
internal sealed class GompertzModel : ShapedModel
{
    // The Weibull's shape, below which the hazard hardly rises.
    private const double NearlySteady = 1.2;

    // The growth of ln h up to a typical failure age, at the starts. Where wear is steep it is about the Weibull's
    // shape.
    private static readonly double[] GrowthsPerShape = [0.03, 0.1, 0.3, 0.6, 1];

    public override string Name => "gompertz";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [Parameter.Positive("scale"), Parameter.Positive("shape") with { Fixing = new(new(1e-100, 100), Math.Log) }];

    public override bool IsChallenger => true;

    protected override double LowestShape => 1e-250;

    protected override double HighestShape => 1e4;

    public override IEnumerable<double[]> Starts(FitData data)
    {
        var (logHazard, shape, _) = data.RoughWeibull;
        double[] Start(double growth) => [logHazard, logHazard - growth - LogSpace.LogComplement(-growth)];
        return Likeliest(GrowthsPerShape.Select(share => Start(share * shape)), data);
    }

    public override Estimate Fit(FitData data)
    {
        try
        {
            return base.Fit(data);
        }
        catch (NoAnswerException) when (data.RoughWeibull is { IsPeak: true, Shape: < NearlySteady })
        {
            throw new NoAnswerException("its hazard must rise with age, and that of these data does not");
        }
    }

    protected override IStandardLaw Standard(double shape) => new StandardLaw(shape);

    private sealed class StandardLaw(double shape) : IStandardLaw
    {
        private readonly double logShape = Math.Log(shape);

        public Lifetime Lifetime { get; } = Lifetime.Gompertz(1, shape);

        public ShapeSlope CumulativeHazard(double age)
        {
            var rate = Math.Exp(logShape + age);
            var hazard = rate * -LogSpace.ExpM1(-age);
            return new(hazard, PerLogAge: age * rate, PerLogShape: hazard);
        }

        public ShapeSlope LogHazard(double age) => new(logShape + age, PerLogAge: age, PerLogShape: 1);
    }
}
