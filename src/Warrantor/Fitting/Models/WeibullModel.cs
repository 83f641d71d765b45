using Warrantor.Claims;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Models;

/// <summary>H(t) = (t/scale)^shape.</summary>
internal sealed class WeibullModel : ShapedModel
{
    // A scale this many times the oldest age says little without its shape.
    private const double FarScale = 1e4;

    private const string ScaleIsFar =
        "The Weibull's scale is an extrapolation many orders of magnitude past the data, and means little by itself.";

    private WeibullModel() { }

    /// <summary>There is one, so that the models that start from it share its fit.</summary>
    public static WeibullModel Instance { get; } = new();

    public override string Name => "weibull";

    public override string? WarningAsRival(Estimate estimate, Observations seen) =>
        estimate.Law.Lifetime.Parameters["scale"] > FarScale * seen.OldestAge ? ScaleIsFar : null;

    protected override IStandardLaw Standard(double shape) => new StandardLaw(shape);

    private sealed class StandardLaw(double shape) : IStandardLaw
    {
        private readonly double logShape = Math.Log(shape);

        public Lifetime Lifetime { get; } = Lifetime.Weibull(1, shape);

        public ShapeSlope CumulativeHazard(double age)
        {
            var power = shape * Math.Log(age);
            var hazard = Math.Exp(power);
            return new(hazard, PerLogAge: shape * hazard, PerLogShape: power * hazard);
        }

        public ShapeSlope LogHazard(double age)
        {
            var logAge = Math.Log(age);
            return new(logShape + ((shape - 1) * logAge), PerLogAge: shape - 1, PerLogShape: 1 + (shape * logAge));
        }
    }
}
