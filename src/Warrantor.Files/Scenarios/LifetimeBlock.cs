using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Files.Scenarios;

internal enum Distribution
{
    Weibull,
    Exponential,
    Lognormal,
    Gamma,
    Loglogistic,
    Gompertz,
    WeibullDefective,
    WeibullMixture,
    WeibullBathtub,
    Combined,
}

/// <summary>A lifetime as a scenario writes it: a distribution with its parameters, or data to fit.</summary>
internal sealed record LifetimeBlock : ReadOptions, IHasRules, IStandIn
{
    public const string ObservedKey = "observed_to";

    /// <summary>The family of the age at first failure.</summary>
    public Distribution? Distribution { get; init; }

    /// <summary>The scale, in the scenario's time unit. A lognormal has none, and two Weibulls have one each.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Scale { get; init; }

    /// <summary>The shape. A Weibull, gamma or log-logistic wears out if it is above 1.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Shape { get; init; }

    /// <summary>A lognormal's mean of the log of the age.</summary>
    public double? Mu { get; init; }

    /// <summary>A lognormal's standard deviation of the log of the age.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Sigma { get; init; }

    /// <summary>The share of new units that can fail at all, or in a mixture that follow the first Weibull.</summary>
    [Allowed(0, 1, AboveMin = true)]
    public double? Fraction { get; init; }

    /// <summary>The scale of the first Weibull of a mixture or a bathtub.</summary>
    [Allowed(0, AboveMin = true)]
    [KeyName("scale_1")]
    public double? Scale1 { get; init; }

    /// <summary>Its shape.</summary>
    [Allowed(0, AboveMin = true)]
    [KeyName("shape_1")]
    public double? Shape1 { get; init; }

    /// <summary>The scale of the second Weibull.</summary>
    [Allowed(0, AboveMin = true)]
    [KeyName("scale_2")]
    public double? Scale2 { get; init; }

    /// <summary>Its shape.</summary>
    [Allowed(0, AboveMin = true)]
    [KeyName("shape_2")]
    public double? Shape2 { get; init; }

    /// <summary>The oldest age in the data behind the distribution. A study that goes far past it warns.</summary>
    [Allowed(0, AboveMin = true)]
    public double? ObservedTo { get; init; }

    /// <summary>The lifetimes that are combined: modes of failure that every unit is at risk of.</summary>
    public IReadOnlyList<Lifetime>? Modes { get; init; }

    /// <summary>
    /// A data file to fit in place of a distribution, relative to the scenario; or a list of two, the sales and the
    /// claims.
    /// </summary>
    public IReadOnlyList<string>? Fit { get; init; }

    /// <summary>The model to fit. By default, the best.</summary>
    public string? Model { get; init; }

    /// <summary>A shape that is known, as shape=2.</summary>
    [Pairs]
    public string? Fix { get; init; }

    /// <summary>Columns that lengthen or shorten a unit's life, as fit takes them.</summary>
    public IReadOnlyList<string> Covariate { get; init; } = [];

    /// <summary>The covariates' values for the units of this scenario, as load=12.</summary>
    [Pairs]
    public IReadOnlyList<string> Given { get; init; } = [];

    /// <summary>
    /// The warranty under which the data arose, in their unit of time. Units are observed to this age at most.
    /// </summary>
    [Allowed(0, AboveMin = true)]
    public double? Warranty { get; init; }

    /// <summary>The unit of the ages in the data. By default what the file tells, or else the scenario's.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>A block that names data, as it is written and with nothing fitted.</summary>
    public static LifetimeBlock Of(Node fit) =>
        (LifetimeBlock)
            new Binder([]) { KeepsStandIns = true }.Bind(typeof(Lifetime), ((MapNode)fit).Where(key => key != "modes"));

    public IEnumerable<InputProblem> BrokenRules()
    {
        if ((Distribution is null) == (Fit is null or []))
        {
            return [new("", "needs either distribution, with its parameters, or fit, with a data file")];
        }

        string[] needed = Distribution is { } chosen ? ["distribution", .. ParametersOf(chosen)] : ["fit"];
        var parameters = Enum.GetValues<Distribution>().SelectMany(ParametersOf);
        var given = InputKey
            .Of(typeof(LifetimeBlock))
            .Where(key => key.Property.GetValue(this) is not (null or false or IReadOnlyList<string> { Count: 0 }))
            .Select(key => key.Name)
            .Where(key => key != ObservedKey)
            .ToList();
        var takes = Distribution is { } family
            ? $"a {InputKey.Spell(family)} lifetime, which takes {Listed(needed[1..])}"
            : "a fitted lifetime";
        return
        [
            .. needed.Except(given).Select(key => new InputProblem(key, $"is missing from {takes}")),
            .. (Distribution is not null ? given.Except(needed) : given.Intersect(parameters)).Select(
                key => new InputProblem(key, $"does not belong in {takes}; remove it")
            ),
        ];
    }

    public object Resolve(FittedLifetimes? fits, List<string> warnings)
    {
        if (Distribution is null)
        {
            return fits!.Get(this, warnings);
        }

        var lifetime = OfParameters();
        if (ObservedTo is { } oldest)
        {
            fits?.InUse?.Add(new FitInUse(lifetime, null, oldest));
        }

        return lifetime;
    }

    private Lifetime OfParameters() =>
        Distribution switch
        {
            Scenarios.Distribution.Weibull => Lifetime.Weibull(Scale!.Value, Shape!.Value),
            Scenarios.Distribution.Exponential => Lifetime.Exponential(Scale!.Value),
            Scenarios.Distribution.Lognormal => Lifetime.Lognormal(Mu!.Value, Sigma!.Value),
            Scenarios.Distribution.Gamma => Lifetime.Gamma(Scale!.Value, Shape!.Value),
            Scenarios.Distribution.Loglogistic => Lifetime.Loglogistic(Scale!.Value, Shape!.Value),
            Scenarios.Distribution.Gompertz => Lifetime.Gompertz(Scale!.Value, Shape!.Value),
            Scenarios.Distribution.WeibullDefective => Lifetime.WeibullDefective(
                Scale!.Value,
                Shape!.Value,
                Fraction!.Value
            ),
            Scenarios.Distribution.WeibullMixture => Lifetime.WeibullMixture(
                Fraction!.Value,
                Scale1!.Value,
                Shape1!.Value,
                Scale2!.Value,
                Shape2!.Value
            ),
            Scenarios.Distribution.WeibullBathtub => Lifetime.WeibullBathtub(
                Scale1!.Value,
                Shape1!.Value,
                Scale2!.Value,
                Shape2!.Value
            ),
            _ => Lifetime.Combined(Modes!),
        };

    private static string[] ParametersOf(Distribution distribution) =>
        distribution switch
        {
            Scenarios.Distribution.Exponential => ["scale"],
            Scenarios.Distribution.Lognormal => ["mu", "sigma"],
            Scenarios.Distribution.WeibullDefective => ["scale", "shape", "fraction"],
            Scenarios.Distribution.WeibullMixture => ["fraction", "scale_1", "shape_1", "scale_2", "shape_2"],
            Scenarios.Distribution.WeibullBathtub => ["scale_1", "shape_1", "scale_2", "shape_2"],
            Scenarios.Distribution.Combined => ["modes"],
            _ => ["scale", "shape"],
        };

    private static string Listed(string[] keys) =>
        keys is [var only] ? only : $"{string.Join(", ", keys[..^1])} and {keys[^1]}";
}
