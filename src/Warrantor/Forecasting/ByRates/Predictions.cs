using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>
/// Turns draws of what is expected into predictions of what will happen. Draw 0 is the best estimate.
/// </summary>
/// <param name="level">The probability that an interval is meant to cover.</param>
/// <param name="key">Names the random streams.</param>
internal sealed class Predictions(double level, ulong key)
{
    // Multiples of the golden ratio's fraction spread evenly over (0, 1), which steadies the quantiles.
    private const double Golden = 0.6180339887498949;

    /// <summary>How many standard deviations a normal interval reaches to each side.</summary>
    public double Reach => NormalTail.Quantile((1 + level) / 2);

    /// <summary>A mean, which chance does not move.</summary>
    public Prediction OfMean(double[] means) => Between(means[0], means[1..]);

    /// <param name="means">The expected count under each draw.</param>
    /// <param name="units">
    /// How many units there are to claim once each, which is infinite if they may claim again.
    /// </param>
    public Prediction OfCount(double[] means, double units)
    {
        var counts = Between(means[0], Spans.Tabulate(means.Length - 1, draw => CountAt(means, draw + 1, units)));
        return new Prediction(counts.Expected, Math.Floor(counts.Lower), Math.Round(counts.Upper));
    }

    /// <summary>The sum of n costs with a squared coefficient of variation v is taken as gamma, of shape n/v.</summary>
    /// <param name="claims">The expected claims under each draw.</param>
    /// <param name="money">Their expected cost.</param>
    /// <param name="variation">That v.</param>
    /// <param name="units">As for a count.</param>
    public Prediction OfMoney(double[] claims, double[] money, double variation, double units)
    {
        var random = new RandomStream(key);
        double Draw(int draw)
        {
            var count = CountAt(claims, draw, units);
            var isSpread = count > 0 && variation > 0;
            var means = isSpread
                ? MathNet.Numerics.Distributions.Gamma.Sample(random, count / variation, 1 / variation)
                : count;
            return count > 0 ? means * money[draw] / claims[draw] : 0;
        }

        return Between(money[0], Spans.Tabulate(money.Length - 1, draw => Draw(draw + 1)));
    }

    private static double CountAt(double[] means, int draw, double units)
    {
        var mean = means[draw];
        var variance = mean * Math.Max(0, 1 - (mean / units));
        return Math.Min(CountQuantile.Of(mean, variance, draw * Golden % 1), Math.Ceiling(units));
    }

    private Prediction Between(double expected, double[] outcomes)
    {
        Array.Sort(outcomes);
        var tail = (int)((1 - level) / 2 * outcomes.Length);
        return new Prediction(expected, Math.Min(outcomes[tail], expected), Math.Max(outcomes[^(tail + 1)], expected));
    }
}
