namespace Warrantor;

/// <summary>What every study's result has.</summary>
public abstract record StudyResult
{
    internal StudyResult(string kind) => Kind = kind;

    /// <summary>The study's name, such as <c>plan</c>.</summary>
    public string Kind { get; }

    /// <summary>How the result was obtained, in a sentence.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>What a reader must know before acting on the result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// The rates used, for a year. Null if the study used none but 0, or does not know its unit of time.
    /// </summary>
    public YearlyRates? YearlyRates { get; internal init; }
}
