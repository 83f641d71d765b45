namespace Warrantor;

/// <summary>The distribution of a simulated amount.</summary>
public sealed record Spread
{
    internal Spread(double[] sample)
    {
        Sorted = [.. sample];
        Array.Sort(Sorted);
        Mean = sample.Average();
        var squares = sample.Sum(value => (value - Mean) * (value - Mean));
        Sd = sample.Length > 1 ? Math.Sqrt(squares / (sample.Length - 1)) : null;
    }

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The standard deviation, or null for a single run.</summary>
    public double? Sd { get; }

    /// <summary>The standard error of the mean.</summary>
    public double? StandardError => Sd / Math.Sqrt(Sorted.Length);

    /// <summary>The 5th percentile.</summary>
    public double P05 => Quantile(0.05);

    /// <summary>The median.</summary>
    public double P50 => Quantile(0.5);

    /// <summary>The 95th percentile.</summary>
    public double P95 => Quantile(0.95);

    internal double[] Sorted { get; }

    internal double Quantile(double level) => MathNet.Numerics.Statistics.SortedArrayStatistics.Quantile(Sorted, level);
}
