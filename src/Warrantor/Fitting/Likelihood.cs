using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;
using Warrantor.Claims;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// With h the hazard and H its integral, ln L = Σ ln h(failure) − Σ H(exit) + Σ H(entry) + Σ ln P(span), where a first
/// failure in a span (a, b] exits at a and has P = 1 − exp(H(a) − H(b)), and a repeated one has P = H(b) − H(a).
/// Ages are in units of a typical failure age, so that no result depends on the unit in which they were written.
/// </summary>
internal sealed class Likelihood(
    double unit,
    double exactFailures,
    (double Age, double Weight)[] failures,
    (double Age, double Weight)[] exits
)
{
    public const double LowestShape = 0.005,
        HighestShape = 2000;

    private double[] spanEnds = [];
    private (int From, int To, double Count)[] spans = [];
    private bool recurring;

    /// <summary>The age that counts as 1.</summary>
    public double Unit => unit;

    /// <summary>The work of one evaluation.</summary>
    public int Size => failures.Length + exits.Length + spans.Length;

    public static Likelihood Of(Tallies tallies)
    {
        var (centre, spread) = LogAgeOfFailures(tallies);
        var youngest = new[] { tallies.Failed, tallies.Running, tallies.Entered }
            .Select(YoungestAboveZero)
            .Concat(tallies.Between.Keys.Select(span => span.From > 0 ? span.From : span.To))
            .Min();
        var (unit, oldest, spacing) = (Math.Exp(centre), tallies.OldestAge, Math.Min(0.02, spread / 32));
        var failures = new WeightedAges(tallies.Failed.Length, youngest, oldest, spacing);
        var exits = new WeightedAges(
            (long)tallies.Failed.Length + tallies.Running.Length + tallies.Entered.Length + tallies.Between.Count,
            youngest,
            oldest,
            spacing
        );
        failures.Add(tallies.Failed, 1);
        exits.Add(tallies.Running, 1);
        exits.Add(tallies.Entered, -1);
        if (!tallies.Recurring)
        {
            exits.Add(tallies.Failed, 1);
            foreach (var (span, count) in tallies.Between)
            {
                exits.Add(span.From, count);
            }
        }

        double[] ends = [.. tallies.Between.Keys.SelectMany(span => new[] { span.From, span.To }).Distinct().Order()];
        return new(unit, tallies.Failed.Total, failures.Terms(unit), exits.Terms(unit))
        {
            recurring = tallies.Recurring,
            spanEnds = Array.ConvertAll(ends, end => end / unit),
            spans =
            [
                .. tallies.Between.Select(span =>
                    (Array.BinarySearch(ends, span.Key.From), Array.BinarySearch(ends, span.Key.To), span.Value)
                ),
            ],
        };
    }

    /// <summary>The log-likelihood of the ages as written, for a lifetime in units of <see cref="Unit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Log(Lifetime? lifetime)
    {
        if (lifetime is null)
        {
            return double.NegativeInfinity;
        }

        var sum = -exactFailures * Math.Log(unit);
        foreach (var (age, weight) in failures)
        {
            sum += weight * lifetime.LogHazard(age);
        }

        var (size, exposure) = (0.0, 0.0);
        foreach (var (age, weight) in exits)
        {
            var term = weight * lifetime.CumulativeHazard(age);
            (size, exposure) = (size + Math.Abs(term), exposure + term);
        }

        var hazards = Array.ConvertAll(spanEnds, lifetime.CumulativeHazard);
        foreach (var (from, to, count) in spans)
        {
            sum +=
                count
                * (
                    recurring
                        ? Math.Log(hazards[to] - hazards[from])
                        : LogSpace.LogComplement(hazards[from] - hazards[to])
                );
        }

        // Late entry subtracts one large hazard from another; past this, rounding alone could make a peak.
        return double.IsFinite(sum - exposure) && size <= 1e9 * (1 + Math.Abs(exposure))
            ? sum - exposure
            : double.NegativeInfinity;
    }

    /// <summary>
    /// The best Weibull, as ln H(1) and its shape β, with failures in a span taken at its middle. With n failures and
    /// S(β) = Σ exit^β − Σ entry^β, the peak has n/β + Σ ln t = n·S′/S and H(1) = n/S; it is the only one (Crow, 1974).
    /// </summary>
    public (double LogHazard, double Shape, bool Found) Weibull(double? shape = null)
    {
        var middles = Array.ConvertAll(spans, span =>
            (Age: (spanEnds[span.From] + spanEnds[span.To]) / 2, Weight: span.Count)
        );
        var extra = recurring
            ? []
            : middles.Concat(
                spans.Select(span => (Age: spanEnds[span.From], Weight: -span.Count)).Where(term => term.Age > 0)
            );
        var logs = exits.Concat(extra).Select(term => (Log: Math.Log(term.Age), term.Weight)).ToArray();
        var count = exactFailures + middles.Sum(term => term.Weight);
        var (meanLog, top) = (
            failures.Concat(middles).Sum(term => term.Weight * Math.Log(term.Age)) / count,
            logs.Max(term => term.Log)
        );
        (double Sum, double Slope) Exposure(double power)
        {
            var (sum, slope) = (0.0, 0.0);
            foreach (var (log, weight) in logs)
            {
                var term = weight * Math.Exp(power * (log - top));
                (sum, slope) = (sum + term, slope + (term * log));
            }

            return (sum, slope);
        }

        double Score(double logShape) =>
            Exposure(Math.Exp(logShape)) is (> 0 and var sum, var slope)
                ? Math.Exp(-logShape) + meanLog - (slope / sum)
                : double.NaN;

        // Walks out from a shape of 1, since the grid's interpolation holds only near shapes that suit the data.
        var (near, rises, root, found) = (0.0, Score(0) > 0, 0.0, false);
        for (
            var far = rises ? 0.7 : -0.7;
            shape is null && !found && Math.Exp(near) is > LowestShape and < HighestShape;
            (near, far) = (far, (2 * far) - near)
        )
        {
            found =
                (rises ? Score(far) <= 0 : Score(far) >= 0)
                && Brent.TryFindRoot(Score, Math.Min(near, far), Math.Max(near, far), 1e-11, 200, out root);
        }

        var best = shape ?? (found ? Math.Exp(root) : 1);
        return (Math.Log(count / Exposure(best).Sum) - (best * top), best, found);
    }

    private static double YoungestAboveZero(AgeTally tally) =>
        tally.Ages switch
        {
            [> 0 and var first, ..] => first,
            [_, var second, ..] => second,
            _ => double.PositiveInfinity,
        };

    // These only set the scale of the search, so a sample of the ages will do.
    private static (double Mean, double Sd) LogAgeOfFailures(Tallies tallies)
    {
        var (failed, stride) = (tallies.Failed, 1 + (tallies.Failed.Length / 4096));
        var sample = Enumerable
            .Range(0, failed.Length / stride)
            .Select(i => (Log: Math.Log(failed.Ages[i * stride]), Weight: stride * failed.Counts[i * stride]))
            .Concat(
                tallies.Between.Select(span => (Log: Math.Log((span.Key.From + span.Key.To) / 2), Weight: span.Value))
            )
            .ToList();
        var count = sample.Sum(age => age.Weight);
        var mean = sample.Sum(age => age.Weight * age.Log) / count;
        return (mean, Math.Sqrt(sample.Sum(age => age.Weight * (age.Log - mean) * (age.Log - mean)) / count));
    }
}
