using System.Numerics;
using System.Runtime.CompilerServices;

namespace Warrantor.Fitting;

/// <summary>
/// The layout of a function's value, slopes and second derivatives in one row of numbers. Variable 0 is the log of
/// the age, and the others are a model's coordinates.
/// </summary>
internal readonly record struct Jet(int Variables)
{
    public const int Value = 0;

    /// <summary>Padded to whole vectors.</summary>
    public int Length { get; } = RoundedUp(1 + Variables + (Variables * (Variables + 1) / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Slope(int variable) => 1 + variable;

    /// <summary>The place of a second derivative. The other variable must not come after the one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Bend(int one, int other) => 1 + Variables + (one * (one + 1) / 2) + other;

    /// <summary>Turns the jet of G into that of f(G), given f and its two derivatives there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Chain(Span<double> jet, double value, double slope, double bend)
    {
        for (var one = 0; one < Variables; one++)
        {
            for (var other = 0; other <= one; other++)
            {
                jet[Bend(one, other)] = (slope * jet[Bend(one, other)]) + (bend * jet[Slope(one)] * jet[Slope(other)]);
            }
        }

        for (var one = 0; one < Variables; one++)
        {
            jet[Slope(one)] *= slope;
        }

        jet[Value] = value;
    }

    private static int RoundedUp(int length) =>
        (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
}
