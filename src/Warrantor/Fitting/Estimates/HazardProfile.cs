using MathNet.Numerics.RootFinding;
using Warrantor.Fitting.Models;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// Likelihood-ratio bounds on the cumulative hazard at one age: the furthest values of ln H at which the best
/// log-likelihood is within z²/2 of the peak's (Meeker and Escobar, 1998). A spring pulls ln H towards a target.
/// Wherever it comes to rest, the likelihood is the highest for that ln H, so no model need be solved for it.
/// </summary>
internal sealed class HazardProfile(Estimate estimate, double age, double level, CancellationToken cancellation)
{
    // Beyond the first, the chance of failure is 1 to every digit. The second is below the estimate.
    private const double HighestLogHazard = 4;
    private const double FurthestFall = 60;

    // The spring is this many times as stiff as the likelihood, and so outweighs any dent in the profile.
    private const double Stiffness = 30;

    // In ln H: the standard errors that set the spring and the strides, and the accuracy as a share of that.
    private const double LeastError = 1e-7;
    private const double LargestError = 1;
    private const double Accuracy = 1e-6;

    private const double Lengthening = 1.5;
    private const int MostIterations = 50;

    private readonly double z = NormalTail.Quantile((1 + level) / 2);

    private double Lowest => estimate.Peak.Value - (z * z / 2);

    /// <summary>On H. They take in any other peak that is high enough.</summary>
    public Interval Bounds()
    {
        var peaks = estimate.Rivals.Where(rival => rival.Peak.Value > Lowest).Prepend(estimate).ToList();
        var lower = peaks.Min(peak => Bound(peak, direction: -1));
        var upper = peaks.Max(peak => Bound(peak, direction: 1));
        return new Interval(Math.Exp(lower), Math.Exp(upper));
    }

    private double Bound(Estimate peak, int direction)
    {
        var logHazard = new LawFigure(peak.Likelihood, law => Math.Log(law.Lifetime.CumulativeHazard(age)));
        var centre = logHazard.Value(peak.Peak.At);
        var error = peak.Posterior.StandardError(logHazard.Gradient(peak.Peak.At));
        if (!double.IsFinite(centre + error))
        {
            // H has overflowed or underflowed.
            return direction * double.PositiveInfinity;
        }

        error = Math.Clamp(error, LeastError, LargestError);
        var spring = new Spring(peak, logHazard, Stiffness / (error * error), cancellation);
        var limit = direction > 0 ? HighestLogHazard : Math.Min(centre, 0) - FurthestFall;
        double Excess(double target) => Math.Sqrt(2 * Math.Max(0, estimate.Peak.Value - spring.PullTo(target))) - z;

        var near = centre;
        for (var stride = z * error; direction * (limit - near) > 0; stride *= Lengthening)
        {
            var far = near + (direction * stride);
            if (Excess(far) > 0)
            {
                var low = Math.Min(near, far);
                var high = Math.Max(near, far);
                var isFound = Brent.TryFindRoot(Excess, low, high, Accuracy * error, MostIterations, out var target);
                spring.PullTo(isFound ? target : far);
                break;
            }

            near = far;
        }

        return direction > 0 ? Math.Max(centre, spring.LogHazard) : Math.Min(centre, spring.LogHazard);
    }

    /// <summary>Each pull starts from where the nearest one before it came to rest.</summary>
    private sealed class Spring(Estimate peak, LawFigure logHazard, double stiffness, CancellationToken cancellation)
    {
        private readonly List<Rest> rests = [new(logHazard.Value(peak.Peak.At), peak.Peak.At, peak.Peak.Value)];
        private double[] at = peak.Peak.At;

        public double LogHazard => logHazard.Value(at);

        /// <summary>Returns the log-likelihood where it rests.</summary>
        public double PullTo(double target)
        {
            var rest = rests.MinBy(each => Math.Abs(each.Target - target))!;
            if (rest.Target != target)
            {
                var pull = new Pull(logHazard, target, stiffness);
                var top = Newton.Climb(new Pulled(peak.Likelihood, pull), rest.At, cancellation);
                rest = new Rest(target, top.At, peak.Likelihood.Value(top.At));
                rests.Add(rest);
            }

            at = rest.At;
            return rest.LogLikelihood;
        }

        private sealed record Rest(double Target, double[] At, double LogLikelihood);
    }

    /// <summary>−stiffness·(ln H − target)²/2.</summary>
    private sealed class Pull(LawFigure logHazard, double target, double stiffness) : ISmoothFunction
    {
        public double Value(double[] at)
        {
            var gap = logHazard.Value(at) - target;
            return double.IsFinite(gap) ? -stiffness * gap * gap / 2 : double.NegativeInfinity;
        }

        public double[] Gradient(double[] at)
        {
            var gradient = logHazard.Gradient(at);
            Spans.Scale(gradient, -stiffness * (logHazard.Value(at) - target));
            return gradient;
        }
    }

    private sealed class Pulled(IModelLikelihood likelihood, Pull pull) : ISmoothFunction
    {
        public double Value(double[] at) => likelihood.Value(at) + pull.Value(at);

        public double[] Gradient(double[] at) => Sum(likelihood.Gradient(at), pull.Gradient(at));

        public double[][]? Curvature(double[] at) =>
            likelihood.Curvature(at) is { } rows
                ? [.. rows.Zip(Newton.SteeringCurvature(pull, at, pull.Gradient(at)), Sum)]
                : null;

        public Interval? RangeOf(int variable) => likelihood.RangeOf(variable);

        private static double[] Sum(double[] one, double[] other) => Spans.Tabulate(one.Length, i => one[i] + other[i]);
    }
}
