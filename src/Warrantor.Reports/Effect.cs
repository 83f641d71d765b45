namespace Warrantor.Reports;

/// <summary>An input's value on one side of its own, and the answer then.</summary>
internal sealed record Trial(double? Value, double? Answer, string? Error);

/// <summary>What moving one input, or all of one kind together, does to the answer.</summary>
internal sealed record Effect(string Key, double? Value, Trial Lower, Trial Higher, double Swing)
{
    /// <summary>For a rate that names its period, that period. The values are then fractions for it.</summary>
    public string? Per { get; init; }
}
