using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Models;

/// <summary>A peak of two Weibulls, with the failures on which each of them rests.</summary>
internal sealed class PairPeak
{
    // Fewer failures than this settle no Weibull.
    private const double FewFailures = 5;

    // A Weibull with most of its failures in the last fifth of the ages seen has only just begun to show.
    private const double LastAges = 0.8;
    private const double MostFailures = 0.7;

    private readonly string partName;
    private readonly int? partOnBound;
    private readonly double[] failures;
    private readonly bool onlyShowsLate;
    private readonly bool coverEnds;

    /// <param name="estimate">The peak.</param>
    /// <param name="partName">What each Weibull is, in a sentence.</param>
    /// <param name="lifetime">Its lifetime, in the unit of the data's terms.</param>
    /// <param name="data">The data.</param>
    /// <param name="partOnBound">The Weibull whose shape is on a bound, from 0.</param>
    public PairPeak(Estimate estimate, string partName, CompositeLifetime lifetime, FitData data, int? partOnBound)
    {
        Estimate = estimate;
        this.partName = partName;
        this.partOnBound = partOnBound;

        var terms = data.Terms;
        WeightedAge[] all = [.. terms.Failures, .. terms.MiddlesOfSpans()];
        double Explained(int part, double after) =>
            all.Where(each => each.Age > after).Sum(each => each.Weight * lifetime.ShareOf(part, each.Age));
        failures = [Explained(0, after: 0), Explained(1, after: 0)];

        var late = LastAges * data.Tallies.OldestAge / terms.Unit;
        onlyShowsLate = failures.Where((count, part) => Explained(part, late) > MostFailures * count).Any();
        coverEnds = data.Seen.Warranty is not null || data.Seen.View.HasOwnCover;
    }

    public Estimate Estimate { get; }

    public double Height => Estimate.Peak.Value;

    /// <summary>The failures of the Weibull whose shape is on a bound, or null if none is.</summary>
    public double? FailuresOnBound => partOnBound is { } part ? failures[part] : null;

    /// <summary>
    /// Whether one Weibull may be chance, or claims heaped on one age, or a rush of claims before cover ends.
    /// </summary>
    public bool IsFragile => failures.Min() < FewFailures || partOnBound is not null || (onlyShowsLate && coverEnds);

    public string? Note(bool hasRival) =>
        string.Join(' ', Notes(hasRival)) is { Length: > 0 } sentences ? sentences : null;

    private IEnumerable<string> Notes(bool hasRival)
    {
        if (Estimate.OnBound is { } shape)
        {
            yield return Text.Of($"{shape} is on its bound of {Estimate.Law.Lifetime.Parameters[shape]:G3}.");
        }

        if (failures.Min() < FewFailures)
        {
            yield return Text.Of($"One {partName} accounts for only {failures.Min():F1} failures, and may be chance.");
        }

        if (onlyShowsLate)
        {
            yield return $"One {partName} shows only at the oldest ages seen, and decides all that follows them. "
                + "A rush of claims before cover ends looks the same.";
        }

        if (hasRival)
        {
            yield return "The likelihood has another peak, nearly as high, so the parameters are less sure than "
                + "their intervals say.";
        }
    }
}
