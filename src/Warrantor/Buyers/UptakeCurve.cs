namespace Warrantor.Buyers;

/// <summary>How buyers answer the price of one particular warranty.</summary>
internal interface IUptakeCurve
{
    /// <summary>The prices just past which uptake drops, highest first.</summary>
    IReadOnlyList<double> Steps { get; }

    double Share(double price);

    /// <summary>The price that earns the most when each warranty sold costs the maker <paramref name="cost"/>.</summary>
    double BestPrice(double cost, Bounds bounds);
}

internal sealed class LinearUptake(double maxShare, double slope) : IUptakeCurve
{
    public static LinearUptake None { get; } = new(0, 0);

    public IReadOnlyList<double> Steps => [];

    public double Share(double price) => Math.Clamp(maxShare - (slope * price), 0, 1);

    // Halfway between the cost and the price at which nobody buys.
    public double BestPrice(double cost, Bounds bounds) =>
        maxShare == 0 ? bounds.Min
        : slope == 0 ? bounds.Max
        : bounds.Clamp((cost + (maxShare / slope)) / 2);
}

/// <summary>Each kind of buyer buys up to its indifference price, so the best price is one of those, or the highest allowed.</summary>
internal sealed class SteppedUptake : IUptakeCurve
{
    // Prices in ascending order, and the share that buys at each.
    private readonly double[] prices,
        uptakes;

    public SteppedUptake(double[] indifferencePrices, double[] shares)
    {
        (prices, uptakes) = ([.. indifferencePrices], [.. shares, 0]);
        Array.Sort(prices, uptakes, 0, prices.Length);
        for (var i = prices.Length - 1; i >= 0; i--)
        {
            uptakes[i] = i == 0 ? 1 : Math.Min(1, uptakes[i] + uptakes[i + 1]);
        }
    }

    public IReadOnlyList<double> Steps => [.. prices.Distinct().Reverse()];

    public double Share(double price)
    {
        var (low, high) = (0, prices.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = prices[middle] < price ? (middle + 1, high) : (low, middle);
        }

        return uptakes[low];
    }

    public double BestPrice(double cost, Bounds bounds)
    {
        var (best, bestProfit) = (bounds.Max, Share(bounds.Max) * (bounds.Max - cost));
        foreach (var price in prices)
        {
            if (
                price >= bounds.Min
                && price < bounds.Max
                && Share(price) * (price - cost) is var profit
                && profit > bestProfit
            )
            {
                (best, bestProfit) = (price, profit);
            }
        }

        return best;
    }
}
