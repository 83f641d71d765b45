using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>The covariates of a regression, side by side: what shifts the log of each unit's life.</summary>
internal sealed class Design
{
    // A column is collinear if others leave less than this share of its variance.
    private const double LeastUnexplained = 1e-9;

    // Another column takes part in that if its coefficient is above this.
    private const double LeastPart = 1e-4;

    private readonly Regressor[] regressors;
    private readonly int[] firstPlaces;

    /// <exception cref="InvalidInputException">A covariate is missing, constant or collinear.</exception>
    public Design(IReadOnlyList<CovariateColumn> columns, UnitRow[] rows)
    {
        var ofLevels = columns
            .Where(column => column.Amounts is null)
            .ToDictionary(column => column, column => new LevelRegressor(column, rows));
        bool Counts(UnitRow row) => ofLevels.Values.All(each => !double.IsNaN(each.ValueOf(each.LabelOf(row.Origin))));
        var kept = ofLevels.Values.Any(each => each.Unfailed.Any()) ? Array.FindAll(rows, Counts) : rows;

        Regressor Of(CovariateColumn column) =>
            ofLevels.TryGetValue(column, out var levels) ? levels : new NumberRegressor(column, kept);
        regressors = [.. columns.Select(Of)];
        firstPlaces = Spans.Tabulate(regressors.Length, i => regressors[..i].Sum(each => each.Width));
        Width = regressors.Sum(each => each.Width);
        RequireIndependent(kept);
    }

    public IReadOnlyList<Regressor> Regressors => regressors;

    /// <summary>The number of coordinates.</summary>
    public int Width { get; }

    /// <summary>The coordinates of one regressor, among those of all.</summary>
    public Range PlacesOf(int regressor) =>
        firstPlaces[regressor]..(firstPlaces[regressor] + regressors[regressor].Width);

    /// <summary>Lists the coordinates that shift a unit, in ascending order, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(int origin, Span<int> places, Span<double> values)
    {
        var count = 0;
        for (var i = 0; i < regressors.Length; i++)
        {
            var regressor = regressors[i];
            var label = regressor.LabelOf(origin);
            places[count] = firstPlaces[i] + regressor.PlaceOf(label);
            values[count] = regressor.ValueOf(label);
            count += values[count] != 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>NaN for a unit at a level that has no failures, unless that is of the regressor left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShiftOf(int origin, ReadOnlySpan<double> coordinates, Regressor? leftOut = null)
    {
        var shift = 0.0;
        for (var i = 0; i < regressors.Length; i++)
        {
            var regressor = regressors[i];
            var label = regressor.LabelOf(origin);
            var value = regressor == leftOut ? 0 : regressor.ValueOf(label);
            shift +=
                value == 0 || double.IsNaN(value)
                    ? value
                    : value * coordinates[firstPlaces[i] + regressor.PlaceOf(label)];
        }

        return shift;
    }

    public double ShiftAtGiven(double[] coordinates) =>
        regressors.Select((regressor, i) => regressor.ShiftAtGiven(coordinates.AsSpan(PlacesOf(i)))).Sum();

    // Regresses each column on those before it.
    private void RequireIndependent(UnitRow[] rows)
    {
        var covariance = Covariance(rows);
        for (var place = 1; place < Width; place++)
        {
            var withEarlier = covariance[place][..place];
            var parts = Cholesky.Of(covariance[..place])!.Solve(withEarlier);
            var variance = covariance[place][place];
            if (variance - Spans.Dot(parts, withEarlier) > LeastUnexplained * variance)
            {
                continue;
            }

            var owner = OwnerOf(place);
            var others = Enumerable.Range(0, place).Where(other => Math.Abs(parts[other]) > LeastPart).Select(OwnerOf);
            throw CovariateRefusals.Collinear(owner.Covariate, others.Except([owner]).Select(other => other.Name));
        }
    }

    private Regressor OwnerOf(int place) => regressors[Array.FindLastIndex(firstPlaces, first => first <= place)];

    /// <summary>The lower triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Covariance(UnitRow[] rows)
    {
        var products = Matrices.Zeros(Width, Width);
        var sums = new double[Width];
        var places = new int[regressors.Length];
        var values = new double[regressors.Length];
        foreach (var row in rows)
        {
            var count = Read(row.Origin, places, values);
            for (var i = 0; i < count; i++)
            {
                sums[places[i]] += values[i];
                var line = products[places[i]];
                for (var j = 0; j <= i; j++)
                {
                    line[places[j]] += values[i] * values[j];
                }
            }
        }

        for (var i = 0; i < Width; i++)
        {
            Spans.AddScaled(products[i], sums.AsSpan(0, i + 1), -sums[i] / rows.Length);
        }

        return products;
    }
}
