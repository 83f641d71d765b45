using System.Runtime.CompilerServices;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>The running mean and spread of costs, by West's weighted update (1979), which keeps its digits where a sum of squares would not.</summary>
internal sealed class CostTally
{
    private long claims;
    private double mean;
    private double squares;

    /// <summary>Null until a cost is added.</summary>
    public ClaimCosts? Result =>
        claims == 0
            ? null
            : new ClaimCosts(claims, mean, claims > 1 ? Math.Sqrt(Math.Max(0, squares) / (claims - 1)) : 0);

    public static ClaimCosts? Of(IEnumerable<double> costs)
    {
        var tally = new CostTally();
        foreach (var cost in costs)
        {
            tally.Add(cost);
        }

        return tally.Result;
    }

    /// <summary>Adds claims that each cost this much. NaN, an unknown cost, adds nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double cost, long count = 1)
    {
        if (count > 0 && !double.IsNaN(cost))
        {
            claims += count;
            var step = cost - mean;
            mean += step * ((double)count / claims);
            squares += count * step * (cost - mean);
        }
    }
}
