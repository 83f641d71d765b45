using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>Service at even intervals under cover, which the maker pays for.</summary>
public sealed record Preventive
{
    internal const int MostServices = 500;

    // A service within this share of the length from the end of cover is at the end, and is not made.
    private const double Rounding = 1e-9;

    /// <summary>
    /// The time between services. With a range, the cheapest is found, which may be no service at all.
    /// </summary>
    [Allowed(0, AboveMin = true)]
    public required Bounds Every { get; init; }

    /// <summary>The cost of one service, today.</summary>
    [Allowed(0)]
    public required double Cost { get; init; }

    /// <summary>Each service multiplies the unit's virtual age by this: 0 makes it new, and 1 does nothing.</summary>
    [Allowed(0, 1)]
    public required double AgeFactor { get; init; }

    /// <summary>The times of the services, at the shortest interval.</summary>
    internal double[] TimesBefore(double end) =>
        Spans.Tabulate((int)Math.Max(0, Math.Ceiling((1 - Rounding) * end / Every.Min) - 1), i => (i + 1) * Every.Min);
}

/// <summary>The preventive service that a warranty's cost includes.</summary>
public sealed record PreventivePlan
{
    internal PreventivePlan() { }

    /// <summary>The time between services, or null if it is cheapest to have none.</summary>
    public double? Every { get; internal init; }

    /// <summary>The expected number of them under cover.</summary>
    public double Services { get; internal init; }

    /// <summary>Their present value, which is part of the expected cost.</summary>
    public double ServiceCost { get; internal init; }

    /// <summary>
    /// The expected cost with no service, less that with this. Below 0 if service costs more than it saves.
    /// </summary>
    public double Saving { get; internal init; }
}
