namespace Warrantor.Numerics;

/// <summary>A trial of a function that is smooth only while its regime stays the same.</summary>
internal interface ITrial
{
    double Loss { get; }

    int Regime { get; }
}

/// <summary>
/// The least of a function with kinks and jumps. Wherever neighbours on a grid differ in regime, it bisects down to the
/// boundary and so tries both sides of it; then it polishes the lowest dips within regimes.
/// </summary>
internal static class PiecewiseSearch
{
    private const int MostTrials = 600;

    // A loss that is lower by less than this share is no better, so the first of equals is kept.
    private const double Rounding = 1e-14;

    // A dip is polished to this share of its width at the finest.
    private const double FinestShare = 1e-6;

    /// <summary>
    /// The lowest trial. The grid is ascending; with no dips to polish, the function must be monotone in each regime.
    /// </summary>
    public static T Minimise<T>(Func<double, T> function, double[] grid, double tolerance, int dips, T[]? onGrid = null)
        where T : class, ITrial
    {
        onGrid ??= Array.ConvertAll(grid, at => function(at));
        List<double> places = [grid[0]];
        List<T> trials = [onGrid[0]];
        void Reach(double place, T trial)
        {
            while (trials[^1].Regime != trial.Regime && place - places[^1] > tolerance && trials.Count < MostTrials)
            {
                var middle = (places[^1] + place) / 2;
                Reach(middle, function(middle));
            }

            places.Add(place);
            trials.Add(trial);
        }

        for (var i = 1; i < grid.Length; i++)
        {
            Reach(grid[i], onGrid[i]);
        }

        var best = trials[0];
        double Keep(T trial)
        {
            best = trial.Loss < best.Loss - (Rounding * Math.Abs(trial.Loss)) ? trial : best;
            return -trial.Loss;
        }

        var gains = Spans.Tabulate(trials.Count, i => Keep(trials[i]));
        foreach (var dip in dips == 0 || trials.Count == 1 ? [] : LineSearch.Peaks(gains).Take(dips))
        {
            var low = places[Math.Max(0, dip - 1)];
            var high = places[Math.Min(places.Count - 1, dip + 1)];
            LineSearch.Maximise(at => Keep(function(at)), low, high, Math.Max(tolerance, FinestShare * (high - low)));
        }

        return best;
    }
}
