using Warrantor.Fitting.Likelihoods;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>
/// Finds the peaks of a Kijima likelihood, which can have several. For each repair level q the best Weibull is unique,
/// so q alone is scanned, over all of 0 to 1.
/// </summary>
internal sealed class RepairLevelScan(VirtualAges ages)
{
    // More histories than this are sampled for the scan, and only its best peak is refined.
    private const int LargestScan = 20_000;
    private const int MostPeaks = 4;

    // As shares of the bracket. Each trial on a large log is a long pass.
    private const double Tolerance = 1e-6;
    private const double LargeLogTolerance = 1e-4;

    // A level beside a bound must gain this much log-likelihood to be preferred to it.
    private const double GainOverBound = 1e-4;

    // Closer together near the ends, where the profile turns fastest.
    private static readonly double[] Levels =
    [
        0,
        1e-6,
        1e-5,
        1e-4,
        3e-4,
        0.001,
        0.003,
        0.006,
        0.01,
        0.02,
        0.035,
        .. Spans.Evenly(0.05, 0.95, 19),
        0.975,
        0.99,
        0.997,
        0.999,
        1,
    ];

    private readonly double?[] known = new double?[Levels.Length];

    /// <summary>
    /// The levels of the peaks, highest peak first. None if the likelihood is unbounded at some level.
    /// </summary>
    public IEnumerable<double> Peaks()
    {
        var stride = 1 + (ages.Log.HistoryCount / LargestScan);
        var isSampled = stride > 1;
        var scan = Spans.Tabulate(Levels.Length, i => isSampled ? Profile(ages.Sampled(Levels[i], stride)) : OnGrid(i));
        if (scan.Any(double.IsPositiveInfinity))
        {
            return [];
        }

        return LineSearch
            .Peaks(scan)
            .Take(isSampled ? 1 : MostPeaks)
            .Select(index => Refine(ClimbGrid(index)))
            .OrderByDescending(peak => peak.Value)
            .Select(peak => peak.At);
    }

    /// <summary>The log-likelihood of the best Weibull, or +∞ if there is no best.</summary>
    private static double Profile(AgeTerms terms) =>
        new WeibullProfile(terms).Best() is { IsPeak: true } best
            ? LogLikelihood.Of(terms, WeibullModel.Instance.HazardAt(best.Coordinates)?.Lifetime)
            : double.PositiveInfinity;

    private double OnGrid(int index) =>
        index < 0 || index >= Levels.Length
            ? double.NegativeInfinity
            : known[index] ??= Profile(ages.At(Levels[index]));

    // A scan of a sample may be a step or two off the peak of all the data.
    private int ClimbGrid(int index)
    {
        while (Math.Max(OnGrid(index - 1), OnGrid(index + 1)) > OnGrid(index))
        {
            index += OnGrid(index + 1) > OnGrid(index - 1) ? 1 : -1;
        }

        return index;
    }

    private LinePoint Refine(int index)
    {
        var low = Levels[Math.Max(0, index - 1)];
        var high = Levels[Math.Min(Levels.Length - 1, index + 1)];
        var tolerance = (high - low) * (ages.Log.HistoryCount > LargestScan ? LargeLogTolerance : Tolerance);
        var inside = LineSearch.Maximise(level => Profile(ages.At(level)), low, high, tolerance);
        var gainNeeded = Levels[index] is 0 or 1 ? GainOverBound : 0;
        return inside.Value > OnGrid(index) + gainNeeded ? inside : new(Levels[index], OnGrid(index));
    }
}
