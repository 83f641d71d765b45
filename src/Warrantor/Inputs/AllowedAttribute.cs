using System.Globalization;

namespace Warrantor.Inputs;

/// <summary>
/// The range of a numeric input, or of each number in a list. Library checks, file diagnostics and schemas all read it.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AllowedAttribute(double min, double max = AllowedAttribute.Largest) : Attribute
{
    /// <summary>Leaves room to multiply a few inputs together without overflow.</summary>
    public const double Largest = 1e100;

    public static AllowedAttribute AnyNumber { get; } = new(-Largest);

    public double Min => min;

    public double Max => max;

    public bool AboveMin { get; init; }

    public bool BelowMax { get; init; }

    /// <summary>Why <paramref name="value"/> is not allowed, or null if it is.</summary>
    public string? Reject(double value)
    {
        if ((AboveMin ? value > min : value >= min) && (BelowMax ? value < max : value <= max))
        {
            return null;
        }

        var limits = new List<string>();
        if (min > -Largest || !(value >= min))
        {
            limits.Add((AboveMin ? "above " : "at least ") + Show(min));
        }

        if (max < Largest || !(value <= max))
        {
            limits.Add((BelowMax ? "below " : "at most ") + Show(max));
        }

        return $"is {Show(value)}, but must be {string.Join(" and ", limits)}";
    }

    /// <summary>Returns <paramref name="value"/>, or throws if it is not allowed.</summary>
    public double Require(double value, string key) =>
        Reject(value) is { } reason ? throw new InvalidInputException(key, reason) : value;

    private static string Show(double value) => value.ToString("G12", CultureInfo.InvariantCulture);
}
