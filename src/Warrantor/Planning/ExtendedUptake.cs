using Warrantor.Inputs;

namespace Warrantor.Planning;

/// <summary>The share of buyers who extend the warranty: it falls in a line with the price per period of cover.</summary>
public sealed record ExtendedUptake
{
    /// <summary>The share who would extend if it were free.</summary>
    [Allowed(0, 1)]
    public required double MaxShare { get; init; }

    /// <summary>The share lost for each unit of price per period of cover.</summary>
    [Allowed(0)]
    public required double Slope { get; init; }
}

/// <summary>How buyers answer the price of one particular extended warranty.</summary>
internal interface IUptakeCurve
{
    double Share(double price);

    /// <summary>The price that earns the most when each warranty sold costs the maker <paramref name="cost"/>.</summary>
    double BestPrice(double cost, Bounds bounds);
}

internal sealed class LinearUptake(double maxShare, double slope) : IUptakeCurve
{
    public static LinearUptake None { get; } = new(0, 0);

    public double Share(double price) => Math.Clamp(maxShare - (slope * price), 0, 1);

    // Halfway between the cost and the price at which nobody buys.
    public double BestPrice(double cost, Bounds bounds) =>
        maxShare == 0 ? bounds.Min : slope == 0 ? bounds.Max : bounds.Clamp((cost + (maxShare / slope)) / 2);
}
