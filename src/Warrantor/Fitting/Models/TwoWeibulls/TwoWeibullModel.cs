namespace Warrantor.Fitting.Models;

/// <summary>
/// A model of two Weibulls. Its likelihood has many peaks, and most starts miss the best, so it gives many starts: the
/// likeliest few first. Its last four coordinates are those of its <see cref="WeibullPart"/>s.
/// </summary>
internal abstract class TwoWeibullModel : LifetimeModel
{
    /// <summary>Starts match the data at the age by which this share of the failures has come.</summary>
    protected const double LateShare = 0.97;

    public override bool HasOnePeak => false;

    public override bool IsChallenger => true;

    /// <summary>What each Weibull is, in a sentence.</summary>
    public abstract string PartName { get; }

    /// <summary>The same law, with its Weibulls in the order in which results give them.</summary>
    public abstract double[] InOrder(double[] at);

    public override Estimate Fit(FitData data) => new PeakSearch(this, data).Best();

    public override bool MayReach(double logLikelihood, FitData data) =>
        new PeakSearch(this, data).MayReach(logLikelihood);
}
