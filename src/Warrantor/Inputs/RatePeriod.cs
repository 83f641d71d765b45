using Warrantor.Numerics;

namespace Warrantor.Inputs;

/// <summary>The time in which a rate of inflation or discount compounds once.</summary>
/// <param name="Name">What one of them is called, such as "month".</param>
/// <param name="Days">Its length.</param>
internal sealed record RatePeriod(string Name, double Days)
{
    public static RatePeriod Year { get; } = Of(TimeUnit.Year);

    public static RatePeriod Quarter { get; } = new("quarter", Year.Days / 4);

    /// <summary>"a month" or "an hour".</summary>
    public string Each => this == Of(TimeUnit.Hour) ? $"an {Name}" : $"a {Name}";

    public static RatePeriod Of(TimeUnit unit) => new(unit.Singular(), unit.Days());

    /// <summary>What a rate r for this period compounds to in another: (1 + r)^(other / this) − 1.</summary>
    public double Restate(double rate, RatePeriod other) =>
        other.Days == Days ? rate : LogSpace.ExpM1(other.Days / Days * LogSpace.Log1P(rate));
}
