namespace Warrantor.Fitting;

/// <summary>One group's own fit.</summary>
public sealed record FitGroup
{
    internal FitGroup(string name) => Name = name;

    /// <summary>The group's name.</summary>
    public string Name { get; }

    /// <summary>Its data.</summary>
    public DataSummary Data { get; internal init; } = null!;

    /// <summary>Its models, best first; none if it has no answer.</summary>
    public IReadOnlyList<FittedModel> Models { get; internal init; } = [];

    /// <summary>The best model's chance of a first failure by the age at which groups are compared.</summary>
    public double? FailureProbability { get; internal init; }

    /// <summary>
    /// Its failures over those that the whole would have at the same ages. Null for a competing mode.
    /// </summary>
    public double? RelativeRate { get; internal init; }

    /// <summary>That ratio's interval.</summary>
    public Interval? RelativeRateInterval { get; internal init; }

    /// <summary>What a reader must know about this group.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Why it has no answer, or null.</summary>
    public string? Error { get; internal init; }
}

/// <summary>How a product fails.</summary>
public sealed record FitResult : DataResult
{
    internal FitResult()
        : base("fit") { }

    /// <summary>The warranty's length, if one was given or the claims show it.</summary>
    public double? Warranty { get; internal init; }

    /// <summary>The models, best AICc first.</summary>
    public IReadOnlyList<FittedModel> Models { get; internal init; } = [];

    /// <summary>The models that could not be fitted.</summary>
    public IReadOnlyList<FailedModel> FailedModels { get; internal init; } = [];

    /// <summary>What the data show with no model.</summary>
    public NonparametricEstimate Nonparametric { get; internal init; } = null!;

    /// <summary>How well the best model follows the data. Null if the failures are too few to judge by.</summary>
    public FitCheck? GoodnessOfFit { get; internal init; }

    /// <summary>With covariates, the conditions for which the models are given, by column.</summary>
    public IReadOnlyDictionary<string, string> Given { get; internal init; } = new Dictionary<string, string>();

    /// <summary>For a repair log, whether the rate of repairs changes with age.</summary>
    public TrendTest? Trend { get; internal init; }

    /// <summary>
    /// The age at which groups are compared: the warranty's end, or else the oldest age that all have reached.
    /// </summary>
    public double? GroupsComparedAt { get; internal init; }

    /// <summary>
    /// The groups, most surely failure-prone first. One with a single failure follows all that have more.
    /// </summary>
    public IReadOnlyList<FitGroup> Groups { get; internal init; } = [];

    /// <summary>Where the groups are competing modes of first failure, all of them together.</summary>
    public CombinedModes? Combined { get; internal init; }

    internal ObservedCurves Observed { get; init; } = null!;
}
