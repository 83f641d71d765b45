namespace Warrantor.Forecasting;

/// <summary>
/// How the reserve moved since an earlier day: opening + accrued − paid + unwinding + change in estimate = closing.
/// </summary>
public sealed record RollForward
{
    internal RollForward() { }

    /// <summary>The day at whose end the opening reserve stood.</summary>
    public DateOnly Since { get; internal init; }

    /// <summary>The reserve then: as given, or else from the data as they stood.</summary>
    public double Opening { get; internal init; }

    /// <summary>
    /// What the units sold since were expected to cost, by the estimates of that day, at their present value when sold.
    /// </summary>
    public double Accrued { get; internal init; }

    /// <summary>The cost of the claims reported since.</summary>
    public double Paid { get; internal init; }

    /// <summary>The growth in present value as payments came nearer.</summary>
    public double Unwinding { get; internal init; }

    /// <summary>All else, which <see cref="Drivers"/> takes apart.</summary>
    public double ChangeInEstimate => Closing - (Opening + Accrued - Paid + Unwinding);

    /// <summary>Today's reserve.</summary>
    public double Closing { get; internal init; }

    /// <summary>The parts of the change in estimate, which add up to it.</summary>
    public EstimateDrivers Drivers { get; internal init; } = null!;

    /// <summary>That day's forecast of the claims since, on the units then sold, beside what came.</summary>
    public PastForecast ClaimsSince { get; internal init; } = null!;
}

/// <summary>What changed the estimate of a reserve. Each is money, and above 0 where it raised the reserve.</summary>
public sealed record EstimateDrivers
{
    internal EstimateDrivers() { }

    /// <summary>More was paid than was expected.</summary>
    public double PaidOverExpected { get; internal init; }

    /// <summary>More claims are still to come than were expected.</summary>
    public double ClaimsToCome { get; internal init; }

    /// <summary>Each of them is expected to cost more.</summary>
    public double CostPerClaim { get; internal init; }

    /// <summary>The data then called for more than the opening reserve that was given.</summary>
    public double OpeningBooked { get; internal init; }
}
