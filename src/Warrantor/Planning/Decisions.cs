using Warrantor.Inputs;
using Warrantor.Repairs;

namespace Warrantor.Planning;

/// <summary>The seven decisions of a plan, each a number or a range to choose from.</summary>
public sealed record DecisionBounds : IHasRules
{
    /// <summary>The product's price before any decline.</summary>
    [Allowed(0)]
    public required Bounds Price { get; init; }

    /// <summary>The base warranty, in whole periods.</summary>
    [Allowed(0)]
    public required Bounds BaseWarranty { get; init; }

    /// <summary>The further cover on offer, in whole periods.</summary>
    [Allowed(0)]
    public required Bounds ExtendedWarranty { get; init; }

    /// <summary>The price of that cover, paid when the base warranty ends.</summary>
    [Allowed(0)]
    public required Bounds ExtendedPrice { get; init; }

    /// <summary>The share of age that an imperfect repair leaves: 0 is the most thorough, and 1 is minimal.</summary>
    [Allowed(0, 1)]
    public required Bounds RepairLevel { get; init; }

    /// <summary>The share of repairs that fit a spare and make the unit new.</summary>
    [Allowed(0, 1)]
    public required Bounds PerfectShare { get; init; }

    /// <summary>The share of repairs that are imperfect. The rest are minimal.</summary>
    [Allowed(0, 1)]
    public required Bounds ImperfectShare { get; init; }

    /// <summary>In the order of <see cref="Lever"/>.</summary>
    internal Bounds[] All =>
        [Price, BaseWarranty, ExtendedWarranty, ExtendedPrice, RepairLevel, PerfectShare, ImperfectShare];

    /// <summary>Each decision at its lower bound, which is the plan itself if all are fixed.</summary>
    internal Decisions Lowest => Decisions.From(Array.ConvertAll(All, bounds => bounds.Min));

    internal Bounds this[Lever lever] => All[(int)lever];

    /// <summary>Maps the unit square onto the pairs of shares that respect their bounds and sum to 1 at most.</summary>
    internal (double Perfect, double Imperfect) SharesAt(double perfectPosition, double imperfectPosition)
    {
        var ofPerfect = PerfectShare with { Max = PerfectShare.Clamp(1 - ImperfectShare.Min) };
        var perfect = ofPerfect.At(perfectPosition);
        var ofImperfect = ImperfectShare with { Max = ImperfectShare.Clamp(1 - perfect) };
        return (perfect, ofImperfect.At(imperfectPosition));
    }

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        (string, Bounds)[] lengths = [("base_warranty", BaseWarranty), ("extended_warranty", ExtendedWarranty)];
        foreach (var (key, length) in lengths)
        {
            if (!double.IsInteger(length.Min) || !double.IsInteger(length.Max))
            {
                yield return new(key, "must be in whole periods; round it, or use a shorter time_unit");
            }
        }

        var leastSum = PerfectShare.Min + ImperfectShare.Min;
        if (leastSum > 1 + RepairMix.ShareRounding)
        {
            yield return new(
                "imperfect_share",
                Text.Of($"and perfect_share add up to at least {leastSum:G6}, but can sum to 1 at most; ")
                    + "lower one of them"
            );
        }
    }
}

/// <summary>A value for each of the seven decisions.</summary>
public sealed record Decisions
{
    internal Decisions() { }

    /// <inheritdoc cref="DecisionBounds.Price"/>
    public double Price { get; internal init; }

    /// <inheritdoc cref="DecisionBounds.BaseWarranty"/>
    public int BaseWarranty { get; internal init; }

    /// <inheritdoc cref="DecisionBounds.ExtendedWarranty"/>
    public int ExtendedWarranty { get; internal init; }

    /// <inheritdoc cref="DecisionBounds.ExtendedPrice"/>
    public double ExtendedPrice { get; internal init; }

    /// <inheritdoc cref="DecisionBounds.RepairLevel"/>
    public double RepairLevel { get; internal init; }

    /// <inheritdoc cref="DecisionBounds.PerfectShare"/>
    public double PerfectShare { get; internal init; }

    /// <inheritdoc cref="DecisionBounds.ImperfectShare"/>
    public double ImperfectShare { get; internal init; }

    internal double[] All =>
        [Price, BaseWarranty, ExtendedWarranty, ExtendedPrice, RepairLevel, PerfectShare, ImperfectShare];

    /// <summary>The two warranties together.</summary>
    internal int Cover => BaseWarranty + ExtendedWarranty;

    internal double this[Lever lever] => All[(int)lever];

    internal Decisions With(Lever lever, double value)
    {
        var values = All;
        values[(int)lever] = value;
        return From(values);
    }

    internal static Decisions From(double[] values) =>
        new()
        {
            Price = values[0],
            BaseWarranty = (int)values[1],
            ExtendedWarranty = (int)values[2],
            ExtendedPrice = values[3],
            RepairLevel = values[4],
            PerfectShare = values[5],
            ImperfectShare = values[6],
        };
}
