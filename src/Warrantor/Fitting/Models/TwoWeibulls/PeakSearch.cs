using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// Finds the best peak of two Weibulls. Every start is climbed on a coarse table of the data, and the highest few
/// places that they reach are climbed again on the data themselves.
/// </summary>
internal sealed class PeakSearch(TwoWeibullModel model, FitData data)
{
    private const int QuickStarts = 4;
    private const int QuickSteps = 20;
    private const int RoughSteps = 50;
    private const int MostFinalists = 8;

    // Gaps in the log-likelihood: within which two peaks are one, and within which both are about as well supported.
    private const double SameHeight = 1e-3;
    private const double NearlyAsHigh = 2;

    // The coarse table may understate a gain in the log-likelihood by this much, and by this share of it.
    private const double Slack = 2;
    private const double ShareOfSlack = 0.3;

    // A shape on its bound is a spike fitted to chance, unless it accounts for so many failures.
    private const double ManyOnBound = 10;
    private const double FewestOnBound = 2.5;

    private readonly IModelLikelihood exact = model.LikelihoodOf(data);
    private readonly LifetimeLikelihood rough = new(model, data.CoarseTerms, lifetime => new FailureLaw(lifetime));

    // The coordinates of the two shapes.
    private readonly int[] shapes = [model.Parameters.Count - 3, model.Parameters.Count - 1];

    /// <exception cref="NoAnswerException">There is no peak.</exception>
    public Estimate Best()
    {
        if (data.DistinctFailureAges < model.Parameters.Count)
        {
            var count = model.Parameters.Count;
            throw new NoAnswerException(Text.Of($"its {count} parameters need failures at {count} ages or more"));
        }

        var tops = Highest(Finalists().Select(top => Newton.Climb(exact, top.At, data.Cancellation)));
        var peaks = tops.Where(top => top.IsLevel).Select(PeakAt).OfType<PairPeak>().ToList();
        var sound = peaks.FindAll(peak => peak.FailuresOnBound is null or >= ManyOnBound);
        var best = sound.FirstOrDefault() ?? peaks.Find(peak => peak.FailuresOnBound >= FewestOnBound);

        // A ridge, along which one Weibull fades away, may stand far above every peak.
        if (best is null || tops.Exists(top => !HasShapeOnBound(top) && top.Value > best.Height + NearlyAsHigh))
        {
            throw new NoAnswerException($"the data show no second {model.PartName} clearly enough to settle it");
        }

        var rivals = sound.Skip(1).Where(peak => peak.Height > best.Height - NearlyAsHigh).ToList();
        return best.Estimate with
        {
            Rivals = [.. rivals.Select(peak => peak.Estimate)],
            IsFragile = best.IsFragile,
            Note = best.Note(hasRival: rivals.Count > 0),
        };
    }

    public bool MayReach(double logLikelihood)
    {
        var plain = WeibullModel.Instance.HazardAt(data.RoughWeibull.Coordinates)?.Lifetime;
        var highest = model
            .Starts(data)
            .Take(QuickStarts)
            .Max(start => Newton.Climb(rough, start, data.Cancellation, QuickSteps).Value);
        var gain = highest - LogLikelihood.Of(data.CoarseTerms, plain);
        return LogLikelihood.Of(data.Terms, plain) + ((1 + ShareOfSlack) * gain) + Slack >= logLikelihood;
    }

    private static List<Ascent> Highest(IEnumerable<Ascent> tops)
    {
        var distinct = new List<Ascent>();
        foreach (var top in tops.Where(top => double.IsFinite(top.Value)).OrderByDescending(top => top.Value))
        {
            if (distinct is not [.., var last] || last.Value - top.Value > SameHeight)
            {
                distinct.Add(top);
            }
            else if (top.IsLevel && !last.IsLevel)
            {
                distinct[^1] = top;
            }
        }

        return distinct;
    }

    private bool HasShapeOnBound(Ascent top) => Newton.VariablesOnBounds(exact, top.At).Intersect(shapes).Any();

    // Spikes on bounds are many, and must not crowd out the peaks inside.
    private IEnumerable<Ascent> Finalists()
    {
        var tops = Highest(
            model.Starts(data).Select(start => Newton.Climb(rough, start, data.Cancellation, RoughSteps))
        );
        var inside = tops.Where(top => !Newton.VariablesOnBounds(rough, top.At).Any());
        return tops.Take(MostFinalists / 2).Union(inside).Take(MostFinalists);
    }

    /// <summary>Null if the top is flat, or is on any bound but that of one shape.</summary>
    private PairPeak? PeakAt(Ascent top)
    {
        var at = model.InOrder(top.At);
        var lifetime = (CompositeLifetime)model.HazardAt(at)!.Lifetime;
        switch (Newton.VariablesOnBounds(exact, at).ToList())
        {
            case [] when Newton.At(exact, at) is { } peak:
                return new PairPeak(
                    new Estimate(model, exact, peak),
                    model.PartName,
                    lifetime,
                    data,
                    partOnBound: null
                );
            case [var held] when shapes.Contains(held):
                var others = new HeldLikelihood(exact, held, at[held]);
                if (Newton.At(others, others.Without(at)) is not { } onBound)
                {
                    return null;
                }

                var estimate = new Estimate(model, others, onBound) { OnBound = model.Parameters[held].Name };
                return new PairPeak(estimate, model.PartName, lifetime, data, Array.IndexOf(shapes, held));
            default:
                return null;
        }
    }
}
