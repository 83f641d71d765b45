using Warrantor.Inputs;

namespace Warrantor.Resale;

/// <summary>What the dealer pays for a unit of one age.</summary>
public sealed record PriceAtAge
{
    /// <summary>The age. The only row of a table may leave it out, for the scenario's own.</summary>
    [Allowed(0)]
    public double? Age { get; init; }

    /// <summary>The price.</summary>
    [Allowed(0, AboveMin = true)]
    public required double Price { get; init; }
}
