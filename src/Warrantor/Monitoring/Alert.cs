namespace Warrantor.Monitoring;

/// <summary>Where claims stand out.</summary>
public enum AlertKind
{
    /// <summary>In consecutive months of building, or of sale where no unit has a date of building.</summary>
    Batch,

    /// <summary>In the latest months of the calendar, across batches.</summary>
    Recent,

    /// <summary>In the units that have one value of an attribute, such as a plant.</summary>
    Attribute,
}

/// <summary>Claims, or their cost, on the units already sold.</summary>
/// <param name="SoFar">On file.</param>
/// <param name="ToCome">Until cover ends, with any that are not yet reported. Money is at today's prices.</param>
public sealed record RunningAmount(double SoFar, double ToCome);

/// <summary>Units whose claims stand out from the usual variation: an alert, or an improvement.</summary>
public sealed record Alert
{
    internal Alert() { }

    /// <summary>Where they stand out.</summary>
    public AlertKind Kind { get; internal init; }

    /// <summary>The part, or null for all parts together.</summary>
    public string? Part { get; internal init; }

    /// <summary>The attribute, or null. An alert of another kind has one if it is confined to a value of it.</summary>
    public string? Column { get; internal init; }

    /// <summary>That value.</summary>
    public string? Value { get; internal init; }

    /// <summary>The first month, as 2025-03, or the attribute's value.</summary>
    public string From { get; internal init; } = "";

    /// <summary>The last month, or the attribute's value.</summary>
    public string To { get; internal init; } = "";

    /// <summary>Whether it reaches the latest batch or month, and so may not be over.</summary>
    public bool Ongoing { get; internal init; }

    /// <summary>
    /// The units sold of those batches or with that value; or those that were under cover in those months.
    /// </summary>
    public long Units { get; internal init; }

    /// <summary>Their claims for the part.</summary>
    public double Observed { get; internal init; }

    /// <summary>Those that they would have made, were they like the others.</summary>
    public double Expected { get; internal init; }

    /// <summary>Observed over expected.</summary>
    public double Ratio => Observed / Expected;

    /// <summary>Its interval, which takes the months as known.</summary>
    public Interval RatioInterval { get; internal init; } = null!;

    /// <summary>The chance that a fleet with nothing wrong shows as much in any part and any window.</summary>
    public double PValue { get; internal init; }

    /// <summary>The claims above those expected, which are below 0 for an improvement.</summary>
    public RunningAmount ExcessClaims { get; internal init; } = null!;

    /// <summary>The interval of those to come. It allows for a ratio that does not last as it is.</summary>
    public Interval ToComeInterval { get; internal init; } = null!;

    /// <summary>Their cost, or null if no cost is known.</summary>
    public RunningAmount? ExcessCost { get; internal init; }

    /// <summary>
    /// The earliest month's end at which the claims then on file would have raised it, or else the end of the data.
    /// Null for an improvement, and for a chart with no dates.
    /// </summary>
    public DateOnly? FirstDetectable { get; internal init; }

    /// <summary>What was found, in a sentence.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>The units to look at, worked out anew on each pass.</summary>
    internal IEnumerable<AffectedUnits> Affected { get; init; } = [];

    /// <summary>
    /// The ledger's rows of claims that count towards it, each with how many do. Also worked out anew.
    /// </summary>
    internal IEnumerable<KeyValuePair<int, double>> Claims { get; init; } = [];
}

/// <summary>A row of the sales that an alert concerns.</summary>
/// <param name="Row">Its place in the ledger.</param>
/// <param name="Units">How many units it has.</param>
/// <param name="Claims">Its claims that count towards the alert.</param>
/// <param name="CanClaim">Whether any of it is in service and under cover.</param>
internal readonly record struct AffectedUnits(int Row, long Units, double Claims, bool CanClaim);
