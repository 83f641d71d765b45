namespace Warrantor.Numerics;

/// <summary>One-dimensional maxima. Math.NET has only the golden section, which takes three times the evaluations.</summary>
internal static class LineSearch
{
    private const double Golden = 0.3819660112501051;

    /// <summary>A local maximum strictly between two ends, by Brent's (1973) parabolas and golden sections.</summary>
    public static (double At, double Value) Maximise(
        Func<double, double> function,
        double low,
        double high,
        double tolerance
    )
    {
        double best = low + (Golden * (high - low)),
            second = best,
            third = best,
            step = 0,
            stepBefore = 0;
        double bestValue = function(best),
            secondValue = bestValue,
            thirdValue = bestValue;
        for (var i = 0; i < 200 && Math.Max(best - low, high - best) > 2 * tolerance; i++)
        {
            double r = (best - second) * (bestValue - thirdValue),
                q = (best - third) * (bestValue - secondValue);
            var parabola = (((best - second) * r) - ((best - third) * q)) / (2 * (q - r));
            var wider = best - low > high - best ? low - best : high - best;
            var trusted =
                Math.Abs(parabola) < Math.Abs(stepBefore) / 2 && best + parabola > low && best + parabola < high;
            (stepBefore, step) = trusted ? (step, parabola) : (wider, Golden * wider);
            if (Math.Abs(step) < tolerance || Math.Min(best + step - low, high - best - step) < tolerance)
            {
                step = Math.CopySign(tolerance, wider);
            }

            var trial = best + step;
            var value = function(trial);
            if (value >= bestValue)
            {
                (low, high) = trial < best ? (low, best) : (best, high);
                (third, thirdValue, second, secondValue, best, bestValue) = (
                    second,
                    secondValue,
                    best,
                    bestValue,
                    trial,
                    value
                );
                continue;
            }

            (low, high) = trial < best ? (trial, high) : (low, trial);
            if (value >= secondValue || second == best)
            {
                (third, thirdValue, second, secondValue) = (second, secondValue, trial, value);
            }
            else if (value >= thirdValue || third == best || third == second)
            {
                (third, thirdValue) = (trial, value);
            }
        }

        return (best, bestValue);
    }

    /// <summary>The indices of the values that no neighbour exceeds, highest first. A plateau counts once.</summary>
    public static IEnumerable<int> Peaks(double[] values) =>
        Enumerable
            .Range(0, values.Length)
            .Where(i =>
                values[i] > double.NegativeInfinity
                && (i == 0 || !(values[i] <= values[i - 1]))
                && (i == values.Length - 1 || !(values[i] < values[i + 1]))
            )
            .OrderByDescending(i => values[i]);
}
