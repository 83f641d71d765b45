using Warrantor.Inputs;

namespace Warrantor.Resale;

/// <summary>Keeps an offer to terms that one could sell.</summary>
public sealed record OfferSteps
{
    // So that 0.3 is three steps of 0.1.
    private const double Rounding = 1e-9;
    private const int Decimals = 12;

    /// <summary>The warranty is a whole number of these.</summary>
    [Allowed(1e-6)]
    public double? Warranty { get; init; }

    internal static double FirstFrom(double step, double least) =>
        step * Math.Max(0, Math.Ceiling((least / step) - Rounding));

    internal static bool Fits(double step, Bounds range) => FirstFrom(step, range.Min) <= range.Max + (Rounding * step);

    /// <summary>The multiples within a range that has some.</summary>
    internal static IEnumerable<double> Multiples(double step, Bounds range)
    {
        var first = FirstFrom(step, range.Min);
        var further = Math.Max(0, (int)Math.Floor(((range.Max - first) / step) + Rounding));
        return Enumerable
            .Range(0, further + 1)
            .Select(i => Math.Min(range.Max, Math.Round(first + (i * step), Decimals)));
    }
}
