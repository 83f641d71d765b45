using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// F = fraction·F₀: only some units can fail, and those follow a baseline. The coordinates are the baseline's, with
/// ln H(1) that of all units, and then the logit of the share of the survivors at age 1 that can still fail.
/// </summary>
/// <param name="baseline">The law of the units that can fail.</param>
/// <param name="baselineTitle">Its name in a sentence.</param>
internal sealed class DefectiveModel(ShapedModel baseline, string baselineTitle) : LifetimeModel
{
    private const string Fraction = "fraction";

    // Past the highest logit, the model is its baseline.
    private const double LowestLogit = -25;
    private const double HighestLogit = 9;
    private const double LogitNearBound = 6;

    // Gains in the log-likelihood: one that is more than rounding, and one that shows the bound to be no peak.
    private const double LeastGain = 1e-7;
    private const double ClearGain = 1e-3;

    public override string Name => $"{baseline.Name}-defective";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [.. baseline.Parameters, Parameter.Share(Fraction) with { Range = new(LowestLogit, HighestLogit) }];

    public override bool HasOnePeak => false;

    // A lull in the failures lets it win narrowly, and it then says that none will follow. This is odds of 1 to 20.
    public override double DoubtPastData => 6;

    private string BoundNote => $"The fraction is on its bound of 1, which is the plain {baselineTitle}.";

    // About as many survivors can still fail as have failed, or several times as many, or most of them.
    public override IEnumerable<double[]> Starts(FitData data)
    {
        var whole = data.EstimateOf(baseline).Peak.At;
        var logHazard = whole[0];
        return
        [
            [.. whole, Math.Min(logHazard, -1)],
            [.. whole, Math.Min(logHazard + 2, 0)],
            [.. whole, 2],
        ];
    }

    public override IHazard? HazardAt(ReadOnlySpan<double> at)
    {
        if (at[^1] is not (> LowestLogit - 1 and < HighestLogit + 1))
        {
            return null;
        }

        var split = new Split(Math.Exp(at[0]), Transform.Logit.FromLine(at[^1]));
        var weak = baseline.HazardAt([Math.Log(split.WeakHazard), .. at[1..^1]]);
        return weak is null ? null : new Hazard(weak, split);
    }

    public override Estimate Fit(FitData data)
    {
        if (data.DistinctFailureAges < Parameters.Count)
        {
            return (data.DistinctFailureAges == 1 ? DeadOnArrivalModel.TryFit(this, data) : null)
                ?? throw new NoAnswerException("its three parameters need failures at three ages or more");
        }

        var whole = data.EstimateOf(baseline).Peak;
        var likelihood = LikelihoodOf(data);
        var best = Climb(likelihood, data).MaxBy(peak => peak.Value);
        if (best?.Value > whole.Value + LeastGain)
        {
            return new(this, likelihood, best);
        }

        // The bound is the peak only if the likelihood falls on leaving it.
        if (likelihood.Value([.. whole.At, LogitNearBound]) > whole.Value + ClearGain)
        {
            throw NoPeak();
        }

        var onBound = new LifetimeLikelihood(baseline, data.Terms, weak => new(new DefectiveLifetime(weak, 1)));
        return new(this, onBound, whole) { OnBound = Fraction, Note = BoundNote };
    }

    public override IReadOnlyList<LawDraw> Draws(Estimate estimate, int count, ulong key, RunOptions run)
    {
        var draws = base.Draws(estimate, count, key, run);
        return estimate is { OnBound: null, Likelihood: LifetimeLikelihood { Terms: var terms } }
            ? UnseenHazard.AddTo(draws, estimate.Law.Lifetime, terms, key)
            : draws;
    }

    /// <summary>The units at age 1, and how the fraction and the baseline move with the coordinates there.</summary>
    private sealed class Split
    {
        /// <param name="hazard">H(1) of all units.</param>
        /// <param name="share">The share of the survivors that can still fail.</param>
        public Split(double hazard, double share)
        {
            var failed = -LogSpace.ExpM1(-hazard);
            var stillWeak = (1 - failed) * share;
            var immune = (1 - failed) * (1 - share);
            Fraction = failed + stillWeak;
            FractionPerLogHazard = hazard * immune;
            FractionPerLogit = share * immune;

            // H₀(1) = ln(1 + odds), with odds = failed/stillWeak = (exp(H(1)) − 1)/share.
            WeakHazard = LogSpace.Log1P(failed / stillWeak);
            var perLogOdds = failed / Fraction / WeakHazard;
            LogWeakPerLogHazard = perLogOdds * hazard / failed;
            LogWeakPerLogit = -perLogOdds * (1 - share);
        }

        public double Fraction { get; }

        public double FractionPerLogHazard { get; }

        public double FractionPerLogit { get; }

        /// <summary>The baseline's H(1).</summary>
        public double WeakHazard { get; }

        public double LogWeakPerLogHazard { get; }

        public double LogWeakPerLogit { get; }
    }

    /// <summary>H = −ln(1 − fraction·F₀), and ln h = ln fraction + ln h₀ − H₀ + H.</summary>
    private sealed class Hazard(IHazard weak, Split split) : IHazard
    {
        public Lifetime Lifetime { get; } = new DefectiveLifetime(weak.Lifetime, split.Fraction);

        public AgeSlope CumulativeHazard(double age, Span<double> gradient)
        {
            var ofWeak = weak.CumulativeHazard(age, gradient[..^1]);
            var all = Among(ofWeak.Value);
            if (all.PerWeakHazard == 0)
            {
                // Every weak unit has failed, and the baseline's slopes may have overflowed.
                gradient.Clear();
                ofWeak = ofWeak with { PerLogAge = 0 };
            }

            Spans.Scale(gradient[..^1], all.PerWeakHazard);
            Chain(all.PerFraction, gradient);
            return new(all.Hazard, all.PerWeakHazard * ofWeak.PerLogAge);
        }

        public AgeSlope LogHazard(double age, Span<double> gradient)
        {
            Span<double> slopes = stackalloc double[gradient.Length - 1];
            var ofWeak = weak.CumulativeHazard(age, slopes);
            var logRate = weak.LogHazard(age, gradient[..^1]);
            var all = Among(ofWeak.Value);
            var perWeakHazard = all.PerWeakHazard - 1;
            Spans.AddScaled(gradient, slopes, perWeakHazard);
            Chain(all.PerFraction + (1 / split.Fraction), gradient);
            return new(
                Math.Log(split.Fraction) + logRate.Value - ofWeak.Value + all.Hazard,
                logRate.PerLogAge + (perWeakHazard * ofWeak.PerLogAge)
            );
        }

        /// <summary>H of all units, given H₀, with its derivatives in that and in the fraction.</summary>
        private (double Hazard, double PerWeakHazard, double PerFraction) Among(double weakHazard)
        {
            var weakFailed = -LogSpace.ExpM1(-weakHazard);
            var failed = split.Fraction * weakFailed;
            var stillWeak = split.Fraction * Math.Exp(-weakHazard);
            return (-LogSpace.Log1P(-failed), stillWeak / (1 - failed), weakFailed / (1 - failed));
        }

        /// <summary>Turns derivatives in the baseline's coordinates and in the fraction into the model's own.</summary>
        private void Chain(double perFraction, Span<double> gradient)
        {
            var perLogWeak = gradient[0];
            gradient[0] = (perLogWeak * split.LogWeakPerLogHazard) + (perFraction * split.FractionPerLogHazard);
            gradient[^1] = (perLogWeak * split.LogWeakPerLogit) + (perFraction * split.FractionPerLogit);
        }
    }
}
