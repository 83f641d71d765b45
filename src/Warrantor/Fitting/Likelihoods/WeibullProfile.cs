using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;

namespace Warrantor.Fitting.Likelihoods;

/// <summary>A Weibull, as ln H(1) and its shape.</summary>
/// <param name="LogHazard">ln H(1).</param>
/// <param name="Shape">The shape.</param>
/// <param name="IsPeak">False if the likelihood has no peak, and this is only the best of shape 1.</param>
internal readonly record struct RoughWeibull(double LogHazard, double Shape, bool IsPeak)
{
    public double[] Coordinates => [LogHazard, Math.Log(Shape)];
}

/// <summary>
/// The best Weibull, with failures in a span taken at its middle. With n failures, shape β and
/// S(β) = Σ exit^β − Σ entry^β, the peak has n/β + Σ ln t = n·S′/S and H(1) = n/S; it is the only one (Crow, 1974).
/// </summary>
internal sealed class WeibullProfile
{
    public const double LowestShape = 0.005;
    public const double HighestShape = 2000;

    // In the log of the shape, which each stride about doubles or halves.
    private const double Stride = 0.7;
    private const double Accuracy = 1e-11;
    private const int MostIterations = 200;

    private readonly (double LogAge, double Weight)[] exits;
    private readonly double failures;
    private readonly double meanLogAge;
    private readonly double oldestLogAge;

    public WeibullProfile(AgeTerms terms)
    {
        var ends = terms.SpanEnds;
        var middles = terms.MiddlesOfSpans();

        // A first failure in a span exits at its middle here, and no longer at its start.
        var starts = terms.Spans.Select(span => new WeightedAge(ends[span.From], -span.Count));
        var movedExits = terms.Recurring ? [] : middles.Concat(starts.Where(term => term.Age > 0));
        exits = [.. terms.Exits.Concat(movedExits).Select(term => (Math.Log(term.Age), term.Weight))];
        oldestLogAge = exits.Max(term => term.LogAge);
        failures = terms.ExactFailures + middles.Sum(term => term.Weight);
        meanLogAge = terms.Failures.Concat(middles).Sum(term => term.Weight * Math.Log(term.Age)) / failures;
    }

    public RoughWeibull Best()
    {
        var shape = BestShape();
        return new(LogHazardFor(shape ?? 1), shape ?? 1, IsPeak: shape is not null);
    }

    /// <summary>The best ln H(1) for a given shape.</summary>
    public double LogHazardFor(double shape) => Math.Log(failures / Exposure(shape).Sum) - (shape * oldestLogAge);

    // Walks out from a shape of 1, since the grid's interpolation holds only near shapes that suit the data.
    private double? BestShape()
    {
        var rises = Score(0) > 0;
        var stride = rises ? Stride : -Stride;
        for (var near = 0.0; Math.Exp(near) is > LowestShape and < HighestShape; near += stride)
        {
            var far = near + stride;
            var hasTurned = rises ? Score(far) <= 0 : Score(far) >= 0;
            var low = Math.Min(near, far);
            var high = Math.Max(near, far);
            if (hasTurned && Brent.TryFindRoot(Score, low, high, Accuracy, MostIterations, out var root))
            {
                return Math.Exp(root);
            }
        }

        return null;
    }

    private double Score(double logShape)
    {
        var (sum, slope) = Exposure(Math.Exp(logShape));
        return sum > 0 ? Math.Exp(-logShape) + meanLogAge - (slope / sum) : double.NaN;
    }

    // S and S′, each over the oldest age's power so that neither overflows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Sum, double Slope) Exposure(double shape)
    {
        var sum = 0.0;
        var slope = 0.0;
        foreach (var (logAge, weight) in exits)
        {
            var term = weight * Math.Exp(shape * (logAge - oldestLogAge));
            sum += term;
            slope += term * logAge;
        }

        return (sum, slope);
    }
}
