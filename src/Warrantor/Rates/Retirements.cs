using MathNet.Numerics.Distributions;
using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>How fast units will go on leaving service with no claim.</summary>
internal static class Retirements
{
    // A period counts for half as much as one so many steps later.
    private const double HalfLife = 6;

    private const double MostLogSd = 1.2;

    /// <summary>The rate in the latest periods.</summary>
    public static double Rate(Cells cells) => RateUnder(Weights(cells), cells);

    /// <summary>
    /// Draws of the rate. Retirements come in lumps, as when a fleet is renewed. So each draw weighs the periods afresh
    /// (Rubin's Bayesian bootstrap, 1981), and may then move as far as the rate has from one period to another.
    /// </summary>
    public static double[] Draws(Cells cells, int draws, ulong key)
    {
        var random = new RandomStream(key);
        var weights = Weights(cells);
        var rate = RateUnder(weights, cells);
        var sd = Math.Min(MostLogSd, Unsteadiness(cells, weights, rate));
        double Draw() =>
            RateUnder(Array.ConvertAll(weights, weight => weight * random.NextExponential()), cells)
            * Math.Exp(sd * Normal.Sample(random, 0, 1));
        return Spans.Tabulate(draws, draw => draw == 0 || rate == 0 ? rate : Draw());
    }

    private static double RateUnder(double[] weights, Cells cells)
    {
        var time = Spans.Dot(weights, cells.TimeInService);
        return time > 0 ? Spans.Dot(weights, cells.Retired) / time : 0;
    }

    // The standard deviation of the logarithm of a period's rate, beyond what chance would give.
    private static double Unsteadiness(Cells cells, double[] weights, double rate)
    {
        var expected = Array.ConvertAll(cells.TimeInService, time => rate * time);
        var excess = Spans.Tabulate(weights.Length, period =>
            Math.Pow(cells.Retired[period] - expected[period], 2) - expected[period]
        );
        var variation =
            Spans.Dot(weights, excess) / Spans.Dot(weights, Array.ConvertAll(expected, mean => mean * mean));
        return variation > 0 ? Math.Sqrt(Math.Log(1 + variation)) : 0;
    }

    private static double[] Weights(Cells cells)
    {
        var periods = cells.Retired.Length;
        return Spans.Tabulate(periods, period => Math.Pow(0.5, (periods - 1 - period) / HalfLife));
    }
}
