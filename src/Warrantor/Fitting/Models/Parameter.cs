using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>Maps a parameter's range onto the real line, where its interval is symmetric.</summary>
/// <param name="ToLine">From the parameter to the line.</param>
/// <param name="FromLine">The inverse.</param>
/// <param name="Slope">The derivative of the inverse, given the parameter's own value.</param>
internal sealed record Transform(Func<double, double> ToLine, Func<double, double> FromLine, Func<double, double> Slope)
{
    public static Transform Identity { get; } = new(value => value, line => line, _ => 1);

    public static Transform Log { get; } = new(Math.Log, Math.Exp, value => value);

    public static Transform Logit { get; } =
        new(share => Math.Log(share / (1 - share)), LogSpace.Logistic, share => share * (1 - share));
}

/// <summary>How a parameter that has a coordinate to itself is held at a known value.</summary>
/// <param name="Allowed">The values that it may be given.</param>
/// <param name="CoordinateOf">From a value to the coordinate.</param>
internal sealed record Fixing(AllowedAttribute Allowed, Func<double, double> CoordinateOf);

/// <summary>A parameter of a model, and the coordinate that stands for it in the search.</summary>
/// <param name="Name">Its name in a result.</param>
/// <param name="Transform">The scale of its interval.</param>
internal sealed record Parameter(string Name, Transform Transform)
{
    /// <summary>
    /// The log density of a weak prior on the coordinate, up to a constant; null if it is flat. It weighs draws, and
    /// does not move the peak.
    /// </summary>
    public Func<double, double>? LogPrior { get; init; }

    /// <summary>Where a search keeps the coordinate, or null for anywhere.</summary>
    public Interval? Range { get; init; }

    /// <summary>Null if it cannot be fixed.</summary>
    public Fixing? Fixing { get; init; }

    public static Parameter Real(string name) => new(name, Transform.Identity);

    public static Parameter Positive(string name) => new(name, Transform.Log);

    /// <summary>Between 0 and 1. Its coordinate is the logit of a share, whose prior is uniform.</summary>
    public static Parameter Share(string name) =>
        new(name, Transform.Logit) { LogPrior = logit => -LogSpace.Softplus(logit) - LogSpace.Softplus(-logit) };
}
