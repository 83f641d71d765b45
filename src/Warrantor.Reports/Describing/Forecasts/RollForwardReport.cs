using Warrantor.Forecasting;
using static Warrantor.Reports.Describing.ForecastWords;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>The movement of the reserve, as accounts lay it out, and what changed the estimate.</summary>
internal static class RollForwardReport
{
    // Less than this is rounding.
    private const double LeastAmount = 0.005;

    public static string? Answer(ForecastResult forecast)
    {
        if (forecast.RollForward is not { } roll)
        {
            return null;
        }

        var opening = $"On {Date(roll.Since)} the reserve was {Amount(roll, roll.Opening)}";
        return Revision(roll) is { } revision
            ? $"{opening}. Changes in estimate have since {revision}."
            : $"{opening}, and its estimate has not changed.";
    }

    /// <summary>How far the reserve moved, and why.</summary>
    public static string Story(RollForward roll)
    {
        var change = roll.Closing - roll.Opening;
        var moved = $"{(change < 0 ? "down" : "up")} {Amount(roll, Math.Abs(change))} since {Date(roll.Since)}";
        string?[] causes =
        [
            $"new sales added {Amount(roll, roll.Accrued)}",
            $"claims paid used {Amount(roll, roll.Paid)}",
            roll.Unwinding > 0 ? $"the discount unwound by {Amount(roll, roll.Unwinding)}" : null,
            $"and changes in estimate {Revision(roll) ?? "made no difference"}",
        ];
        return $"That is {moved}: {string.Join(", ", causes.OfType<string>())}.";
    }

    public static Figures? Movement(ForecastResult forecast)
    {
        if (forecast.RollForward is not { } roll)
        {
            return null;
        }

        Figure?[] lines =
        [
            new("Opening reserve", Amount(roll, roll.Opening)),
            new("Accrued on sales since", Amount(roll, roll.Accrued)),
            new("Claims paid", Amount(roll, -roll.Paid)),
            roll.Unwinding == 0 ? null : new("Unwinding of the discount", Amount(roll, roll.Unwinding)),
            new("Change in estimate", Amount(roll, roll.ChangeInEstimate)),
            new("Closing reserve", Amount(roll, roll.Closing)) { IsTotal = true },
        ];
        var end = forecast.Data.AsOf is { } day ? Date(day) : "the end of the data";
        return new Figures("Movement of the reserve", [.. lines.OfType<Figure>()])
        {
            Note = $"From {Date(roll.Since)} to {end}. A claim counts as paid when it is reported.",
            Leads = true,
        };
    }

    public static Figures? Drivers(ForecastResult forecast)
    {
        if (forecast.RollForward is not { } roll)
        {
            return null;
        }

        Figure[] lines =
        [
            .. DriversOf(roll).Select(driver => new Figure(driver.Label, Amount(roll, driver.Effect))),
            new("Change in estimate", Amount(roll, roll.ChangeInEstimate)) { IsTotal = true },
        ];
        return new Figures("What changed the estimate", lines)
        {
            Note = Words.Sentences(
                "Amounts above 0 raised the reserve.",
                roll.ClaimsSince is { } since ? ClaimsSince(forecast, since) : null
            ),
            Leads = true,
        };
    }

    private static string? Revision(RollForward roll)
    {
        var change = roll.ChangeInEstimate;
        var chief = DriversOf(roll).MaxBy(driver => Math.Sign(change) * driver.Effect)!;
        var size = Amount(roll, Math.Abs(change));
        return Math.Abs(change) < LeastAmount ? null
            : change > 0 ? $"added {size}, chiefly because {chief.IfRaised}"
            : $"released {size}, chiefly because {chief.IfLowered}";
    }

    private static IEnumerable<Driver> DriversOf(RollForward roll)
    {
        var drivers = roll.Drivers;
        yield return new Driver(
            "Paid, against what was expected",
            drivers.PaidOverExpected,
            "more was paid than expected",
            "less was paid than expected"
        );
        yield return new Driver(
            "Number of claims to come",
            drivers.ClaimsToCome,
            "more claims are now expected",
            "fewer claims are now expected"
        );
        yield return new Driver(
            "Cost of a claim to come",
            drivers.CostPerClaim,
            "coming claims look dearer",
            "coming claims look cheaper"
        );
        if (Math.Abs(drivers.OpeningBooked) >= LeastAmount)
        {
            yield return new Driver(
                drivers.OpeningBooked > 0 ? "Shortfall of the opening reserve" : "Excess in the opening reserve",
                drivers.OpeningBooked,
                "the opening reserve was below what the data up to then call for",
                "the opening reserve was above what the data up to then call for"
            );
        }
    }

    private static Value Amount(RollForward roll, double amount) =>
        MoneyWithin(Math.Abs(amount) < LeastAmount ? 0 : amount, Math.Max(roll.Opening, roll.Closing));

    private static string ClaimsSince(ForecastResult forecast, PastForecast since) =>
        $"The units sold by then were forecast to report {Count(since.Expected)} claims ({Between(since, Count)}), "
        + $"and reported {Count(since.Actual)}: {Verdict(since)} the {Interval(forecast)}.";

    private sealed record Driver(string Label, double Effect, string IfRaised, string IfLowered);
}
