using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Reports;

namespace Warrantor.Cli.Studies;

/// <summary>The options of every study that reads a scenario.</summary>
internal sealed record ScenarioOptions
{
    /// <summary>Overrides a scenario value by dotted path, as KEY=VALUE: decisions.price=255. May be repeated.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>Sets the answer beside that of another scenario file, such as today's policy.</summary>
    public string? Compare { get; init; }
}

internal sealed record NoOptions;

/// <summary>A study whose input is a scenario file.</summary>
internal abstract class ScenarioStudy(string name, string question) : Study(name, question)
{
    public abstract Type ScenarioType { get; }

    public override (string Name, string Description) Input => ("scenario", "A YAML or JSON scenario file.");

    public override Answer Run(Request request)
    {
        if (request.Paths.Count > 1)
        {
            throw new BadInputException(new Place(request.Paths[1]), $"{Name} takes one scenario; --compare sets a second beside it");
        }

        var options = request.Read<ScenarioOptions>();
        var scenario = ScenarioFile.Load(request.Files, request.Paths[0], request.Cancellation).With(options.Set.Select(change => Override.Parse(change)));
        var solve = Prepare(scenario, request);
        if (options.Compare is not { } path)
        {
            return solve();
        }

        var solveOther = Prepare(ScenarioFile.Load(request.Files, path, request.Cancellation), request);
        var (report, comparison) = Comparison.Of(solve().Describe(), solveOther().Describe(), Path.GetFileName(path));
        return new(report.Result, () => report) { Comparison = comparison };
    }

    /// <summary>Checks the scenario now, and returns the work of answering it.</summary>
    public abstract Func<Answer> Prepare(ScenarioFile file, Request request);
}

internal sealed class ScenarioStudy<TScenario, TOptions, TResult>(
    string name, string question, Func<TScenario, TOptions, RunOptions, TResult> solve, Func<TResult, Report> describe) : ScenarioStudy(name, question)
    where TResult : StudyResult
{
    public override Type ScenarioType => typeof(TScenario);

    public override IReadOnlyList<Type> OptionTypes => [typeof(ScenarioOptions), typeof(TOptions), typeof(RunOptions)];

    public override Func<Answer> Prepare(ScenarioFile file, Request request)
    {
        var (options, run) = (request.Read<TOptions>(), request.Run);
        var (scenario, warnings) = file.Bind(Name, ScenarioType);
        return () =>
        {
            try
            {
                StudyResult found = solve((TScenario)scenario, options, run);
                var result = (TResult)(found with { Warnings = [.. found.Warnings, .. warnings] });
                return new(result, () => describe(result));
            }
            catch (InvalidInputException error)
            {
                throw file.Explain(error);
            }
        };
    }
}
