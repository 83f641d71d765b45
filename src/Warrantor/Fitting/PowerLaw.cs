using MathNet.Numerics.RootFinding;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting;

/// <summary>The power-law process: minimal repair on a Weibull (Crow, 1974).</summary>
internal static class PowerLaw
{
    /// <summary>
    /// With n repairs at ages t and units watched to ages T, the likelihood peaks where
    /// n/shape + Σ ln t = n · Σ T^shape·ln T / Σ T^shape, and scale^shape = Σ T^shape / n.
    /// </summary>
    public static Lifetime Fit(RepairLog log)
    {
        var watched = Enumerable.Range(0, log.HistoryCount).Where(unit => log.EndAge(unit) > 0).ToArray();
        if (log.Failures == 0)
        {
            throw new NoAnswerException("The log has no repairs, so there is nothing to fit. Give the lifetime's parameters, or a longer log.");
        }

        var oldest = watched.Max(log.EndAge);
        var meanLogAge = watched.Sum(unit => log.Count(unit) * log.RepairAges(unit).ToArray().Sum(age => Math.Log(age / oldest))) / log.Failures;
        double Exposure(double shape, Func<double, double> weight) =>
            watched.Sum(unit => log.Count(unit) * Math.Pow(log.EndAge(unit) / oldest, shape) * weight(log.EndAge(unit) / oldest));
        return Brent.TryFindRoot(shape => (1 / shape) + meanLogAge - (Exposure(shape, Math.Log) / Exposure(shape, _ => 1)), 1e-2, 1e3, 1e-12, 200, out var fitted)
            ? Lifetime.Weibull(oldest * Math.Pow(Exposure(fitted, _ => 1) / log.Failures, 1 / fitted), fitted)
            : throw new NoAnswerException("The repairs all fall at the end of observation, so the shape cannot be estimated. Add the ages to which units were watched.");
    }
}
