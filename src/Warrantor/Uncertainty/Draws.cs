using Warrantor.Numerics;

namespace Warrantor.Uncertainty;

/// <summary>A draw, and each input's share of the way through its values.</summary>
internal sealed record PlacedDraw<TDraw>(double[] Point, TDraw Draw);

/// <summary>The best decisions at one such point.</summary>
internal sealed record Solved<TChoice>(double[] Point, TChoice Choice);

/// <summary>Makes and solves the draws of a problem. Whatever has no answer is null.</summary>
internal sealed class Draws<TDraw, TChoice>(
    DecisionProblem<TDraw, TChoice> problem,
    UncertainInputs inputs,
    RunOptions run
)
    where TDraw : class, IDraw<TChoice>
    where TChoice : class
{
    // Where draws start from each other, this many are searched from scratch.
    private const int Searched = 8;

    public DecisionProblem<TDraw, TChoice> Problem => problem;

    public int Dimensions => inputs.Keys.Count;

    /// <summary>With every input in the middle of its values.</summary>
    public double[] Middle => Along(0, 0.5);

    /// <summary>Why the recommended decisions have no figures at a point, if they have none.</summary>
    public string? WhyNone(double[] point)
    {
        try
        {
            problem.DrawOf(inputs.ScenarioAt(point)).Figures(problem.Recommended);
            return null;
        }
        catch (NoAnswerException none)
        {
            return none.Message;
        }
    }

    public TDraw? At(double[] point) => Attempt.Of(() => problem.DrawOf(inputs.ScenarioAt(point)));

    /// <summary>With one input moved, and the others in the middle of their values.</summary>
    public double[] Along(int input, double share) => Spans.Tabulate(Dimensions, each => each == input ? share : 0.5);

    /// <summary>Each draw's own best decisions.</summary>
    public TChoice?[] SolveAll(IReadOnlyList<PlacedDraw<TDraw>> draws)
    {
        var solved = new TChoice?[draws.Count];
        var searched = problem.StartsNearby ? FarApart(draws) : [.. Enumerable.Range(0, draws.Count)];
        Workers.For(searched.Count, run, i =>
            solved[searched[i]] = Attempt.Of(() => draws[searched[i]].Draw.Solve([]))
        );

        var known = searched
            .Where(i => solved[i] is not null)
            .Select(i => new Solved<TChoice>(draws[i].Point, solved[i]!));
        int[] others = [.. Enumerable.Range(0, draws.Count).Except(searched)];
        Workers.For(others.Length, run, i => solved[others[i]] = SolveNear(draws[others[i]], known));
        return solved;
    }

    /// <summary>The best decisions at a point, if the problem has a use for candidates.</summary>
    public TChoice? CandidateAt(double[] point, IEnumerable<Solved<TChoice>> known) =>
        problem.MostCandidates > 0 && At(point) is { } draw ? SolveNear(new(point, draw), known) : null;

    private TChoice? SolveNear(PlacedDraw<TDraw> draw, IEnumerable<Solved<TChoice>> known)
    {
        var nearest = known
            .Append(new(Middle, problem.Recommended))
            .OrderBy(other => Distance(other.Point, draw.Point));
        TChoice[] starts = [.. nearest.Select(other => other.Choice)];
        return Attempt.Of(() => draw.Draw.Solve(starts));
    }

    private static double Distance(double[] point, double[] other) => MathNet.Numerics.Distance.SSD(point, other);

    // Each is the furthest from the middle, for which the recommendation stands, and from those before it.
    private List<int> FarApart(IReadOnlyList<PlacedDraw<TDraw>> draws)
    {
        List<double[]> taken = [Middle];
        var chosen = new List<int>();
        while (chosen.Count < Math.Min(Searched, draws.Count))
        {
            var left = Enumerable.Range(0, draws.Count).Except(chosen);
            chosen.Add(left.MaxBy(i => taken.Min(point => Distance(point, draws[i].Point))));
            taken.Add(draws[chosen[^1]].Point);
        }

        return chosen;
    }
}
