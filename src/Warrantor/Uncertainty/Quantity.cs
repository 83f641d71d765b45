namespace Warrantor.Uncertainty;

internal enum Measure
{
    Money,
    Share,
    Number,
}

/// <summary>A figure or a decision: its key in a result, and how to show it.</summary>
internal sealed record Quantity(string Key, string Label, Measure Measure)
{
    /// <summary>A length of time.</summary>
    public static Quantity Time(string key, string label, TimeUnit unit) =>
        new(key, $"{label} ({unit.Plural()})", Measure.Number);
}

/// <summary>The value of one decision, which is null if there is none to take.</summary>
internal sealed record Setting(Quantity What, double? Value)
{
    /// <summary>Values agree if they are within this share of a price, or of the range of another decision.</summary>
    public const double Nearness = 0.05;

    /// <summary>How far another value may be and still agree with it.</summary>
    public double Slack { get; init; }

    /// <summary>False if other decisions leave it no effect, as for the price of what is not offered.</summary>
    public bool Matters { get; init; } = true;

    /// <summary>For a choice among things that have names.</summary>
    public string? Words { get; init; }

    /// <summary>Whether a little more would lose a whole kind of buyer.</summary>
    public bool IsCeiling { get; init; }

    public double? ValueInEffect => Matters ? Value : null;

    public static Setting OfPrice(Quantity what, double? price) => new(what, price) { Slack = Nearness * price ?? 0 };

    public bool AgreesWith(Setting other) =>
        Words == other.Words
        && (
            ValueInEffect == other.ValueInEffect || Math.Abs(ValueInEffect - other.ValueInEffect ?? double.NaN) <= Slack
        );
}
