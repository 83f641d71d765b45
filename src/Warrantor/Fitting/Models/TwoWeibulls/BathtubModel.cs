using System.Runtime.CompilerServices;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>H = H₁ + H₂: two Weibull causes in every unit, the flatter first. Repairs are taken as minimal.</summary>
internal sealed class BathtubModel : TwoWeibullModel
{
    // For the starts: the steeper cause's share of the hazard, and each shape as a multiple of the plain Weibull's.
    private static readonly double[] SteepShares = [0.003, 0.05, 0.3, 0.7, 0.98];
    private static readonly double[] Flatter = [0.2, 0.8];
    private static readonly double[] Steeper = [1.5, 4, 15];

    public override string Name => "weibull-bathtub";

    public override DataKinds Suits => DataKinds.FirstFailures | DataKinds.RepairCounts | DataKinds.WholeHistories;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [.. WeibullPart.Parameters(1), .. WeibullPart.Parameters(2)];

    public override string PartName => "cause";

    public override IHazard? HazardAt(ReadOnlySpan<double> at) =>
        WeibullPart.At(at) is { } first && WeibullPart.At(at[2..]) is { } second ? new Hazard(first, second) : null;

    public override double[] InOrder(double[] at) => at[1] <= at[3] ? at : [.. at[2..], .. at[..2]];

    // The causes share the hazard that has built up late in the data, on either side of the plain Weibull's shape.
    public override IEnumerable<double[]> Starts(FitData data)
    {
        var late = data.AtShareOfFailures(LateShare);
        var shape = data.RoughWeibull.Shape;
        double[] Start(double steepShare, double flatter, double steeper) =>
            [
                .. WeibullPart.Through(late.Age, (1 - steepShare) * late.Hazard, flatter * shape),
                .. WeibullPart.Through(late.Age, steepShare * late.Hazard, steeper * shape),
            ];
        double[][] likeliest = [Start(0.5, 0.6, 3), Start(0.1, 0.9, 6), Start(0.9, 0.3, 1.3), Start(0.75, 0.5, 8)];
        var others =
            from steepShare in SteepShares
            from flatter in Flatter
            from steeper in Steeper
            select Start(steepShare, flatter, steeper);
        return likeliest.Concat(others);
    }

    private sealed class Hazard(WeibullPart first, WeibullPart second) : IHazard
    {
        public Lifetime Lifetime { get; } = new BathtubLifetime(first.Lifetime, second.Lifetime);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public AgeSlope CumulativeHazard(double age, Span<double> gradient)
        {
            var logAge = Math.Log(age);
            var one = first.AtLogAge(logAge);
            var other = second.AtLogAge(logAge);
            return new(one.Hazard + other.Hazard, one.Slopes(1, 0, gradient) + other.Slopes(1, 0, gradient[2..]));
        }

        // d ln h = Σ (hᵢ/h)·d ln hᵢ.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public AgeSlope LogHazard(double age, Span<double> gradient)
        {
            var logAge = Math.Log(age);
            var one = first.AtLogAge(logAge);
            var other = second.AtLogAge(logAge);
            var share = LogSpace.Logistic(one.LogRate - other.LogRate);
            var perLogAge = one.Slopes(0, share, gradient) + other.Slopes(0, 1 - share, gradient[2..]);
            return new(LogSpace.LogSum(one.LogRate, other.LogRate), perLogAge);
        }
    }
}
