using Warrantor.Files.Scenarios;
using Warrantor.Reports;
using Warrantor.Uncertainty;

namespace Warrantor.Studies;

/// <summary>A result, with its description for people made only if someone will read it.</summary>
internal sealed record Answer(StudyResult Result, Func<Report> Describe)
{
    public Comparison? Comparison { get; init; }

    public IReadOnlyList<Effect>? Sensitivity { get; init; }

    public OutcomeRange? Uncertainty { get; init; }

    public string? Currency { get; init; }

    public IEnumerable<ReportInput> Inputs { get; init; } = [];

    /// <summary>For a study of field data, what it takes to run it again.</summary>
    public SavedAnalysis? Analysis { get; init; }

    /// <summary>Writes a file that is no report, given its name, and returns a line on how to use it.</summary>
    public Func<string, Stream, string>? Export { get; init; }

    /// <summary>The description with all that produced it, for a file or a page.</summary>
    public Report Document() => Describe() with { Inputs = [.. Inputs] };

    /// <summary>With more warnings ahead of its own, in the result and in the report.</summary>
    public Answer Warning(params IReadOnlyList<string> warnings)
    {
        var result = Result with { Warnings = [.. warnings, .. Result.Warnings] };
        return this with { Result = result, Describe = () => Describe() with { Result = result } };
    }

    /// <summary>Says first and last that the scenario has figures of an example, if it has.</summary>
    public Answer Admitting(ScenarioFile scenario)
    {
        if (scenario.BorrowedKeys is not [_, ..] keys)
        {
            return this;
        }

        var figures = keys.Count == 1 ? "1 figure" : $"{Value.Count(keys.Count)} figures";
        Report Prefaced(Report report) =>
            report with
            {
                Recommendation = $"This rests on {figures} from an example. {report.Recommendation}",
            };
        var prefaced = this with { Describe = () => Prefaced(Describe()) };
        return prefaced.Warning(Borrowed.Warning([.. keys.Select(scenario.LabelOf)]));
    }
}
