using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>H = ln(1 + exp(z)), with z = shape·ln(t/scale). Then dH/dz is F, the share failed.</summary>
internal sealed class LoglogisticModel : ShapedModel
{
    public override string Name => "loglogistic";

    protected override IStandardLaw Standard(double shape) => new StandardLaw(shape);

    private sealed class StandardLaw(double shape) : IStandardLaw
    {
        private readonly double logShape = Math.Log(shape);

        public Lifetime Lifetime { get; } = Lifetime.Loglogistic(1, shape);

        public ShapeSlope CumulativeHazard(double age)
        {
            var z = shape * Math.Log(age);
            var hazard = LogSpace.Softplus(z);
            var failed = Math.Exp(z - hazard);
            return new(hazard, PerLogAge: shape * failed, PerLogShape: z * failed);
        }

        // ln h = ln F + ln shape − ln t, and d ln F/dz is the share surviving.
        public ShapeSlope LogHazard(double age)
        {
            var logAge = Math.Log(age);
            var z = shape * logAge;
            var logFailed = -LogSpace.Softplus(-z);
            var surviving = Math.Exp(logFailed - z);
            return new(
                logFailed + logShape - logAge,
                PerLogAge: (shape * surviving) - 1,
                PerLogShape: (z * surviving) + 1
            );
        }
    }
}
