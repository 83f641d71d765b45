using Warrantor.Claims;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting;

/// <summary>The age by which some share of new units has failed.</summary>
/// <param name="Age">The estimate.</param>
/// <param name="Interval">Its interval, or null if that has no finite end.</param>
public sealed record LifeQuantile(double Age, Interval? Interval);

/// <summary>A model that could not be fitted.</summary>
/// <param name="Name">The model.</param>
/// <param name="Reason">Why not.</param>
public sealed record FailedModel(string Name, string Reason);

/// <summary>The share of units failed, or the mean number of repairs, by one age.</summary>
/// <param name="Age">The age.</param>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error, where the data give one.</param>
/// <param name="Lower">The lower end of its interval.</param>
/// <param name="Upper">The upper end of its interval.</param>
public sealed record CurvePoint(double Age, double Value, double? StandardError, double? Lower, double? Upper);

/// <summary>Laplace's test of a constant rate of repairs.</summary>
/// <param name="Statistic">Standard normal if the rate is constant; above 0 where it rises with age.</param>
/// <param name="PValue">The two-sided chance of so large a statistic under a constant rate.</param>
public sealed record TrendTest(double Statistic, double PValue);

/// <summary>What the data show with no model.</summary>
/// <param name="Name">kaplan-meier, turnbull or mean-cumulative-function.</param>
/// <param name="Points">The estimate at each failure age, thinned to about 2,000 of them.</param>
public sealed record NonparametricEstimate(string Name, IReadOnlyList<CurvePoint> Points)
{
    private const int MostPoints = 2000;

    /// <summary>False if Turnbull's iteration was stopped before it settled.</summary>
    public bool Converged { get; internal init; } = true;

    internal static int Stride(int ages) => 1 + (ages / MostPoints);
}

/// <summary>The data behind a fit or a forecast.</summary>
public sealed record DataSummary
{
    internal DataSummary(Observations seen)
    {
        Units = seen.Units;
        Failures = seen.Failures;
        LateClaims = seen.LateClaims;
        OldestAge = seen.OldestAge;
        Repairable = seen.Tallies.Recurring;
    }

    /// <summary>The layout of the file, if the data came from one.</summary>
    public string? Layout { get; internal init; }

    /// <summary>The units watched.</summary>
    public long Units { get; }

    /// <summary>The failures fitted.</summary>
    public long Failures { get; }

    /// <summary>The claims after the warranty's end, which were left out.</summary>
    public long LateClaims { get; }

    /// <summary>The oldest age observed.</summary>
    public double OldestAge { get; }

    /// <summary>Whether a unit may fail more than once.</summary>
    public bool Repairable { get; }

    /// <summary>The unit of the ages, where the file tells it.</summary>
    public TimeUnit? TimeUnit { get; internal init; }

    /// <summary>The last day that the data cover, where they have dates.</summary>
    public DateOnly? AsOf { get; internal init; }

    /// <summary>The bad rows that were left out on request.</summary>
    public long SkippedRows { get; internal init; }

    /// <summary>How the file was read, in short sentences.</summary>
    public IReadOnlyList<string> HowRead { get; internal init; } = [];
}

/// <summary>One model, fitted by maximum likelihood.</summary>
public sealed record FittedModel
{
    internal FittedModel(Estimate estimate) => Estimate = estimate;

    /// <summary>The model's name, such as <c>weibull</c>.</summary>
    public string Name => Estimate.Name;

    /// <summary>The parameters, named as in a scenario.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; internal init; } = null!;

    /// <summary>Each parameter's standard error, from the observed information; null for one on a bound.</summary>
    public IReadOnlyDictionary<string, double?> StandardErrors { get; internal init; } = null!;

    /// <summary>Each parameter's interval; null for one on a bound.</summary>
    public IReadOnlyDictionary<string, Interval?> Intervals { get; internal init; } = null!;

    /// <summary>The log-likelihood at the peak.</summary>
    public double LogLikelihood => Estimate.Peak.Value;

    /// <summary>
    /// Akaike's criterion corrected for small samples: lower is better. Null if the sample is too small to have one.
    /// </summary>
    public double? Aicc => Estimate.Aicc;

    /// <summary>The age by which a tenth of new units has failed, or null if so many never do.</summary>
    public LifeQuantile? B10 { get; internal init; }

    /// <summary>The age by which half has failed, or null if so many never do.</summary>
    public LifeQuantile? Median { get; internal init; }

    /// <summary>
    /// A new unit's lifetime, for a scenario. Null for a defective fraction, which no scenario can use.
    /// </summary>
    public Lifetime? Lifetime => Estimate.Law.Lifetime is DefectiveLifetime ? null : Estimate.Law.Lifetime;

    /// <summary>The name of a parameter that sits on a bound, if one does.</summary>
    public string? OnBound => Estimate.OnBound;

    /// <summary>Anything else to know about this model's peak.</summary>
    public string? Note => Estimate.Note;

    internal Estimate Estimate { get; }
}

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

/// <summary>The result of a study of field data.</summary>
public abstract record DataResult : StudyResult
{
    private protected DataResult(string kind)
        : base(kind) { }

    /// <summary>The data that were fitted.</summary>
    public DataSummary Data { get; internal init; } = null!;

    /// <summary>The probability that each interval is meant to cover.</summary>
    public double Level { get; internal init; }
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
}
