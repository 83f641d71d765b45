namespace Warrantor;

/// <summary>The unit of every time and rate in a scenario.</summary>
public enum TimeUnit
{
    /// <summary>An hour.</summary>
    Hour,

    /// <summary>24 hours.</summary>
    Day,

    /// <summary>Seven days.</summary>
    Week,

    /// <summary>30.4375 days.</summary>
    Month,

    /// <summary>365.25 days.</summary>
    Year,
}

internal static class TimeUnits
{
    public static double Days(this TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Hour => 1.0 / 24,
            TimeUnit.Day => 1,
            TimeUnit.Week => 7,
            TimeUnit.Month => 30.4375,
            _ => 365.25,
        };

    public static string Singular(this TimeUnit unit) => unit.ToString().ToLowerInvariant();

    public static string Plural(this TimeUnit unit) => unit.Singular() + "s";
}
