using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Files.Values;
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
using Warrantor.Uncertainty;
using Warrantor.Uncertainty.Problems;

namespace Warrantor.Studies;

/// <summary>What a study is asked, from a command line or anywhere else. Options are keyed like a scenario.</summary>
internal sealed record Request(IFileSource Files, IReadOnlyList<string> Paths, MapNode Options)
{
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>False if only the description will be read, so that a sweep need not keep each run's result.</summary>
    public bool WantsJson { get; init; } = true;

    /// <summary>True if the answer's <see cref="Answer.Export"/> will be called.</summary>
    public bool WantsExport { get; init; }

    public RunOptions Run => Read<RunOptions>() with { Progress = Progress, Cancellation = Cancellation };

    /// <summary>The files, the options and a scenario's values, as a report lists them.</summary>
    public IEnumerable<(string Name, Value Value)> Inputs(MapNode? scenario) =>
        Paths
            .Select(path => ("File", (Value)Path.GetFileName(Files.NameOf(path))))
            .Concat(
                Options
                    .Leaves()
                    .Select(leaf => ($"Option {leaf.Path.Split('.')[0].Replace('_', '-')}", Shown(leaf.Value)))
            )
            .Concat(scenario?.Leaves().Select(leaf => (leaf.Path, Shown(leaf.Value))) ?? []);

    /// <summary>The options that belong to one record.</summary>
    public T Read<T>(RateUnit? rateUnit = null, DateOrder? dateOrder = null)
    {
        var binder = new Binder([])
        {
            NamesKeys = false,
            RateUnit = rateUnit ?? RateUnit.Unknown,
            DateOrder = dateOrder,
        };
        return (T)binder.Bind(typeof(T), Options.Where(name => InputKey.Of(typeof(T)).Any(key => key.Name == name)));
    }

    private static Value Shown(ScalarNode value) => value.Number is { } number ? Value.Number(number, 10) : value.Text;
}

/// <summary>A result, with its description for people made only if someone will read it.</summary>
internal sealed record Answer(StudyResult Result, Func<Report> Describe)
{
    public Comparison? Comparison { get; init; }

    public IReadOnlyList<Effect>? Sensitivity { get; init; }

    public OutcomeRange? Uncertainty { get; init; }

    public IEnumerable<(string Name, Value Value)> Inputs { get; init; } = [];

    /// <summary>Writes a file that is no report, given its name, and returns a line on how to use it.</summary>
    public Func<string, Stream, string>? Export { get; init; }

    /// <summary>The description with all that produced it, for a file or a page.</summary>
    public Report Document() => Describe() with { Inputs = [.. Inputs] };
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
        new InspectStudy(),
        new DataStudy<FitOptions, FitResult>("fit", "How does this product fail?", Fitter.Fit, FitReport.Describe),
        new DataStudy<ForecastOptions, ForecastResult>(
            "forecast",
            "How many claims are coming, and what should be reserved?",
            Forecaster.Forecast,
            (result, _) => ForecastReport.Describe(result)
        )
        {
            RatesUsed = (options, result) =>
                result.Reserve is null ? default : new(options.Inflation, options.DiscountRate),
        },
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
    public abstract IReadOnlyList<Type> OptionTypes { get; }

    /// <summary>Records of other studies' options, which this one accepts and does not use.</summary>
    public virtual IReadOnlyList<Type> IdleOptionTypes => [];

    /// <summary>The endings of the files that <see cref="Answer.Export"/> writes in place of a report.</summary>
    public virtual IReadOnlyList<string> ExportExtensions => [];

    public virtual string OutputHelp => $"Also writes a file: {OutputFormats.Extensions}. May be repeated.";

    public bool Exports(string path) =>
        ExportExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public abstract Answer Run(Request request);
}
