using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>A row of a view by age, as a regression sees it.</summary>
/// <param name="Origin">The ledger's row of units that has its covariates.</param>
/// <param name="Units">How many units.</param>
/// <param name="HasFailed">Whether any of them failed under cover.</param>
internal readonly record struct UnitRow(int Origin, long Units, bool HasFailed);

/// <summary>One of a regression's coordinates, with its standard error.</summary>
internal readonly record struct Fitted(double Value, double Error);

/// <summary>
/// One covariate's part of a regression. It has some coordinates, and shifts the log of a unit's life by one of them
/// times a value. The unit's label says which and what.
/// </summary>
internal abstract class Regressor(CovariateColumn column)
{
    private readonly Column<int> labels = column.Labels.Numbers;

    public Covariate Covariate => column.Covariate;

    public string Name => column.Name;

    /// <summary>The number of its coordinates.</summary>
    public abstract int Width { get; }

    /// <summary>The value at which it predicts.</summary>
    public abstract string Given { get; }

    public abstract IEnumerable<string> Warnings { get; }

    /// <summary>By label. NaN for a level that has no failures, whose units tell nothing of the rest.</summary>
    protected double[] Values { get; } = new double[column.Labels.LabelCount];

    /// <summary>By label, or null if it has only one coordinate.</summary>
    protected int[]? Places { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LabelOf(int origin) => labels[origin];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueOf(int label) => Values[label];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOf(int label) => Places is null ? 0 : Places[label];

    /// <summary>
    /// The shift at the given value, under its own coordinates. It is 0 at a level that has no failures.
    /// </summary>
    public abstract double ShiftAtGiven(ReadOnlySpan<double> coordinates);

    /// <param name="own">Its coordinates.</param>
    /// <param name="z">The normal quantile of the intervals.</param>
    /// <param name="bounds">The least shift of each label that has no failures.</param>
    public abstract IEnumerable<KeyValuePair<string, Coefficient>> Describe(
        Fitted[] own,
        double z,
        IReadOnlyDictionary<int, double> bounds
    );

    /// <exception cref="InvalidInputException">Some units have no value.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void RequireLabels(UnitRow[] rows)
    {
        var missing = 0L;
        foreach (var row in rows)
        {
            missing += labels[row.Origin] == LabelColumn.Blank ? row.Units : 0;
        }

        if (missing > 0)
        {
            throw CovariateRefusals.Missing(Covariate, missing);
        }
    }
}
