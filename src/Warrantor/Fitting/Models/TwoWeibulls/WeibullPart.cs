using System.Runtime.CompilerServices;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Models;

/// <summary>
/// One Weibull of a pair. Its coordinates are its place, ln H(1)/√(1 + shape²), and the log of its shape. The place is
/// nearly ln H(1) for a flat Weibull and −ln scale for a steep one, so it is of order 1 for both.
/// </summary>
internal sealed class WeibullPart
{
    public const double LowestShape = 0.1;
    public const double HighestShape = 20;

    // Within this, a scale stays finite in any unit of time.
    private const double FurthestPlace = 30;

    // Differences reach a little past the range of a search.
    private const double Leeway = 0.1;

    // No unit survives so much, and it stays finite when it is multiplied by its slopes.
    private const double HighestLogHazard = 600;

    private static readonly Interval Places = new(-FurthestPlace, FurthestPlace);
    private static readonly Interval LogShapes = new(Math.Log(LowestShape), Math.Log(HighestShape));

    private readonly double logShape;
    private readonly double logHazardAtOne;
    private readonly double perPlace;
    private readonly double perLogShapeAtOne;

    private WeibullPart(double place, double logShape)
    {
        this.logShape = logShape;
        Shape = Math.Exp(logShape);
        perPlace = double.Hypot(1, Shape);
        logHazardAtOne = place * perPlace;
        perLogShapeAtOne = place * Shape * Shape / perPlace;
        Lifetime = new WeibullLifetime(Math.Exp(-logHazardAtOne / Shape), Shape);
    }

    public double Shape { get; }

    public WeibullLifetime Lifetime { get; }

    public static Parameter[] Parameters(int number) =>
        [
            Parameter.Positive(Text.Of($"scale_{number}")) with
            {
                Range = Places,
            },
            Parameter.Positive(Text.Of($"shape_{number}")) with
            {
                Range = LogShapes,
            },
        ];

    /// <summary>Null outside the model.</summary>
    public static WeibullPart? At(ReadOnlySpan<double> at)
    {
        static bool IsNear(double value, Interval range) =>
            value > range.Lower - Leeway && value < range.Upper + Leeway;
        return IsNear(at[0], Places) && IsNear(at[1], LogShapes) ? new WeibullPart(at[0], at[1]) : null;
    }

    /// <summary>
    /// The coordinates of the Weibull that has this cumulative hazard at an age, and about this shape.
    /// </summary>
    public static double[] Through(double age, double hazard, double shape)
    {
        const double Margin = 1.2;
        shape = Math.Clamp(shape, LowestShape * Margin, HighestShape / Margin);
        return [(Math.Log(hazard) - (shape * Math.Log(age))) / double.Hypot(1, shape), Math.Log(shape)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PartAtAge AtLogAge(double logAge)
    {
        var logHazard = Math.Min(logHazardAtOne + (Shape * logAge), HighestLogHazard);
        var perLogShape = perLogShapeAtOne + (Shape * logAge);
        return new(Math.Exp(logHazard), logHazard + logShape - logAge, Shape, perPlace, perLogShape);
    }
}

/// <summary>One Weibull of a pair, at one age.</summary>
/// <param name="Hazard">H.</param>
/// <param name="LogRate">ln h.</param>
/// <param name="Shape">The derivative of ln H in the log of the age.</param>
/// <param name="PerPlace">That in the place.</param>
/// <param name="PerLogShape">That in the log of the shape.</param>
internal readonly record struct PartAtAge(
    double Hazard,
    double LogRate,
    double Shape,
    double PerPlace,
    double PerLogShape
)
{
    /// <summary>
    /// Writes the derivatives of a·H + b·ln h in the two coordinates, and returns that in the log of the age.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slopes(double ofHazard, double ofLogRate, Span<double> gradient)
    {
        var perLogHazard = (ofHazard * Hazard) + ofLogRate;
        gradient[0] = perLogHazard * PerPlace;
        gradient[1] = (perLogHazard * PerLogShape) + ofLogRate;
        return (perLogHazard * Shape) - ofLogRate;
    }
}
