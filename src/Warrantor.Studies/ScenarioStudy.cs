using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;
using Warrantor.Reports;
using Warrantor.Reports.Describing;
using Warrantor.Uncertainty;

namespace Warrantor.Studies;

/// <summary>The options of every command that reads a scenario.</summary>
internal record OverrideOptions
{
    /// <summary>
    /// Overrides a scenario value by dotted path, as KEY=VALUE: decisions.price=255. May be repeated.
    /// </summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    public ScenarioFile Load(Request request) =>
        ScenarioFile.Load(
            request.Files,
            request.Paths[0],
            request.Cancellation,
            Set.Select(change => Override.Parse(change))
        );
}

/// <summary>The options of a study of one scenario.</summary>
internal sealed record ScenarioOptions : OverrideOptions, IHasRules
{
    /// <summary>Sets the answer beside that of another scenario file, such as today's policy.</summary>
    public string? Compare { get; init; }

    /// <summary>Ranks the scenario's inputs by what moving each by 10 % does to the answer.</summary>
    public bool Sensitivity { get; init; }

    /// <summary>
    /// Draws a number evenly from a range, as KEY=LOW:HIGH, or a fitted lifetime from its fit, as lifetime. Says how
    /// firm the answer is, and what is worth learning. May be repeated.
    /// </summary>
    public IReadOnlyList<string> Uncertain { get; init; } = [];

    /// <summary>How many draws of the uncertain inputs to take. By default, as many as take a few seconds.</summary>
    [Allowed(2, 100_000)]
    public int? Draws { get; init; }

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        Draws is not null && Uncertain.Count == 0
            ? [new("draws", "has nothing to draw; add --uncertain KEY=LOW:HIGH, or leave it out")]
            : [];
}

internal sealed record NoOptions;

/// <summary>A study whose input is a scenario file.</summary>
internal abstract class ScenarioStudy(string name, string question) : Study(name, question)
{
    public abstract Type ScenarioType { get; }

    public override (string Name, string Description) Input => ("scenario", "A YAML or JSON scenario file.");

    protected override Answer Solve(Request request)
    {
        if (request.Paths.Count > 1)
        {
            throw new BadInputException(
                new Place(request.Paths[1]),
                $"{Name} takes one scenario; --compare sets a second beside it"
            );
        }

        var options = request.Read<ScenarioOptions>();
        var scenario = options.Load(request);
        var solve = Prepare(scenario, request);
        var other = options.Compare is { } path ? ScenarioFile.Load(request.Files, path, request.Cancellation) : null;
        var solveOther = other is null ? null : Prepare(other, request);
        var uncertain = new UncertainScenario(scenario, options.Uncertain, file =>
            file.Bind(Name, ScenarioType).Scenario
        );

        var answer = solve() with { Inputs = request.Inputs(scenario) };
        if (options.Uncertain.Count > 0)
        {
            answer = WithUncertainty(answer, uncertain, options, request);
        }

        if (solveOther is not null)
        {
            var (report, comparison) = Comparison.Of(
                answer.Describe(),
                solveOther().Admitting(other!).Describe(),
                Path.GetFileName(options.Compare!)
            );
            answer = answer with { Result = report.Result, Describe = () => report, Comparison = comparison };
        }

        if (options.Sensitivity)
        {
            var report = answer.Describe();
            var effects = new Sensitivity(this, scenario, request).Effects(report.Headlines[0]);
            answer = answer with { Describe = () => SensitivityReport.AddTo(report, effects), Sensitivity = effects };
        }

        return answer.Admitting(scenario);
    }

    /// <summary>Checks the scenario now, and returns the work of answering it.</summary>
    public abstract Func<Answer> Prepare(ScenarioFile file, Request request);

    protected abstract DecisionProblem ProblemOf(StudyResult result, Request request);

    private Answer WithUncertainty(Answer answer, UncertainScenario scenario, ScenarioOptions options, Request request)
    {
        var problem = ProblemOf(answer.Result, request);
        var draws = options.Draws ?? problem.UsualDraws;
        var found = problem.Analyse(scenario.Inputs(problem.Horizon), draws, request.Run);
        string[] ofComparison = options.Compare is null
            ? []
            : [$"The draws are of this scenario alone: {Path.GetFileName(options.Compare)} is taken as certain."];
        var result = answer.Result with
        {
            Method = Text.Of($"{answer.Result.Method} The uncertain inputs were drawn {draws:N0} times."),
            Warnings = [.. answer.Result.Warnings, .. scenario.Warnings, .. found.Warnings, .. ofComparison],
        };
        return answer with
        {
            Result = result,
            Describe = () => UncertaintyReport.AddTo(answer.Describe() with { Result = result }, found),
            Uncertainty = found,
        };
    }
}

internal sealed class ScenarioStudy<TScenario, TOptions, TResult>(
    string name,
    string question,
    Func<TScenario, TOptions, RunOptions, TResult> solve,
    Func<TResult, RunOptions, Report> describe,
    Func<TResult, TOptions, RunOptions, DecisionProblem> problemOf
) : ScenarioStudy(name, question)
    where TResult : StudyResult
{
    public override Type ScenarioType => typeof(TScenario);

    protected override IReadOnlyList<Type> OwnOptionTypes =>
        [typeof(ScenarioOptions), typeof(TOptions), typeof(RunOptions)];

    public override Func<Answer> Prepare(ScenarioFile file, Request request)
    {
        var options = request.Read<TOptions>();
        var run = request.Run;
        var (scenario, warnings) = file.Bind(Name, ScenarioType);
        return () =>
        {
            try
            {
                StudyResult found = solve((TScenario)scenario, options, run);
                var result = (TResult)(found with { Warnings = [.. found.Warnings, .. warnings] });
                return new(result, () => describe(result, run));
            }
            catch (InvalidInputException error)
            {
                throw file.Explain(error);
            }
        };
    }

    protected override DecisionProblem ProblemOf(StudyResult result, Request request) =>
        problemOf((TResult)result, request.Read<TOptions>(), request.Run);
}
