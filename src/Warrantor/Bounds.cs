using Warrantor.Inputs;

namespace Warrantor;

/// <summary>The range within which a study may choose a value. A plain number fixes it.</summary>
public sealed record Bounds : IHasRules, IHasNumbers
{
    /// <summary>The lowest value allowed.</summary>
    public required double Min { get; init; }

    /// <summary>The highest value allowed.</summary>
    public required double Max { get; init; }

    internal bool IsFixed => Min == Max;

    IEnumerable<double> IHasNumbers.Numbers => [Min, Max];

    /// <summary>Fixes the value.</summary>
    public static implicit operator Bounds(double value) => Between(value, value);

    /// <summary>Leaves the value free from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public static Bounds Between(double min, double max) => new() { Min = min, Max = max };

    internal double Clamp(double value) => Math.Clamp(value, Min, Max);

    /// <summary>The value this share of the way from the lowest to the highest, exact at both ends.</summary>
    internal double At(double share) => share >= 1 ? Max : Min + (share * (Max - Min));

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        if (Min > Max)
        {
            yield return new("", Text.Of($"has min {Min} above max {Max}; swap them"));
        }
    }
}
