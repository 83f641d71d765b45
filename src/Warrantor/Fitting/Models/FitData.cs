using System.Collections.Concurrent;
using Warrantor.Claims;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Models;

/// <summary>One set of data, with the work that the models fitted to it share. Any thread may use it.</summary>
internal sealed class FitData
{
    private const int CoarseCells = 32;

    // So few terms are as quick as the coarse table's.
    private const int FewTerms = 150;

    private readonly Lazy<AgeTerms> terms;
    private readonly Lazy<RoughWeibull> roughWeibull;
    private readonly Lazy<RiskTable> coarse;
    private readonly Lazy<AgeTerms> coarseTerms;
    private readonly ConcurrentDictionary<int, Lazy<VirtualAges>> virtualAges = [];
    private readonly ConcurrentDictionary<FailureModel, Lazy<Estimate>> estimates = [];

    /// <param name="seen">The data.</param>
    /// <param name="cancellation">Stops a search.</param>
    /// <param name="adjusted">Ages to take in place of the data's own.</param>
    public FitData(Observations seen, CancellationToken cancellation, Tallies? adjusted = null)
    {
        Seen = seen;
        Tallies = adjusted ?? seen.Tallies;
        Cancellation = cancellation;
        terms = new(() => AgeTerms.Of(Tallies));
        roughWeibull = new(() => new WeibullProfile(Terms).Best());
        coarse = new(() => new RiskTable(Tallies, CoarseCells, spreadBy: RoughLifetime()));
        coarseTerms = new(() => Terms.Size <= FewTerms ? Terms : AgeTerms.Of(coarse.Value, Terms.Unit));
    }

    public Observations Seen { get; }

    public Tallies Tallies { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The ages, and spans of ages, at which there are failures.</summary>
    public int DistinctFailureAges => Tallies.Failed.Length + Tallies.Between.Count;

    /// <summary>Terms that are nearly the data's, and few enough to search from many starts.</summary>
    public AgeTerms CoarseTerms => coarseTerms.Value;

    /// <summary>The data as a hazard that depends on age alone sees them.</summary>
    public AgeTerms Terms => terms.Value;

    /// <summary>A Weibull found with no search, from which searches start.</summary>
    public RoughWeibull RoughWeibull => roughWeibull.Value;

    /// <summary>Where this share of the failures has come, with the age in the unit of the terms.</summary>
    public ShownHazard AtShareOfFailures(double share)
    {
        var shown = coarse.Value.AtShareOfFailures(share);
        return shown with { Age = shown.Age / Terms.Unit };
    }

    /// <summary>The data under one of Kijima's two rules. They must be whole histories.</summary>
    public VirtualAges VirtualAges(int kijima) =>
        virtualAges.GetOrAdd(kijima, _ => new(() => new VirtualAges(Seen.Log!, kijima, Cancellation))).Value;

    /// <summary>Fits a model once, however many others start from it.</summary>
    /// <exception cref="NoAnswerException">It has no peak.</exception>
    public Estimate EstimateOf(FailureModel model) => estimates.GetOrAdd(model, _ => new(() => model.Fit(this))).Value;

    private Lifetime RoughLifetime() =>
        (WeibullModel.Instance.HazardAt(RoughWeibull.Coordinates)?.Lifetime ?? Lifetime.Exponential(1)).Scaled(
            Terms.Unit
        );
}
