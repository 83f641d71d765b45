using Warrantor.Inputs;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>Says what rates a study used, and what they come to in a year.</summary>
internal static class RateWords
{
    // Enough to give back a rate such as 4.125 % as it was written.
    private const int YearlyDigits = 4;

    /// <summary>A sentence for each rate other than 0, or null if there is none.</summary>
    public static string? Of(YearlyRates? rates)
    {
        if (rates is null)
        {
            return null;
        }

        string?[] sentences =
        [
            Sentence("Discounted at", rates.PerUnit.DiscountRate, rates.Unit, rates.DiscountRate),
            Sentence("Inflation is", rates.PerUnit.Inflation, rates.Unit, rates.Inflation),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static Value Yearly(double? rate) => Percent(rate, YearlyDigits);

    private static string? Sentence(string opening, double rate, RatePeriod unit, double? yearly)
    {
        if (rate == 0)
        {
            return null;
        }

        var inAYear = yearly is null ? "too much to state for a year" : $"{Yearly(yearly)} a year";
        return unit == RatePeriod.Year
            ? $"{opening} {inAYear}."
            : $"{opening} {Percent(rate)} {unit.Each}, which is {inAYear}.";
    }
}
