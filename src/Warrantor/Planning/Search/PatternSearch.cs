namespace Warrantor.Planning.Search;

/// <summary>A point of the space of mixes, with the best warranties and prices found for it.</summary>
internal sealed record MixTrial(double[] Point, Candidate Found)
{
    private const double Rounding = 1e-9;

    public double Profit => Found.Profit;

    public Decisions Decisions => Found.Decisions;

    public bool Beats(MixTrial holder) => Profit > holder.Profit + (Rounding * Math.Abs(Profit));
}

/// <summary>
/// Hooke and Jeeves's (1961) pattern search, which copes with the kinks where the lengths or the lots change.
/// </summary>
/// <param name="evaluate">Tries a point, starting from the lengths that suit a trial near it.</param>
internal sealed class PatternSearch(Func<double[], MixTrial, MixTrial> evaluate)
{
    private const int MostMoves = 200;

    public static double[] Moved(double[] point, int axis, double move)
    {
        double[] moved = [.. point];
        moved[axis] = Math.Clamp(moved[axis] + move, 0, 1);
        return moved;
    }

    public MixTrial Climb(MixTrial best, double firstStep, double lastStep)
    {
        var moves = 0;
        for (var step = firstStep; step >= lastStep; step /= 2)
        {
            var next = Explore(best, step);
            while (next.Beats(best) && moves++ < MostMoves)
            {
                double[] ahead = [.. next.Point.Zip(best.Point, (to, from) => Math.Clamp((2 * to) - from, 0, 1))];
                best = next;
                var leap = Explore(evaluate(ahead, best), step);
                next = leap.Beats(best) ? leap : Explore(best, step);
            }
        }

        return best;
    }

    private MixTrial Explore(MixTrial from, double step)
    {
        for (var axis = 0; axis < from.Point.Length; axis++)
        {
            from = Step(from, axis, step) ?? Step(from, axis, -step) ?? from;
        }

        return from;
    }

    private MixTrial? Step(MixTrial from, int axis, double move)
    {
        var next = evaluate(Moved(from.Point, axis, move), from);
        return next.Beats(from) ? next : null;
    }
}
