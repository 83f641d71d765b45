using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// H = −ln P(Z > z), with z = (ln t − mu)/sigma. The shape is 1/sigma. With λ the normal's own hazard, dH/dz = λ and
/// d ln λ/dz = λ − z.
/// </summary>
internal sealed class LognormalModel : ShapedModel
{
    public override string Name => "lognormal";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [Parameter.Real("mu"), Parameter.Positive("sigma") with { Fixing = new(KnownShapes, sigma => -Math.Log(sigma)) }];

    protected override IStandardLaw Standard(double shape) => new StandardLaw(shape);

    private sealed class StandardLaw(double shape) : IStandardLaw
    {
        private readonly double logShape = Math.Log(shape);

        public Lifetime Lifetime { get; } = Lifetime.Lognormal(0, 1 / shape);

        public ShapeSlope CumulativeHazard(double age)
        {
            var z = shape * Math.Log(age);
            var hazard = -NormalTail.LogSurvival(z);
            var perZ = Math.Exp(NormalTail.LogDensity(z) + hazard);
            return new(hazard, PerLogAge: shape * perZ, PerLogShape: z * perZ);
        }

        // ln h = ln λ + ln shape − ln t.
        public ShapeSlope LogHazard(double age)
        {
            var logAge = Math.Log(age);
            var z = shape * logAge;
            var ofNormal = NormalTail.LogHazard(z);
            var perZ = Math.Exp(ofNormal) - z;
            return new(ofNormal + logShape - logAge, PerLogAge: (shape * perZ) - 1, PerLogShape: (z * perZ) + 1);
        }
    }
}
