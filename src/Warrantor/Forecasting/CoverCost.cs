namespace Warrantor.Forecasting;

/// <summary>What one length of cover would cost, at present value.</summary>
public sealed record CoverCost
{
    internal CoverCost() { }

    /// <summary>The length of cover, in the data's unit of time.</summary>
    public double Length { get; internal init; }

    /// <summary>
    /// The mean cost of a unit sold now. The interval is for that mean, and not for one unit's own luck.
    /// </summary>
    public Prediction CostPerUnit { get; internal init; } = null!;

    /// <summary>How much more that is than under today's cover, or null if today's has no end.</summary>
    public double? ExtraCostPerUnit { get; internal init; }

    /// <summary>The share of its cost that falls at greater ages than the data show.</summary>
    public double Extrapolated { get; internal init; }

    /// <summary>The reserve if the units already sold had this cover from now on.</summary>
    public Prediction Reserve { get; internal init; } = null!;

    /// <summary>
    /// The rise in sales, as a fraction, that would keep profit as it is. Null with no margin, or if none would.
    /// </summary>
    public double? BreakEvenUplift { get; internal init; }
}
