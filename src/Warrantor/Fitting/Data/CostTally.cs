using System.Runtime.CompilerServices;

namespace Warrantor.Fitting;

/// <summary>
/// The running mean and spread of costs, by West's weighted update (1979), which keeps its digits where a sum of
/// squares would not.
/// </summary>
internal struct CostTally
{
    private long claims;
    private double mean;
    private double squares;

    /// <summary>Null until a cost is added.</summary>
    public readonly ClaimCosts? Result => claims == 0 ? null : new ClaimCosts(claims, mean, Sd);

    private readonly double Sd => claims > 1 ? Math.Sqrt(Math.Max(0, squares) / (claims - 1)) : 0;

    /// <summary>Adds claims that each cost this much. NaN, an unknown cost, adds nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double cost, long count)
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
