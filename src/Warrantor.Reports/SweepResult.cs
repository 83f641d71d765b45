using Warrantor.Reports.Rendering;

namespace Warrantor.Reports;

/// <summary>A key of a scenario, and the values that it takes: numbers, or words as they were written.</summary>
internal sealed record SweepAxis(string Key, IReadOnlyList<object> Values);

/// <summary>One run: its values by key, and its result or why it has none.</summary>
internal sealed record SweepRun(IReadOnlyDictionary<string, object> Values, StoredJson? Result, string? Error)
{
    internal IReadOnlyList<Figure> Headlines { get; init; } = [];

    internal IReadOnlyList<string> Warnings { get; init; } = [];

    internal YearlyRates? Rates { get; init; }
}

/// <summary>A study run over a grid of values, with the last key changing fastest.</summary>
internal sealed record SweepResult(string Study, IReadOnlyList<SweepAxis> Axes, IReadOnlyList<SweepRun> Runs)
    : StudyResult("sweep");
