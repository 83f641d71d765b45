using System.Runtime.CompilerServices;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// S = p·S₁ + (1 − p)·S₂: two Weibull populations, the shorter-lived first. The coordinates are the logit of p, which
/// is the share among new units, and then those of each Weibull.
/// </summary>
internal sealed class MixtureModel : TwoWeibullModel
{
    private const double FurthestLogit = 20;

    // In the log-likelihood, for two more parameters. With less, a flat Weibull may only be aping failures at age 0.
    private const double GainOverDeadOnArrival = 3;

    // A start gives no population less than this share of the failures, or more than all but this share of the units.
    private const double LeastShare = 0.02;

    // For the starts: ages by their shares of the failures, and shapes as multiples of the plain Weibull's.
    private static readonly double[] SplitShares = [0.03, 0.15, 0.5, 0.85];
    private static readonly double[] FirstSteeper = [0.7, 3];
    private static readonly double[] SecondSteeper = [1, 5];
    private static readonly double[] ClusterShares = [0.05, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9];
    private static readonly double[] ClusterSizes = [0.08, 0.4];

    public override string Name => "weibull-mixture";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        Parameter.Share("fraction") with
        {
            Range = new(-FurthestLogit, FurthestLogit),
        },
        .. WeibullPart.Parameters(1),
        .. WeibullPart.Parameters(2),
    ];

    public override string PartName => "population";

    public override IHazard? HazardAt(ReadOnlySpan<double> at) =>
        Math.Abs(at[0]) < FurthestLogit + 1
        && WeibullPart.At(at[1..]) is { } first
        && WeibullPart.At(at[3..]) is { } second
            ? new Hazard(at[0], first, second)
            : null;

    public override double[] InOrder(double[] at) =>
        WeibullPart.At(at.AsSpan(1))!.Lifetime.Scale <= WeibullPart.At(at.AsSpan(3))!.Lifetime.Scale
            ? at
            : [-at[0], .. at[3..], .. at[1..3]];

    public override Estimate Fit(FitData data)
    {
        if (DeadOnArrivalModel.TryFit(this, data) is not { } simpler)
        {
            return base.Fit(data);
        }

        try
        {
            var full = base.Fit(data);
            return full.Peak.Value > simpler.Peak.Value + GainOverDeadOnArrival ? full : simpler;
        }
        catch (NoAnswerException)
        {
            return simpler;
        }
    }

    // One population accounts for the failures up to some age, or for a cluster at it. The other makes up the rest.
    public override IEnumerable<double[]> Starts(FitData data)
    {
        var late = data.AtShareOfFailures(LateShare);
        var shape = data.RoughWeibull.Shape;
        double[] Start(double fraction, double[] first, double otherShape)
        {
            fraction = Math.Min(fraction, (1 - LeastShare) * late.Failed);
            var othersFailed = Math.Min((late.Failed - fraction) / (1 - fraction), 1 - LeastShare);
            var second = WeibullPart.Through(late.Age, -LogSpace.Log1P(-othersFailed), otherShape);
            return [Transform.Logit.ToLine(fraction), .. first, .. second];
        }

        double[] Split(double share, double steeper, double otherSteeper)
        {
            var end = data.AtShareOfFailures(share);
            return Start(end.Failed, WeibullPart.Through(end.Age, hazard: 2, steeper * shape), otherSteeper * shape);
        }

        double[] Cluster(double share, double size, double steeper)
        {
            var middle = data.AtShareOfFailures(share);
            return Start(size * late.Failed, WeibullPart.Through(middle.Age, hazard: 1, steeper * shape), shape);
        }

        double[][] likeliest = [Split(0.3, 1.5, 2.5), Split(0.7, 1.5, 4), Split(0.08, 1, 1.3), Cluster(0.6, 0.5, 3)];
        var splits =
            from share in SplitShares
            from steeper in FirstSteeper
            from otherSteeper in SecondSteeper
            select Split(share, steeper, otherSteeper);
        var clusters =
            from share in ClusterShares
            from size in ClusterSizes
            select Cluster(share, size, steeper: 2 / Math.Sqrt(size));
        return likeliest.Concat(splits).Concat(clusters);
    }

    /// <summary>
    /// With wᵢ a population's share of the survivors, dH = Σ wᵢ·dHᵢ + (p − w₁)·d logit p. With rᵢ its share of the
    /// failures, d ln h = Σ (rᵢ·d ln hᵢ + (wᵢ − rᵢ)·dHᵢ) + (r₁ − w₁)·d logit p.
    /// </summary>
    private sealed class Hazard : IHazard
    {
        private readonly double logit;
        private readonly double fraction;
        private readonly WeibullPart first;
        private readonly WeibullPart second;
        private readonly MixtureLifetime lifetime;

        public Hazard(double logit, WeibullPart first, WeibullPart second)
        {
            this.logit = logit;
            this.first = first;
            this.second = second;
            fraction = LogSpace.Logistic(logit);
            lifetime = new MixtureLifetime(fraction, first.Lifetime, second.Lifetime);
        }

        public Lifetime Lifetime => lifetime;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public AgeSlope CumulativeHazard(double age, Span<double> gradient)
        {
            var logAge = Math.Log(age);
            var one = first.AtLogAge(logAge);
            var other = second.AtLogAge(logAge);
            var lead = other.Hazard - one.Hazard;
            var ofFirst = LogSpace.Logistic(logit + lead);
            var ofSecond = LogSpace.Logistic(-logit - lead);

            // This is p − w₁, in a form that keeps its digits while few units have failed.
            gradient[0] =
                lead > 0
                    ? ofFirst * (1 - fraction) * LogSpace.ExpM1(-lead)
                    : -ofSecond * fraction * LogSpace.ExpM1(lead);
            var perLogAge = one.Slopes(ofFirst, 0, gradient[1..]) + other.Slopes(ofSecond, 0, gradient[3..]);
            return new(lifetime.Among(one.Hazard, other.Hazard), perLogAge);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public AgeSlope LogHazard(double age, Span<double> gradient)
        {
            var logAge = Math.Log(age);
            var one = first.AtLogAge(logAge);
            var other = second.AtLogAge(logAge);
            var amongSurvivors = logit + other.Hazard - one.Hazard;
            var amongFailures = amongSurvivors + one.LogRate - other.LogRate;
            var ofFailures = LogSpace.Logistic(amongFailures);
            var excess = ofFailures - LogSpace.Logistic(amongSurvivors);

            gradient[0] = excess;
            var ofFirst = one.Slopes(-excess, ofFailures, gradient[1..]);
            var ofSecond = other.Slopes(excess, 1 - ofFailures, gradient[3..]);
            var logRate = LogSpace.LogSum(
                one.LogRate - LogSpace.Softplus(-amongSurvivors),
                other.LogRate - LogSpace.Softplus(amongSurvivors)
            );
            return new(logRate, ofFirst + ofSecond);
        }
    }
}
