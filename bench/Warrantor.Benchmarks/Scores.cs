using Warrantor.Forecasting;
using Warrantor.Numerics;

namespace Warrantor.Benchmarks;

/// <summary>A forecast, and what came.</summary>
internal sealed record Trial(Prediction Forecast, double Actual);

/// <summary>How well some forecasts did.</summary>
internal sealed class Scores(IEnumerable<Trial> all)
{
    private const double Level = 0.9;

    private readonly List<Trial> trials = [.. all];

    public double Covered =>
        trials.Average(trial => trial.Forecast.Lower <= trial.Actual && trial.Actual <= trial.Forecast.Upper ? 1 : 0);

    public double Error => Median(trial => Math.Abs((trial.Forecast.Expected / trial.Actual) - 1));

    public double Width => Median(trial => (trial.Forecast.Upper - trial.Forecast.Lower) / trial.Actual);

    /// <summary>
    /// Gneiting and Raftery's interval score (2007) on ln(1 + claims): the width, and 20 times any miss.
    /// </summary>
    public double Interval =>
        trials.Average(trial =>
        {
            var lower = Math.Log(1 + trial.Forecast.Lower);
            var upper = Math.Log(1 + trial.Forecast.Upper);
            var actual = Math.Log(1 + trial.Actual);
            return upper - lower + (2 / (1 - Level) * Math.Abs(actual - Math.Clamp(actual, lower, upper)));
        });

    /// <summary>
    /// A count that goes on at the rate at which so many were seen, with the negative binomial interval.
    /// </summary>
    /// <param name="seen">The count so far.</param>
    /// <param name="times">The exposure to come, as a multiple of that so far.</param>
    /// <param name="each">What each is worth.</param>
    public static Prediction Repeating(double seen, double times, double each = 1)
    {
        var mean = (seen + 0.5) * times;
        double Bound(double level) => each * CountQuantile.Of(mean, mean * (1 + times), level);
        return new Prediction(each * seen * times, Bound((1 - Level) / 2), Bound((1 + Level) / 2));
    }

    private double Median(Func<Trial, double> measure) =>
        MathNet.Numerics.Statistics.Statistics.Median(trials.Where(trial => trial.Actual > 0).Select(measure));
}
