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
}

/// <summary>A lifetime as a scenario writes it: a distribution with its parameters, or data to fit.</summary>
internal sealed record LifetimeBlock : ReadOptions, IHasRules, IStandIn
{
    /// <summary>The family of the age at first failure.</summary>
    public Distribution? Distribution { get; init; }

    /// <summary>The scale, in the scenario's time unit. For every distribution but the lognormal.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Scale { get; init; }

    /// <summary>The shape of a Weibull, gamma or log-logistic. Above 1, a unit wears out.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Shape { get; init; }

    /// <summary>A lognormal's mean of the log of the age.</summary>
    public double? Mu { get; init; }

    /// <summary>A lognormal's standard deviation of the log of the age.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Sigma { get; init; }

    /// <summary>A data file to fit in place of a distribution, relative to the scenario; or a list of two, the sales and the claims.</summary>
    public IReadOnlyList<string>? Fit { get; init; }

    /// <summary>The model to fit. By default, the best.</summary>
    public string? Model { get; init; }

    /// <summary>The warranty under which the data arose, in their unit of time. Units are observed to this age at most.</summary>
    [Allowed(0, AboveMin = true)]
    public double? Warranty { get; init; }

    /// <summary>The unit of the ages in the data. By default what the file tells, or else the scenario's.</summary>
    public TimeUnit? TimeUnit { get; init; }

    public IEnumerable<InputProblem> BrokenRules()
    {
        if ((Distribution is null) == (Fit is null or []))
        {
            return [new("", "needs either distribution, with its parameters, or fit, with a data file")];
        }

        string[] needed = Distribution switch
        {
            null => ["fit"],
            Scenarios.Distribution.Exponential => ["distribution", "scale"],
            Scenarios.Distribution.Lognormal => ["distribution", "mu", "sigma"],
            _ => ["distribution", "scale", "shape"],
        };
        string[] parameters = ["scale", "shape", "mu", "sigma", "by"];
        var given = InputKey
            .Of(typeof(LifetimeBlock))
            .Where(key => key.Property.GetValue(this) is not (null or false or IReadOnlyList<string> { Count: 0 }))
            .Select(key => key.Name)
            .ToList();
        var takes = Distribution is { } family
            ? $"a {InputKey.Spell(family)} lifetime, which takes {string.Join(" and ", needed[1..])}"
            : "a fitted lifetime";
        return
        [
            .. needed.Except(given).Select(key => new InputProblem(key, $"is missing from {takes}")),
            .. (Fit is null ? given.Except(needed) : given.Intersect(parameters)).Select(key => new InputProblem(
                key,
                $"does not belong in {takes}; remove it"
            )),
        ];
    }

    public object Resolve(FittedLifetimes? fits, List<string> warnings) =>
        Distribution switch
        {
            null => fits!.Get(this, warnings),
            Scenarios.Distribution.Weibull => Lifetime.Weibull(Scale!.Value, Shape!.Value),
            Scenarios.Distribution.Exponential => Lifetime.Exponential(Scale!.Value),
            Scenarios.Distribution.Lognormal => Lifetime.Lognormal(Mu!.Value, Sigma!.Value),
            Scenarios.Distribution.Gamma => Lifetime.Gamma(Scale!.Value, Shape!.Value),
            _ => Lifetime.Loglogistic(Scale!.Value, Shape!.Value),
        };
}
