using Warrantor.Claims;

namespace Warrantor.Rates;

/// <summary>
/// How fast the units that claim are used: a lognormal law of usage per unit of time. It is weighted by claims, as the
/// odometers are, so it already allows for heavy users claiming more, and gives the share of claims that a limit
/// spares.
/// </summary>
/// <param name="Limit">The reading at which cover ends.</param>
/// <param name="LogMean">The mean of ln(rate).</param>
/// <param name="LogSd">Its standard deviation.</param>
internal sealed record UsageRates(double Limit, double LogMean, double LogSd)
{
    public const int FewestReadings = 10;

    private const double LeastSd = 0.02;
    private const int Iterations = 300;

    // Readings are pooled by the logarithm of their age, to this width.
    private const double PoolWidth = 0.01;

    // The law is not known so far into its tail, and the curve by age should not have to undo it there.
    private const double LeastShare = 0.002;

    /// <summary>Null if too few claims have a reading.</summary>
    public static UsageRates? Estimate(CalendarView view, ReportDelay delay, double now, double limit)
    {
        var readings = Readings(view, delay, now, limit).ToList();
        var count = readings.Sum(reading => reading.Count);
        if (count < FewestReadings)
        {
            return null;
        }

        var mean = readings.Sum(reading => reading.Count * reading.LogRate) / count;
        var variance = readings.Sum(reading => reading.Count * Math.Pow(reading.LogRate - mean, 2)) / count;
        var pools = readings
            .AggregateBy(reading => Math.Round(reading.LogAge / PoolWidth), 0.0, (sum, reading) => sum + reading.Count)
            .ToList();
        var seen = new UsageRates(limit, mean, Math.Max(LeastSd, Math.Sqrt(variance)));
        var rates = seen;
        for (var step = 0; step < Iterations; step++)
        {
            rates = rates.WithUnseen(seen, count, pools);
        }

        return rates;
    }

    /// <summary>Of the claims that units of an age would make, the share that is within the limit.</summary>
    public double ShareCovered(double age) => Math.Max(LeastShare, Below(Bound(Math.Log(age))));

    private static double Below(double z) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, z);

    // In the first half-period, delivery and the day of the reading swamp the rate.
    private static IEnumerable<Reading> Readings(CalendarView view, ReportDelay delay, double now, double limit) =>
        from row in Enumerable.Range(0, view.ClaimRows)
        let claims = view.Claims(row)
        let age = claims.Ages.Middle
        where claims.Usage > 0 && claims.Usage <= limit && age >= view.Timeline.Step / 2
        select new Reading(Math.Log(age), Math.Log(claims.Usage / age), claims.Ages.Count * delay.OnFile(claims, now));

    private double Bound(double logAge) => (Math.Log(Limit) - logAge - LogMean) / LogSd;

    // Heavy users leave cover sooner. One step of EM adds the claims that they would have made past the limit, from
    // the moments of a normal law's upper tail (Dempster, Laird and Rubin, 1977, section 4.1.2).
    private UsageRates WithUnseen(UsageRates seen, double count, List<KeyValuePair<double, double>> pools)
    {
        var offset = (seen.LogMean - LogMean) / LogSd;
        var total = count;
        var first = count * offset;
        var second = count * (Math.Pow(offset, 2) + Math.Pow(seen.LogSd / LogSd, 2));
        foreach (var (pool, claims) in pools)
        {
            var z = Bound(pool * PoolWidth);
            var all = claims / Math.Max(LeastShare, Below(z));
            var density = MathNet.Numerics.Distributions.Normal.PDF(0, 1, z);
            total += all * Below(-z);
            first += all * density;
            second += all * (Below(-z) + (z * density));
        }

        var shift = first / total;
        var sd = LogSd * Math.Sqrt(Math.Max(0, (second / total) - (shift * shift)));
        return this with { LogMean = LogMean + (LogSd * shift), LogSd = Math.Max(LeastSd, sd) };
    }

    private readonly record struct Reading(double LogAge, double LogRate, double Count);
}
