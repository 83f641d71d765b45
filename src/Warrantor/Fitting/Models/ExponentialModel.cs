using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Models;

/// <summary>H(t) = rate·t. The coordinate is the log of the rate.</summary>
internal sealed class ExponentialModel : LifetimeModel
{
    public override string Name => "exponential";

    public override IReadOnlyList<Parameter> Parameters { get; } = [Parameter.Positive("scale")];

    public override IEnumerable<double[]> Starts(FitData data)
    {
        yield return [new WeibullProfile(data.Terms).LogHazardFor(shape: 1)];
    }

    public override IHazard? HazardAt(ReadOnlySpan<double> at) =>
        AgeAtLogHazard(Lifetime.Exponential(1), at[0]) is { } rate ? new Hazard(rate) : null;

    private sealed class Hazard(double rate) : IHazard
    {
        private readonly double logRate = Math.Log(rate);

        public Lifetime Lifetime { get; } = Lifetime.Exponential(1 / rate);

        public AgeSlope CumulativeHazard(double age, Span<double> gradient)
        {
            var hazard = rate * age;
            gradient[0] = hazard;
            return new(hazard, PerLogAge: hazard);
        }

        public AgeSlope LogHazard(double age, Span<double> gradient)
        {
            gradient[0] = 1;
            return new(logRate, PerLogAge: 0);
        }
    }
}
