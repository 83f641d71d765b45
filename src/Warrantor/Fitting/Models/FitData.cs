using System.Collections.Concurrent;
using Warrantor.Claims;
using Warrantor.Fitting.Likelihoods;

namespace Warrantor.Fitting.Models;

/// <summary>One set of data, with the work that the models fitted to it share. Any thread may use it.</summary>
internal sealed class FitData
{
    private readonly Lazy<AgeTerms> terms;
    private readonly Lazy<RoughWeibull> roughWeibull;
    private readonly ConcurrentDictionary<int, Lazy<VirtualAges>> virtualAges = [];
    private readonly ConcurrentDictionary<FailureModel, Lazy<Estimate>> estimates = [];

    public FitData(Observations seen, CancellationToken cancellation)
    {
        Seen = seen;
        Cancellation = cancellation;
        terms = new(() => AgeTerms.Of(seen.Tallies));
        roughWeibull = new(() => new WeibullProfile(Terms).Best());
    }

    public Observations Seen { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The data as a hazard that depends on age alone sees them.</summary>
    public AgeTerms Terms => terms.Value;

    /// <summary>A Weibull found with no search, from which searches start.</summary>
    public RoughWeibull RoughWeibull => roughWeibull.Value;

    /// <summary>The data under one of Kijima's two rules. They must be whole histories.</summary>
    public VirtualAges VirtualAges(int kijima) =>
        virtualAges.GetOrAdd(kijima, _ => new(() => new VirtualAges(Seen.Log!, kijima, Cancellation))).Value;

    /// <summary>Fits a model once, however many others start from it.</summary>
    /// <exception cref="NoAnswerException">It has no peak.</exception>
    public Estimate EstimateOf(FailureModel model) => estimates.GetOrAdd(model, _ => new(() => model.Fit(this))).Value;
}
