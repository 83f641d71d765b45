using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>A way of failing: a new unit's lifetime and, where repairs take off age, Kijima's rule and its q.</summary>
internal sealed record FailureLaw(Lifetime Lifetime, int Kijima = 1, double RepairLevel = 1);

/// <summary>A model at its peak, with what is needed to say how sure it is.</summary>
/// <param name="Name">The model's name.</param>
/// <param name="Peak">The maximum, in the coordinates that were searched.</param>
/// <param name="LawAt">The law at any coordinates, in the data's unit of time; null outside the family.</param>
/// <param name="LogLikelihood">The log-likelihood at any coordinates.</param>
internal sealed record Estimate(
    string Name,
    Peak Peak,
    Func<double[], FailureLaw?> LawAt,
    Func<double[], double> LogLikelihood
)
{
    private const double Step = 1e-5;

    public FailureLaw Law => LawAt(Peak.At)!;

    /// <summary>The parameter that sits on a bound, and so is not among the coordinates.</summary>
    public string? OnBound { get; init; }

    public string? Note { get; init; }

    /// <summary>The work of one evaluation of the likelihood.</summary>
    public required long Cost { get; init; }

    /// <summary>The number of observations, for AICc.</summary>
    public long SampleSize { get; init; }

    public int ParameterCount => Peak.At.Length + (OnBound is null ? 0 : 1);

    /// <summary>2k − 2 ln L + 2k(k + 1)/(n − k − 1), for k parameters and n observations (Hurvich and Tsai, 1989).</summary>
    public double? Aicc =>
        SampleSize > ParameterCount + 1
            ? (2.0 * ParameterCount * SampleSize / (SampleSize - ParameterCount - 1)) - (2 * Peak.Value)
            : null;

    public FittedModel Describe(double level)
    {
        var (parameters, errors, intervals) = (
            ParametersOf(Law),
            new Dictionary<string, double?>(),
            new Dictionary<string, Interval?>()
        );
        foreach (var (name, value) in parameters)
        {
            var (forward, back, slope) = name switch
            {
                "mu" => (x => x, x => x, 1),
                "q" or "fraction" => (Family.Logit, Family.Logistic, value * (1 - value)),
                _ => ((Func<double, double>)Math.Log, (Func<double, double>)Math.Exp, value),
            };
            var error = name == OnBound ? double.NaN : Error(law => forward(ParametersOf(law)[name]));
            errors[name] = double.IsFinite(error * slope) ? error * slope : null;
            intervals[name] = Around(forward(value), error, back, level);
        }

        LifeQuantile? Life(double share) =>
            Law.Lifetime.Quantile(share) is var age && double.IsFinite(age)
                ? new(age, Around(Math.Log(age), Error(law => Math.Log(law.Lifetime.Quantile(share))), Math.Exp, level))
                : null;
        return new(this)
        {
            Parameters = parameters,
            StandardErrors = errors,
            Intervals = intervals,
            B10 = Life(0.1),
            Median = Life(0.5),
        };
    }

    /// <summary>The interval for a new unit's cumulative hazard at an age.</summary>
    public Interval? HazardBand(double age, double level) =>
        Around(
            Math.Log(Law.Lifetime.CumulativeHazard(age)),
            Error(law => Math.Log(law.Lifetime.CumulativeHazard(age))),
            Math.Exp,
            level
        );

    private static Interval? Around(double centre, double error, Func<double, double> back, double level)
    {
        var reach = NormalTail.Quantile((1 + level) / 2) * error;
        return double.IsFinite(back(centre - reach)) && double.IsFinite(back(centre + reach))
            ? new(back(centre - reach), back(centre + reach))
            : null;
    }

    private Dictionary<string, double> ParametersOf(FailureLaw law)
    {
        var parameters = new Dictionary<string, double>(law.Lifetime.Parameters);
        if (Name.StartsWith("kijima", StringComparison.Ordinal))
        {
            parameters["q"] = law.RepairLevel;
        }

        return parameters;
    }

    // The delta method: the length of rootᵀ · gradient.
    private double Error(Func<FailureLaw, double> quantity)
    {
        double At(int variable, double by) =>
            LawAt(Newton.Moved(Peak.At, variable, by)) is { } law ? quantity(law) : double.NaN;
        var gradient = Spans.Tabulate(Peak.At.Length, i => (At(i, Step) - At(i, -Step)) / (2 * Step));
        return Math.Sqrt(
            Enumerable
                .Range(0, gradient.Length)
                .Sum(j => Math.Pow(gradient.Select((slope, i) => slope * Peak.Root[i][j]).Sum(), 2))
        );
    }
}
