namespace Warrantor.Forecasting;

/// <summary>A forecast made from the data as they stood at an earlier date, beside what came.</summary>
public sealed record PastForecast : Prediction
{
    internal PastForecast(Prediction claims)
        : base(claims) { }

    /// <summary>The day on which those data end, if the data have dates.</summary>
    public DateOnly? AsOf { get; internal init; }

    /// <summary>The time that it looked ahead, which runs to the end of today's data.</summary>
    public double Span { get; internal init; }

    /// <summary>The claims that the units then sold went on to report in that time.</summary>
    public long Actual { get; internal init; }

    /// <summary>Whether the interval holds what happened.</summary>
    public bool Covered => Lower <= Actual && Actual <= Upper;
}
