using Warrantor.Claims;
using Warrantor.Fitting.Models;
using Warrantor.Inputs;

namespace Warrantor.Fitting;

/// <summary>How field data are fitted.</summary>
public record FitOptions : IHasRules
{
    private const int MostAges = 100;

    /// <summary>
    /// The one model to use: exponential, weibull, lognormal, gamma, loglogistic, gompertz, weibull-defective or
    /// weibull-mixture for first failures; power-law, renewal, kijima-1 or kijima-2 for repairs; weibull-bathtub for
    /// either. By default all that suit the data are ranked,
    /// and a forecast from dated data uses claim-rates.
    /// </summary>
    public string? Model { get; init; }

    /// <summary>
    /// The warranty's length, in the data's unit of time. Units are observed to this age at most. By default, a round
    /// age at which claims stop dead.
    /// </summary>
    [Allowed(0, AboveMin = true)]
    public double? Warranty { get; init; }

    /// <summary>The mean time from a failure to its report, for claims that have no date of report.</summary>
    [Allowed(0)]
    public double? ReportLag { get; init; }

    /// <summary>The probability that an interval is meant to cover.</summary>
    [Allowed(0.01, 0.999)]
    public double Level { get; init; } = 0.9;

    /// <summary>
    /// A shape that is known, as shape=2, for data with few failures or none. A lognormal's is sigma.
    /// </summary>
    public string? Fix { get; init; }

    /// <summary>
    /// Ages by which to give the chance of failure, with likelihood-ratio bounds, separated by commas.
    /// </summary>
    [Allowed(0, AboveMin = true)]
    [NotInherited]
    public IReadOnlyList<double> At { get; init; } = [];

    /// <summary>
    /// A column that lengthens or shortens a unit's life: COLUMN, log:COLUMN, arrhenius:COLUMN for °C, or
    /// category:COLUMN for codes. May be repeated.
    /// </summary>
    [NotInherited]
    public IReadOnlyList<string> Covariate { get; init; } = [];

    /// <summary>
    /// A covariate's value at which to predict, as load=12. By default its mean or baseline. May be repeated.
    /// </summary>
    [NotInherited]
    public IReadOnlyList<string> Given { get; init; } = [];

    /// <summary>The covariates, once they have been found in the data.</summary>
    internal IReadOnlyList<CovariateColumn> Covariates { get; init; } = [];

    /// <summary>How late reports are. <see cref="ShownTerms"/> sets it.</summary>
    internal ReportDelays Delays { get; init; } = ReportDelays.None;

    /// <summary>Whether the warranty was not given, but taken from where the claims stop.</summary>
    internal bool IsWarrantyShown { get; init; }

    /// <summary>The models that a study takes besides the lifetimes.</summary>
    internal virtual IEnumerable<string> OtherModels => [];

    IEnumerable<InputProblem> IHasRules.BrokenRules() => BrokenRules();

    private protected virtual IEnumerable<InputProblem> BrokenRules()
    {
        string[] models = [.. ModelRegistry.Names, .. OtherModels];
        if (Model is not null && !models.Contains(Model))
        {
            yield return new("model", $"is '{Model}', but must be one of {string.Join(", ", models)}");
        }

        if (Fix is not null && KnownValue.Parse(Fix) is null)
        {
            yield return new("fix", $"is {Spelling.Quote(Fix)}, but must be a name and a number, such as shape=2");
        }

        if (At.Count > MostAges)
        {
            yield return new("at", Text.Of($"has {At.Count:N0} ages, and {MostAges} is the limit"));
        }

        foreach (var problem in CovariateRules.Broken(Covariate, Given))
        {
            yield return problem;
        }
    }
}
