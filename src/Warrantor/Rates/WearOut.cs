using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>
/// A fleet may turn to wear-out at any age that it has not yet shown, and never turns as suddenly for the better.
/// So some draws of the rate by age get a ramp past the oldest age. That raises an interval's upper end alone.
/// </summary>
internal static class WearOut
{
    // The share of fleets that are turning just now, and the mean months to a turn for the others.
    private const double AlreadyTurning = 0.1;
    private const double MonthsToTurn = 80;

    // The mean rise in the logarithm of the rate in each month after a turn, and the most that it rises in all.
    private const double MeanSlope = 0.2;
    private const double MostRise = 3;

    /// <param name="factors">A row of draws for each level of age.</param>
    /// <param name="ages">Those levels.</param>
    /// <param name="cells">The data.</param>
    /// <param name="key">Names the random stream.</param>
    public static void Allow(double[][] factors, Axis ages, Cells cells, ulong key)
    {
        var oldest = cells.Axes.Age.Points.Max();
        var months = cells.View.Timeline.MonthsInStep;
        var random = new RandomStream(key);
        for (var draw = 1; draw < factors[0].Length; draw++)
        {
            var turn = random.NextDouble() < AlreadyTurning ? 0 : MonthsToTurn * random.NextExponential();
            var slope = MeanSlope * random.NextExponential();
            for (var level = cells.Axes.Age.Count; level < ages.Count; level++)
            {
                var since = ((ages.Points[level] - oldest) * months) - turn;
                factors[level][draw] *= since > 0 ? Math.Exp(Math.Min(MostRise, slope * since)) : 1;
            }
        }
    }
}
