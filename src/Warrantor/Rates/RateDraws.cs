using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>
/// Draws of a rate, as a factor for each level of each effect. The rate at some levels is the product of their four.
/// Each level has a row of draws, of which the first is the best estimate.
/// </summary>
internal static class RateDraws
{
    // No effect is drawn further from 1 than e to this power, so that no product overflows.
    private const double MostLog = 40;

    /// <param name="fit">The fit.</param>
    /// <param name="axes">Copies of its axes, with whatever levels a forecast adds.</param>
    /// <param name="draws">How many.</param>
    /// <param name="key">Names the random streams.</param>
    public static ByEffect<double[][]> Of(RateFit fit, ByEffect<Axis> axes, int draws, ulong key)
    {
        var fitted = fit.Part(fit.Posterior.Draws(draws, RandomStream.Key(key, 0)));
        double[][] Factors(Effect effect, double[][] levels, Axis longer, int stream)
        {
            var shocks = Posterior.StandardDraws(longer.Count - levels.Length, draws, RandomStream.Key(key, stream));
            return Array.ConvertAll(effect.Extend(levels, longer, shocks), Exponentiated);
        }

        var factors = new ByEffect<double[][]>(
            Factors(fit.Effects.Age, fitted.Age, axes.Age, 1),
            Factors(fit.Effects.Expiry, fitted.Expiry, axes.Expiry, 2),
            Factors(fit.Effects.Batch, fitted.Batch, axes.Batch, 3),
            Factors(fit.Effects.Calendar, fitted.Calendar, axes.Calendar, 4)
        );
        var level = Levels(fit, factors, draws, RandomStream.Key(key, 5));
        Array.ForEach(factors.Expiry, row => Spans.Multiply(row, level));
        return factors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Exponentiated(double[] logs)
    {
        var factors = new double[logs.Length];
        for (var draw = 0; draw < logs.Length; draw++)
        {
            factors[draw] = Math.Exp(Math.Clamp(logs[draw], -MostLog, MostLog));
        }

        return factors;
    }

    // With few events, normal draws of the logarithms expect more than were seen. Given all else, the expected total of
    // n events has a gamma law of shape n, and a little more for the prior on the level, so each draw is scaled to a
    // total from that.
    private static double[] Levels(RateFit fit, ByEffect<double[][]> factors, int draws, ulong key)
    {
        var totals = new double[draws];
        var ofRow = new double[draws];
        foreach (var alike in fit.Counts.GroupBy(count => (count.Levels.Batch, count.Levels.Calendar)))
        {
            Array.Clear(ofRow);
            foreach (var (at, exposure, _) in alike)
            {
                Spans.AddProduct(ofRow, factors.Age[at.Age], factors.Expiry[at.Expiry], exposure);
            }

            Spans.Multiply(ofRow, factors.Batch[alike.Key.Batch]);
            Spans.AddProduct(totals, ofRow, factors.Calendar[alike.Key.Calendar]);
        }

        var random = new RandomStream(key);
        var expected = fit.CrudeRate * totals[0];
        var shape = expected + Math.Pow(fit.Effects.Age.Sds[0], -2);
        double Ratio() => MathNet.Numerics.Distributions.Gamma.Sample(random, shape, shape);
        return Spans.Tabulate(draws, draw =>
            draw == 0 || expected == 0 ? fit.CrudeRate : expected * Ratio() / totals[draw]
        );
    }
}
