using Warrantor.Inputs;

namespace Warrantor;

/// <summary>What the rates that a study used compound to in a year, as fractions.</summary>
public sealed record YearlyRates
{
    private static readonly AllowedAttribute AboveTotalLoss = new(-1) { AboveMin = true };

    private YearlyRates(MoneyRates perUnit, RatePeriod unit)
    {
        PerUnit = perUnit;
        Unit = unit;
    }

    /// <summary>The rise in costs in a year, or null if that is too large for a number.</summary>
    public double? Inflation => InAYear(PerUnit.Inflation);

    /// <summary>The discount rate for a year, or null if that is too large for a number.</summary>
    public double? DiscountRate => InAYear(PerUnit.DiscountRate);

    internal MoneyRates PerUnit { get; }

    internal RatePeriod Unit { get; }

    /// <summary>The rate per unit of time, as studies take it, that compounds to a yearly rate.</summary>
    /// <param name="yearlyRate">A fraction above −1, such as 0.05 for 5 % a year.</param>
    /// <param name="unit">The scenario's unit of time, or that of the data's ages.</param>
    /// <exception cref="InvalidInputException">The rate is not a number above −1.</exception>
    public static double ToRatePer(double yearlyRate, TimeUnit unit) =>
        RatePeriod.Year.Restate(AboveTotalLoss.Require(yearlyRate, "yearly_rate"), RatePeriod.Of(unit));

    /// <summary>Null if both rates are 0.</summary>
    internal static YearlyRates? Of(MoneyRates perUnit, RatePeriod unit) =>
        perUnit == default ? null : new(perUnit, unit);

    private double? InAYear(double rate)
    {
        var yearly = Unit.Restate(rate, RatePeriod.Year);
        return yearly <= AllowedAttribute.Largest ? yearly : null;
    }
}
