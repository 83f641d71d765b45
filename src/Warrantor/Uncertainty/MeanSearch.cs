using Warrantor.Numerics;

namespace Warrantor.Uncertainty;

/// <summary>
/// Finds the decisions that do best over some draws together: the best of some candidates, improved by a climb.
/// </summary>
internal sealed class MeanSearch<TDraw, TChoice>(
    DecisionProblem<TDraw, TChoice> problem,
    IReadOnlyList<TDraw> draws,
    RunOptions run
)
    where TDraw : class, IDraw<TChoice>
    where TChoice : class
{
    // Many candidates are first tried on this many draws, and a share of them go on to the rest.
    private const int PilotDraws = 32;
    private const int CandidatesPerFinalist = 4;

    // A share of the merit: less is no gain.
    private const double Rounding = 1e-12;

    private readonly Dictionary<TChoice, double> payoffs = [];

    private Func<TChoice, double> Merit => field ??= problem.Merit(draws, MeanPayoff);

    /// <param name="favourites">They are tried on every draw, and a tie goes to the first.</param>
    /// <param name="others">The likeliest first.</param>
    /// <param name="isThorough">Whether costly moves are tried too.</param>
    public TChoice Best(IEnumerable<TChoice> favourites, IEnumerable<TChoice> others, bool isThorough)
    {
        var candidates = favourites.Union(Shortlist([.. others.Distinct().Take(problem.MostCandidates)]));
        var best = candidates.Aggregate((holder, challenger) => Beats(challenger, holder) ? challenger : holder);
        var mostTried = payoffs.Count + problem.MostMoves;
        foreach (var step in problem.Steps)
        {
            while (BetterMove(best, new Stride(step, isThorough), mostTried) is { } better)
            {
                best = better;
            }
        }

        return best;
    }

    public double MeanPayoff(TChoice choice)
    {
        if (!payoffs.TryGetValue(choice, out var mean))
        {
            mean = Workers.Map(draws, run, draw => Attempt.Payoff(draw, choice)).Average();
            payoffs[choice] = mean;
        }

        return mean;
    }

    private IEnumerable<TChoice> Shortlist(TChoice[] candidates)
    {
        if (draws.Count <= 2 * PilotDraws)
        {
            return candidates;
        }

        var pilot = new MeanSearch<TDraw, TChoice>(problem, [.. draws.Take(PilotDraws)], run);
        return candidates.OrderByDescending(pilot.Merit).Take(problem.MostCandidates / CandidatesPerFinalist);
    }

    private TChoice? BetterMove(TChoice from, Stride stride, int mostTried) =>
        problem
            .Moves(from, stride, draws)
            .TakeWhile(_ => payoffs.Count < mostTried)
            .FirstOrDefault(move => Beats(move, from));

    private bool Beats(TChoice challenger, TChoice holder)
    {
        var merit = Merit(challenger);
        return merit - (Rounding * Math.Abs(merit)) > Merit(holder);
    }
}
