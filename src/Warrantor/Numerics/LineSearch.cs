namespace Warrantor.Numerics;

/// <summary>A place on a line, and a function's value there.</summary>
internal readonly record struct LinePoint(double At, double Value);

/// <summary>
/// One-dimensional maxima. Math.NET has only the golden section, which takes three times the evaluations.
/// </summary>
internal static class LineSearch
{
    // (3 − √5)/2, the shorter part of a golden section.
    private const double Golden = 0.3819660112501051;
    private const int MostSteps = 200;

    /// <summary>A local maximum strictly between two ends, by Brent's (1973) parabolas and golden sections.</summary>
    public static LinePoint Maximise(Func<double, double> function, double low, double high, double tolerance)
    {
        LinePoint Try(double at) => new(at, function(at));

        var bracket = new Bracket(low, high, Try(low + (Golden * (high - low))));
        for (var step = 0; step < MostSteps && bracket.Reach > 2 * tolerance; step++)
        {
            bracket.Narrow(Try(bracket.NextTrial(tolerance)));
        }

        return bracket.Best;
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

    /// <summary>The range that still holds the maximum, the best three points so far, and the last two steps.</summary>
    private sealed class Bracket(double low, double high, LinePoint first)
    {
        private LinePoint second = first;
        private LinePoint third = first;
        private double step;
        private double stepBefore;

        public LinePoint Best { get; private set; } = first;

        /// <summary>How far from the best point the maximum may be.</summary>
        public double Reach => Math.Max(Best.At - low, high - Best.At);

        /// <summary>The parabola's top while its steps keep shrinking, and otherwise a golden section.</summary>
        public double NextTrial(double tolerance)
        {
            var best = Best.At;
            var toTop = StepToTopOfParabola();
            var toFarEnd = best - low > high - best ? low - best : high - best;
            var isTrusted = Math.Abs(toTop) < Math.Abs(stepBefore) / 2 && best + toTop > low && best + toTop < high;
            stepBefore = isTrusted ? step : toFarEnd;
            step = isTrusted ? toTop : Golden * toFarEnd;

            // A trial so near to the best point, or to an end, would tell nothing new.
            if (Math.Abs(step) < tolerance || Math.Min(best + step - low, high - best - step) < tolerance)
            {
                step = Math.CopySign(tolerance, toFarEnd);
            }

            return best + step;
        }

        public void Narrow(LinePoint trial)
        {
            var isLeft = trial.At < Best.At;
            if (trial.Value >= Best.Value)
            {
                low = isLeft ? low : Best.At;
                high = isLeft ? Best.At : high;
                third = second;
                second = Best;
                Best = trial;
                return;
            }

            low = isLeft ? trial.At : low;
            high = isLeft ? high : trial.At;
            if (trial.Value >= second.Value || second.At == Best.At)
            {
                third = second;
                second = trial;
            }
            else if (trial.Value >= third.Value || third.At == Best.At || third.At == second.At)
            {
                third = trial;
            }
        }

        // Through the best three points. It is not a number until they are all different.
        private double StepToTopOfParabola()
        {
            var fromSecond = Best.At - second.At;
            var fromThird = Best.At - third.At;
            var r = fromSecond * (Best.Value - third.Value);
            var q = fromThird * (Best.Value - second.Value);
            return ((fromSecond * r) - (fromThird * q)) / (2 * (q - r));
        }
    }
}
