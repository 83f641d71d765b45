namespace Warrantor.Buyers;

/// <summary>How buyers answer the price of one particular warranty.</summary>
internal interface IUptakeCurve
{
    /// <summary>The prices just past which uptake drops, highest first.</summary>
    IReadOnlyList<double> Steps { get; }

    double Share(double price);

    /// <summary>
    /// The price that earns the most when each warranty sold costs the maker <paramref name="cost"/>.
    /// </summary>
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

/// <summary>share = share₀·(price/price₀)^(−elasticity), up to 1.</summary>
/// <param name="share">The share that buys at the known price.</param>
/// <param name="knownPrice">That price.</param>
/// <param name="elasticity">The percent of buyers lost when the price rises by 1 %.</param>
internal sealed class ElasticUptake(double share, double knownPrice, double elasticity) : IUptakeCurve
{
    public IReadOnlyList<double> Steps => [];

    public double Share(double price) =>
        share == 0 ? 0 : Math.Min(1, share * Math.Pow(price / knownPrice, -elasticity));

    // The usual markup on the cost, though never so low that it wins no more buyers. Without one, it is at an end.
    public double BestPrice(double cost, Bounds bounds)
    {
        var allBuy = elasticity > 0 ? knownPrice * Math.Pow(share, 1 / elasticity) : 0;
        var markedUp = elasticity > 1 ? cost * elasticity / (elasticity - 1) : 0;
        var inside = bounds.Clamp(Math.Max(allBuy, markedUp));
        return Share(inside) * (inside - cost) >= Share(bounds.Max) * (bounds.Max - cost) ? inside : bounds.Max;
    }
}

/// <summary>
/// Each kind of buyer buys up to its indifference price, so the best price is one of those, or the highest allowed.
/// </summary>
internal sealed class SteppedUptake : IUptakeCurve
{
    // Prices in ascending order, and the share that buys at each.
    private readonly double[] prices;
    private readonly double[] uptakes;

    public SteppedUptake(double[] indifferencePrices, double[] shares)
    {
        prices = [.. indifferencePrices];
        uptakes = [.. shares, 0];
        Array.Sort(prices, uptakes, 0, prices.Length);
        for (var i = prices.Length - 1; i >= 0; i--)
        {
            uptakes[i] = i == 0 ? 1 : Math.Min(1, uptakes[i] + uptakes[i + 1]);
        }
    }

    public IReadOnlyList<double> Steps => [.. prices.Distinct().Reverse()];

    public double Share(double price)
    {
        var low = 0;
        var high = prices.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            var isBelow = prices[middle] < price;
            low = isBelow ? middle + 1 : low;
            high = isBelow ? high : middle;
        }

        return uptakes[low];
    }

    public double BestPrice(double cost, Bounds bounds)
    {
        var best = bounds.Max;
        var bestProfit = Share(best) * (best - cost);
        foreach (var price in prices)
        {
            var profit = Share(price) * (price - cost);
            if (price >= bounds.Min && price < bounds.Max && profit > bestProfit)
            {
                best = price;
                bestProfit = profit;
            }
        }

        return best;
    }
}
