namespace Warrantor.Claims;

/// <summary>How much of the calendar a date stands for. Each value from a month up is its length in months.</summary>
public enum DateUnit
{
    /// <summary>That day.</summary>
    Day = 0,

    /// <summary>Some day of that month.</summary>
    Month = 1,

    /// <summary>Some day of that quarter.</summary>
    Quarter = 3,

    /// <summary>Some day of that year.</summary>
    Year = 12,
}
