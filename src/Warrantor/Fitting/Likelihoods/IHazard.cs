using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Likelihoods;

/// <summary>A function of age, at one age.</summary>
/// <param name="Value">Its value.</param>
/// <param name="PerLogAge">
/// Its derivative in the log of the age, for whatever moves ages: a repair or a covariate.
/// </param>
internal readonly record struct AgeSlope(double Value, double PerLogAge);

/// <summary>
/// A model's lifetime at one point, with the derivatives that a likelihood needs. A model that wraps another wraps
/// this. Each method takes an age above 0, and overwrites the gradient with its derivative in each coordinate.
/// </summary>
internal interface IHazard
{
    Lifetime Lifetime { get; }

    AgeSlope CumulativeHazard(double age, Span<double> gradient);

    AgeSlope LogHazard(double age, Span<double> gradient);
}
