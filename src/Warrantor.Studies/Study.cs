using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Inputs;
using Warrantor.Maintenance;
using Warrantor.Monitoring;
using Warrantor.Planning;
using Warrantor.Pricing;
using Warrantor.Reports;
using Warrantor.Reports.Describing;
using Warrantor.Resale;
using Warrantor.Uncertainty.Problems;

namespace Warrantor.Studies;

/// <summary>The options of every report.</summary>
internal sealed record ReportOptions : IHasRules
{
    private const int LongestCurrency = 12;

    /// <summary>The currency that amounts are in, such as EUR. It labels them, and converts nothing.</summary>
    public string? Currency { get; init; }

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        Currency?.Trim().Length is 0 or > LongestCurrency
            ? [new("currency", "must be a currency's code or sign, such as EUR")]
            : [];
}

/// <summary>One kind of question. Commands, options and schemas all come from <see cref="All"/>.</summary>
internal abstract class Study(string name, string question)
{
    public static IReadOnlyList<Study> All { get; } =
    [
        new ScenarioStudy<PlanScenario, PlanOptions, PlanResult>(
            "plan",
            "What price, warranties, repair mix and spare-part lots earn the most?",
            Planner.Plan,
            PlanReport.Describe,
            (result, _, run) => new PlanProblem(result, run)
        ),
        new ReviewStudy(),
        new InspectStudy(),
        new DataStudy<FitOptions, FitResult>("fit", "How does this product fail?", Fitter.Fit, FitReport.Describe),
        new DataStudy<ForecastOptions, ForecastResult>(
            "forecast",
            "How many claims are coming, and what should be reserved?",
            Forecaster.Forecast,
            (result, _) => ForecastReport.Describe(result)
        ),
        new DataStudy<MonitorOptions, MonitorResult>(
            "monitor",
            "What is going wrong, and what will it cost?",
            ClaimMonitor.Monitor,
            (result, _) => MonitorReport.Describe(result)
        )
        {
            Layouts = "Sales and claims, or Nevada charts",
            Export = new(
                AffectedList.Extension,
                "Also writes this report (.html, .xlsx, .json) or a list of the units affected (.csv). May be "
                    + "repeated.",
                AffectedList.Write
            ),
        },
        new ScenarioStudy<PriceScenario, NoOptions, PriceResult>(
            "price",
            "What does this warranty cost, and what will buyers pay for it?",
            (scenario, _, run) => Pricer.Price(scenario, run),
            PriceReport.Describe,
            (result, _, run) => new PriceProblem(result, run)
        ),
        new ScenarioStudy<ResaleScenario, NoOptions, ResaleResult>(
            "resale",
            "How far should a used unit be upgraded, and on what warranty and margins?",
            (scenario, _, run) => ResaleMarket.Solve(scenario, run),
            ResaleReport.Describe,
            (result, _, run) => new ResaleProblem(result, run)
        ),
        new ScenarioStudy<MaintainScenario, MaintainOptions, MaintainResult>(
            "maintain",
            "What should be repaired in this break, and under which contract?",
            Maintainer.Plan,
            (result, _) => MaintainReport.Describe(result),
            (result, options, run) => new MaintenanceProblem(result, options, run)
        ),
        new SweepStudy(),
    ];

    public string Name => name;

    public string Question => question;

    /// <summary>What the command takes as its argument.</summary>
    public abstract (string Name, string Description) Input { get; }

    /// <summary>The records whose properties are this study's options.</summary>
    public IReadOnlyList<Type> OptionTypes => [.. OwnOptionTypes.Union([typeof(ReportOptions)])];

    public virtual IEnumerable<InputKey> Options => OptionTypes.SelectMany(InputKey.Of);

    /// <summary>Records of other studies' options, which this one accepts and does not use.</summary>
    public virtual IReadOnlyList<Type> IdleOptionTypes => [];

    /// <summary>The endings of the files that <see cref="Answer.Export"/> writes in place of a report.</summary>
    public virtual IReadOnlyList<string> ExportExtensions => [];

    public virtual string OutputHelp => $"Also writes a file: {OutputFormats.Extensions}. May be repeated.";

    protected abstract IReadOnlyList<Type> OwnOptionTypes { get; }

    /// <summary>The file that a command writes when it is given none to write. Most write none.</summary>
    public virtual string? UsualOutput(Answer answer) => null;

    public bool Exports(string path) =>
        ExportExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public virtual Answer Run(Request request)
    {
        var currency = request.Read<ReportOptions>().Currency?.Trim();
        var answer = Solve(request);
        return currency is null
            ? answer
            : answer with
            {
                Currency = currency,
                Describe = () => new InCurrency(currency).Label(answer.Describe()),
            };
    }

    protected abstract Answer Solve(Request request);
}
