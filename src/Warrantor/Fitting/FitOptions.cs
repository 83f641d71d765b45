using Warrantor.Claims;
using Warrantor.Fitting.Models;
using Warrantor.Inputs;

namespace Warrantor.Fitting;

/// <summary>How field data are fitted.</summary>
public record FitOptions : IHasRules
{
    /// <summary>
    /// The one model to use: exponential, weibull, lognormal, gamma, loglogistic or weibull-defective for first
    /// failures; power-law, renewal, kijima-1 or kijima-2 for repairs. By default all that suit the data are ranked,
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

    /// <summary>How late reports are. <see cref="ShownTerms"/> sets it.</summary>
    internal ReportDelays Delays { get; init; } = ReportDelays.None;

    /// <summary>Whether the warranty was not given, but taken from where the claims stop.</summary>
    internal bool IsWarrantyShown { get; init; }

    /// <summary>The models that a study takes besides the lifetimes.</summary>
    internal virtual IEnumerable<string> OtherModels => [];

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        string[] models = [.. ModelRegistry.Names, .. OtherModels];
        if (Model is not null && !models.Contains(Model))
        {
            yield return new("model", $"is '{Model}', but must be one of {string.Join(", ", models)}");
        }
    }
}
