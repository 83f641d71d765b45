using System.Globalization;

namespace Warrantor.Fitting.Models;

/// <summary>A parameter that is given and not fitted.</summary>
internal sealed record KnownValue(string Name, double Value)
{
    /// <summary>Reads one such as shape=2. Null if the text is not of that form.</summary>
    public static KnownValue? Parse(string? text) =>
        text?.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var number]
        && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? new KnownValue(name.ToLowerInvariant(), value)
            : null;
}
