using Warrantor.Claims;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// A Weibull under repairs that leave a share q of the age gained since the last (rule 1), or of all the age (rule 2).
/// The coordinates are the Weibull's, then the logit of q.
/// </summary>
internal sealed class KijimaModel(int kijima) : FailureModel
{
    private const string RepairLevel = "q";

    // Another peak within this of the best log-likelihood is about as well supported.
    private const double NearlyAsHigh = 2;

    public override string Name => Text.Of($"kijima-{kijima}");

    public override DataKinds Suits => DataKinds.WholeHistories;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [.. Weibull.Parameters, Parameter.Share(RepairLevel)];

    public override bool RepairsTakeOffAge => true;

    public override bool HasOnePeak => false;

    private static WeibullModel Weibull => WeibullModel.Instance;

    public override IModelLikelihood LikelihoodOf(FitData data) => new Likelihood(data.VirtualAges(kijima), kijima);

    /// <summary>Each start is a peak already. One on a bound of q has an infinite logit.</summary>
    public override IEnumerable<double[]> Starts(FitData data)
    {
        var ages = data.VirtualAges(kijima);
        foreach (var level in new RepairLevelScan(ages).Peaks())
        {
            yield return [.. new WeibullProfile(ages.At(level)).Best().Coordinates, Transform.Logit.ToLine(level)];
        }
    }

    public override IReadOnlyDictionary<string, double> ValuesOf(FailureLaw law) =>
        new Dictionary<string, double>(law.Lifetime.Parameters) { [RepairLevel] = law.RepairLevel };

    public override Estimate Fit(FitData data)
    {
        var likelihood = LikelihoodOf(data);
        var peaks = Starts(data).ToList();
        var best = peaks.FirstOrDefault() ?? throw NoPeak();
        var estimate = double.IsFinite(best[^1])
            ? new Estimate(this, likelihood, Newton.At(likelihood, best) ?? throw NoPeak())
            : OnBound(data, LevelAt(best));

        var rival = peaks.Skip(1).FirstOrDefault(at => likelihood.Value(at) > estimate.Peak.Value - NearlyAsHigh);
        return rival is null ? estimate : estimate with { Note = $"{estimate.Note} {RivalNote(rival)}".Trim() };
    }

    public override string? WarningAsRival(Estimate estimate, Observations seen) =>
        estimate.OnBound is null ? null : $"{Name}: {estimate.Note}";

    private static double LevelAt(double[] at) => Transform.Logit.FromLine(at[^1]);

    private static string BoundNote(double level) =>
        $"q is on its bound of {(level == 0 ? "0, which is renewal" : "1, which is the power law")}.";

    private static string RivalNote(double[] at) =>
        Text.Of($"The likelihood has another peak, nearly as high, at q = {LevelAt(at):G3}.");

    private Estimate OnBound(FitData data, double level)
    {
        var terms = data.VirtualAges(kijima).At(level);
        var likelihood = new LifetimeLikelihood(Weibull, terms, lifetime => new(lifetime, kijima, level));
        var weibull = new WeibullProfile(terms).Best();
        var peak = weibull.IsPeak ? Newton.At(likelihood, weibull.Coordinates) : null;
        return new(this, likelihood, peak ?? throw NoPeak()) { OnBound = RepairLevel, Note = BoundNote(level) };
    }

    private sealed class Likelihood(VirtualAges ages, int kijima) : IModelLikelihood
    {
        // Each new q takes a pass over the histories, which costs about this many terms for each age.
        private const int TermsPerAge = 10;

        public long Cost => TermsPerAge * (ages.Log.Failures + ages.Log.HistoryCount);

        public double Value(double[] at) => LogLikelihood.Of(ages.At(LevelAt(at)), HazardAt(at)?.Lifetime);

        public double[] Gradient(double[] at)
        {
            var level = LevelAt(at);
            var hazard = HazardAt(at);
            var perLevel = hazard is null ? double.NaN : PerLevel(hazard, ages.DriftAt(level));
            var ofWeibull = LogLikelihood.Gradient(ages.At(level), hazard, Weibull.Parameters.Count);
            return [.. ofWeibull, perLevel * Transform.Logit.Slope(level)];
        }

        public FailureLaw? LawAt(double[] at) =>
            HazardAt(at) is { } hazard ? new(hazard.Lifetime.Scaled(ages.Unit), kijima, LevelAt(at)) : null;

        private static IHazard? HazardAt(double[] at) => Weibull.HazardAt(at.AsSpan(..^1));

        // q moves the likelihood only by moving the virtual ages.
        private static double PerLevel(IHazard hazard, AgeDrift drift)
        {
            var unused = new double[Weibull.Parameters.Count];
            var ofFailures = drift.Failures.Weight * hazard.LogHazard(drift.Failures.Age, unused).PerLogAge;
            var ofExits = drift.Exits.Sum(exit => exit.Weight * hazard.CumulativeHazard(exit.Age, unused).PerLogAge);
            return ofFailures - ofExits;
        }
    }
}
