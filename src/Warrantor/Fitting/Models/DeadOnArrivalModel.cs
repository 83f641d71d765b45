using Warrantor.Claims;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// A fraction of the units fails before the first age that the data can tell from 0. No Weibull can be fitted to those
/// units, so a short exponential stands for them. The coordinates are the fraction's logit, then any Weibull's of the
/// rest.
/// </summary>
internal sealed class DeadOnArrivalModel : FailureModel
{
    // All but 2e-9 of the stand-in then fails within the first span.
    private const double LivesInFirstSpan = 20;
    private const double FurthestLogit = 25;
    private const int FewestFailures = 3;

    // Failures can be called early only if units were watched for some times as long.
    private const double SpansSeen = 3;

    private readonly FailureModel named;
    private readonly double firstAge;
    private readonly double share;
    private readonly bool othersFail;

    private DeadOnArrivalModel(FailureModel named, double firstAge, double share, bool othersFail)
    {
        this.named = named;
        this.firstAge = firstAge;
        this.share = share;
        this.othersFail = othersFail;
        Parameter[] ofOthers = othersFail ? [Parameter.Positive("scale_2"), Parameter.Positive("shape_2")] : [];
        Parameters = [Parameter.Share("fraction"), .. ofOthers];
    }

    public override string Name => named.Name;

    public override DataKinds Suits => DataKinds.FirstFailures;

    public override IReadOnlyList<Parameter> Parameters { get; }

    public override bool HasOnePeak => false;

    public override double DoubtPastData => named.DoubtPastData;

    /// <summary>Null unless some failures are known only to have come by a first age, and this has a peak.</summary>
    /// <param name="named">The defective model, or the mixture, of which this is a limit.</param>
    /// <param name="data">The data.</param>
    public static Estimate? TryFit(FailureModel named, FitData data)
    {
        var (span, count) = FirstSpan(data.Tallies);
        if (count < FewestFailures || data.Tallies.OldestAge < SpansSeen * span)
        {
            return null;
        }

        var model = new DeadOnArrivalModel(named, span, count / data.Seen.Units, othersFail: named is MixtureModel);
        var likelihood = model.LikelihoodOf(data);
        var note =
            Text.Of($"The data show only that this fraction fails by age {span:G3}, as units dead on arrival do. ")
            + "Its scale and shape stand for that, and were not fitted.";
        return model.Climb(likelihood, data).MaxBy(peak => peak.Value) is { } best
            ? new Estimate(model, likelihood, best) { Note = note }
            : null;
    }

    public override IModelLikelihood LikelihoodOf(FitData data) => new Likelihood(this, data.Terms);

    // The early failures flatten the plain Weibull, so the rest may be a good deal steeper.
    public override IEnumerable<double[]> Starts(FitData data)
    {
        var logit = Transform.Logit.ToLine(Math.Min(share, 0.5));
        var (logHazard, shape, _) = data.RoughWeibull;
        return othersFail
            ?
            [
                [logit, logHazard, Math.Log(shape)],
                [logit, logHazard - 2, Math.Log(2 * shape)],
            ]
            :
            [
                [logit],
            ];
    }

    public override IReadOnlyList<LawDraw> Draws(Estimate estimate, int count, ulong key, RunOptions run)
    {
        var draws = base.Draws(estimate, count, key, run);
        return othersFail
            ? draws
            : UnseenHazard.AddTo(draws, estimate.Law.Lifetime, ((Likelihood)estimate.Likelihood).Terms, key);
    }

    private static (double End, double Failures) FirstSpan(Tallies tallies) =>
        tallies
            .Between.Where(span => span.Key.From == 0)
            .Select(span => (span.Key.To, span.Value))
            .DefaultIfEmpty()
            .Min();

    private sealed class Likelihood(DeadOnArrivalModel model, AgeTerms terms) : IModelLikelihood
    {
        // Wide enough that the rounding of a long sum does not show in differences of these differences.
        private const double Step = 1e-4;

        private readonly WeibullLifetime instant = new(model.firstAge / terms.Unit / LivesInFirstSpan, 1);

        public AgeTerms Terms => terms;

        public long Cost => terms.Size;

        public double Value(double[] at) => LogLikelihood.Of(terms, LifetimeAt(at));

        public double[] Gradient(double[] at) =>
            Spans.Tabulate(at.Length, i =>
                (Value(Newton.Moved(at, i, Step)) - Value(Newton.Moved(at, i, -Step))) / (2 * Step)
            );

        public FailureLaw? LawAt(double[] at) =>
            LifetimeAt(at) is { } lifetime ? new(lifetime.Scaled(terms.Unit)) : null;

        private Lifetime? LifetimeAt(double[] at)
        {
            var fraction = LogSpace.Logistic(at[0]);
            return Math.Abs(at[0]) > FurthestLogit ? null
                : !model.othersFail ? new DefectiveLifetime(instant, fraction)
                : WeibullModel.Instance.HazardAt(at.AsSpan(1))?.Lifetime is WeibullLifetime others
                    ? new MixtureLifetime(fraction, instant, others)
                : null;
        }
    }
}
