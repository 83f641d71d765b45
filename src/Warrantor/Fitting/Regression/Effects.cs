using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>What the covariates do under one fitted model.</summary>
/// <param name="design">The covariates.</param>
/// <param name="values">Their coordinates at the peak.</param>
/// <param name="bounds">For each regressor, the least shift of each label that has no failures.</param>
internal sealed class Effects(Design design, double[] values, Dictionary<int, double>[] bounds)
{
    // Sorting more ages than this would take longer than the fit, so they are rounded to a part in a thousand.
    private const int ManyRows = 100_000;
    private const int BitsDropped = 43;

    public IReadOnlyList<double> Values => values;

    public int Coordinates => values.Length;

    /// <summary>The coefficients, with those that are only bounds.</summary>
    public int Count => values.Length + bounds.Sum(ofRegressor => ofRegressor.Count);

    /// <summary>The conditions for which the lifetime is given, by column.</summary>
    public Dictionary<string, string> Given => design.Regressors.ToDictionary(each => each.Name, each => each.Given);

    /// <summary>Whether one of those is a level that has no failures.</summary>
    public bool GivenIsBound => BoundsOfGiven.Any();

    public double ShiftOfBounds => BoundsOfGiven.Sum();

    public IEnumerable<string> Warnings => design.Regressors.SelectMany(regressor => regressor.Warnings);

    private IEnumerable<double> BoundsOfGiven => design.Regressors.Zip(bounds, BoundOfGiven).OfType<double>();

    public Dictionary<string, Coefficient> Describe(Posterior posterior, double level)
    {
        var covariance = posterior.Information.Inverse();
        var first = covariance.Length - values.Length;
        var fitted = Spans.Tabulate(values.Length, i => new Fitted(
            values[i],
            Math.Sqrt(covariance[first + i][first + i])
        ));
        var z = NormalTail.Quantile((1 + level) / 2);
        return design
            .Regressors.SelectMany((regressor, i) => regressor.Describe(fitted[design.PlacesOf(i)], z, bounds[i]))
            .ToDictionary();
    }

    /// <summary>The data as they would be had every unit run under the given conditions.</summary>
    public Tallies Adjust(Observations seen) => Adjust(seen, design.ShiftAtGiven(values) + ShiftOfBounds);

    public Tallies AdjustToBaseline(Observations seen) => Adjust(seen, toShift: 0);

    private static double? BoundOfGiven(Regressor regressor, Dictionary<int, double> bounds)
    {
        if (regressor is not LevelRegressor levels || !levels.Unfailed.Contains(levels.GivenLabel))
        {
            return null;
        }

        return bounds.TryGetValue(levels.GivenLabel, out var bound)
            ? bound
            : throw CovariateRefusals.OfGiven(
                levels.Covariate,
                levels.Given,
                "has no failures and too little running for a bound"
            );
    }

    private Tallies Adjust(Observations seen, double toShift)
    {
        var tallies = new Tallies(seen.Tallies.Recurring);
        double FactorOf(int row) => Math.Exp(toShift - design.ShiftOf(seen.View.OriginOf(row), values));
        seen.WriteTo(new Adjuster(tallies, FactorOf, rounds: seen.View.UnitRows > ManyRows));
        return tallies;
    }

    /// <summary>
    /// Stretches each row's ages by a factor. The rows of a level with no failures have none, and are left out.
    /// </summary>
    private sealed class Adjuster(Tallies tallies, Func<int, double> factorOf, bool rounds) : IRiskRecord
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddFailures(int row, double from, double to, double count)
        {
            if (factorOf(row) is > 0 and var factor)
            {
                tallies.AddFailures(row, Rounded(factor * from), Rounded(factor * to), count);
            }
        }

        public void AddRunning(int row, double age, double count) => Add(tallies.Running, row, age, count);

        public void AddEntered(int row, double age, double count) => Add(tallies.Entered, row, age, count);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Add(AgeTally tally, int row, double age, double count)
        {
            if (factorOf(row) is > 0 and var factor)
            {
                tally.Add(Rounded(factor * age), count);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Rounded(double age)
        {
            var halfUp = BitConverter.DoubleToInt64Bits(age) + (1L << (BitsDropped - 1));
            return rounds ? BitConverter.Int64BitsToDouble(halfUp >> BitsDropped << BitsDropped) : age;
        }
    }
}
