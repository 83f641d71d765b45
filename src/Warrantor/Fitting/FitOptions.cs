using Warrantor.Inputs;

namespace Warrantor.Fitting;

/// <summary>How field data are fitted.</summary>
public record FitOptions : IHasRules
{
    /// <summary>The one model to use: exponential, weibull, lognormal, gamma, loglogistic or weibull-defective for first failures; power-law, renewal, kijima-1 or kijima-2 for repairs. By default all that suit the data are ranked.</summary>
    public string? Model { get; init; }

    /// <summary>The warranty's length, in the data's unit of time. Units are observed to this age at most.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Warranty { get; init; }

    /// <summary>The probability that an interval is meant to cover.</summary>
    [Allowed(0.01, 0.999)]
    public double Level { get; init; } = 0.9;

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        string[] models = [.. ModelRanking.FirstFailureModels, .. ModelRanking.RepairModels];
        if (Model is not null && !models.Contains(Model))
        {
            yield return new("model", $"is '{Model}', but must be one of {string.Join(", ", models)}");
        }
    }
}
