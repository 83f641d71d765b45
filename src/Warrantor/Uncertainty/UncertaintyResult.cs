using MathNet.Numerics.Statistics;

namespace Warrantor.Uncertainty;

/// <summary>A figure over the draws.</summary>
internal record DrawnRange
{
    public DrawnRange(IEnumerable<double> values)
    {
        Sorted = [.. values.Order()];
        Mean = Math.Clamp(Sorted.Average(), Min, Max);
    }

    public double Mean { get; }

    public double P05 => Quantile(0.05);

    public double P50 => Quantile(0.5);

    public double P95 => Quantile(0.95);

    public double Min => Sorted[0];

    public double Max => Sorted[^1];

    internal double[] Sorted { get; }

    // Each draw stands for the middle of its slice.
    private double Quantile(double share) =>
        SortedArrayStatistics.QuantileCustom(Sorted, share, QuantileDefinition.Hazen);
}

/// <summary>
/// One decision when every draw is solved afresh. Its range is of the draws in which it has an effect.
/// </summary>
internal sealed record DecisionRange
{
    private readonly DrawnRange? range;

    public DecisionRange(Setting advised, Setting robust, IReadOnlyList<Setting> drawn)
    {
        Advised = advised;
        Robust = robust;
        double[] values = [.. drawn.Select(setting => setting.ValueInEffect).OfType<double>()];
        range = values.Length > 0 ? new DrawnRange(values) : null;
        Agreement = (double)drawn.Count(advised.AgreesWith) / drawn.Count;
        var others = drawn.Select(setting => setting.Words).OfType<string>().Where(words => words != advised.Words);
        Otherwise = others.CountBy(words => words).OrderByDescending(each => each.Value).FirstOrDefault().Key;
    }

    public double? Recommended => Advised.Value;

    /// <summary>The share of the draws whose own best agrees with it.</summary>
    public double Agreement { get; }

    public double? Mean => range?.Mean;

    public double? P05 => range?.P05;

    public double? P50 => range?.P50;

    public double? P95 => range?.P95;

    public double? Min => range?.Min;

    public double? Max => range?.Max;

    internal Setting Advised { get; }

    internal Setting Robust { get; }

    /// <summary>For a choice with a name, the commonest of the others.</summary>
    internal string? Otherwise { get; }
}

/// <summary>The decisions that do best over all the draws together, and how they then fare.</summary>
internal sealed record RobustChoice(
    IReadOnlyDictionary<string, double?> Decisions,
    object? Actions,
    DrawnRange Outcome,
    IReadOnlyDictionary<string, DrawnRange> OtherFigures
);

/// <summary>The expected gain from learning one input before deciding.</summary>
internal sealed record Worth(string Key, double Value);

/// <summary>The choice between a quote and paying per repair, with the work under each held.</summary>
/// <param name="Saving">What taking the quote saves.</param>
internal sealed record QuoteFirmness(DrawnRange Saving)
{
    /// <summary>The share of the draws in which the quote is the cheaper.</summary>
    public double ShareCheaper => (double)Saving.Sorted.Count(saving => saving > 0) / Saving.Sorted.Length;

    /// <summary>The expected gain from learning all the inputs before making this choice.</summary>
    public double WorthKnowingAll =>
        Math.Max(0, Saving.Sorted.Average(saving => Math.Max(0, saving)) - Math.Max(0, Saving.Mean));
}

/// <summary>The study's figure with the recommended decisions held.</summary>
internal record OutcomeRange(DrawnRange Outcome)
{
    /// <summary>The outcome, and then the other figures.</summary>
    internal IReadOnlyList<Quantity> Figures { get; init; } = [];

    internal IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>What uncertain inputs mean for a study's decisions.</summary>
internal sealed record UncertaintyResult : OutcomeRange
{
    public UncertaintyResult(OutcomeRange range)
        : base(range) { }

    public required IReadOnlyDictionary<string, DrawnRange> OtherFigures { get; init; }

    public required RobustChoice Robust { get; init; }

    public required IReadOnlyDictionary<string, DecisionRange> Decisions { get; init; }

    /// <summary>The largest first.</summary>
    public required IReadOnlyList<Worth> WorthKnowing { get; init; }

    /// <summary>The expected gain from learning all of them.</summary>
    public required double WorthKnowingAll { get; init; }

    /// <summary>The key of what those gains are in.</summary>
    public string WorthIn => Payoff.Key;

    public QuoteFirmness? Quote { get; init; }

    /// <summary>Those that had an answer.</summary>
    public int Draws => Outcome.Sorted.Length;

    internal required Quantity Payoff { get; init; }

    internal bool IsRecommendedRobust { get; init; }

    /// <summary>Whether the scenario gave every decision.</summary>
    internal bool IsFixed { get; init; }
}
