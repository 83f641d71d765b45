using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>So many months, days or hours.</summary>
internal sealed record PeriodLength(TimeUnit Base, int Count)
{
    public static PeriodLength Hour { get; } = new(TimeUnit.Hour, 1);

    public static PeriodLength Day { get; } = new(TimeUnit.Day, 1);

    public static PeriodLength Week { get; } = new(TimeUnit.Day, 7);

    public static PeriodLength Month { get; } = new(TimeUnit.Month, 1);

    public static PeriodLength Quarter { get; } = new(TimeUnit.Month, 3);

    public static PeriodLength Year { get; } = new(TimeUnit.Month, 12);

    public bool IsMonthly => Base == TimeUnit.Month;

    /// <summary>Null for quarters and other lengths that are no unit of time.</summary>
    public TimeUnit? Unit =>
        (Base, Count) switch
        {
            (_, 1) => Base,
            (TimeUnit.Day, 7) => TimeUnit.Week,
            (TimeUnit.Month, 12) => TimeUnit.Year,
            _ => null,
        };

    public string Plural => Unit?.Plural() ?? (this == Quarter ? "quarters" : $"periods of {Count} {Base.Plural()}");

    /// <summary>The first length that these words name, or null.</summary>
    public static PeriodLength? NamedIn(Wording words) =>
        words.Terms.Select(NamedBy).FirstOrDefault(length => length is not null);

    public static PeriodLength? NamedBy(Term term) =>
        term switch
        {
            _ when term.Means("month", "months", "months-of-age") => Month,
            _ when term.Means("quarter", "quarters") => Quarter,
            _ when term.Means("year", "years", "year-mark") => Year,
            _ when term.Means("weeks") => Week,
            _ when term.Means("day", "days") => Day,
            _ when term.Means("hours") => Hour,
            _ => null,
        };

    public PeriodLength Times(int factor) => this with { Count = Count * factor };
}
