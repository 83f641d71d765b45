namespace Warrantor.Fitting;

/// <summary>The share of units failed, or the mean number of repairs, by one age.</summary>
/// <param name="Age">The age.</param>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error, where the data give one.</param>
/// <param name="Lower">The lower end of its interval.</param>
/// <param name="Upper">The upper end of its interval.</param>
public sealed record CurvePoint(double Age, double Value, double? StandardError, double? Lower, double? Upper);

/// <summary>Laplace's test of a constant rate of repairs.</summary>
/// <param name="Statistic">Standard normal if the rate is constant; above 0 where it rises with age.</param>
/// <param name="PValue">The two-sided chance of so large a statistic under a constant rate.</param>
public sealed record TrendTest(double Statistic, double PValue);

/// <summary>What the data show with no model.</summary>
/// <param name="Name">kaplan-meier, turnbull or mean-cumulative-function.</param>
/// <param name="Points">The estimate at each failure age, thinned to about 2,000 of them.</param>
public sealed record NonparametricEstimate(string Name, IReadOnlyList<CurvePoint> Points)
{
    private const int MostPoints = 2000;

    /// <summary>False if Turnbull's iteration was stopped before it settled.</summary>
    public bool Converged { get; internal init; } = true;

    internal static int Stride(int ages) => 1 + (ages / MostPoints);
}

/// <summary>How well a model follows the data, judged over the ages at which it departs from them most.</summary>
/// <param name="Passed">False if it departs by more than chance would explain, and by enough to matter.</param>
/// <param name="From">Those ages start after this.</param>
/// <param name="To">They end at this.</param>
/// <param name="Failures">The failures at those ages.</param>
/// <param name="Expected">The number that the model expects of the same units.</param>
public sealed record FitCheck(bool Passed, double From, double To, double Failures, double Expected);
