using Warrantor.Numerics;

namespace Warrantor.Uncertainty;

/// <summary>
/// The expected value of perfect information on one input (Raiffa and Schlaifer, 1961): the mean payoff of the best
/// decisions for each of its values, less that of the best for all of them. Each value meets the same draws of the
/// other inputs, so an input that changes no decision is worth exactly 0, and not the noise between samples.
/// </summary>
/// <param name="source">Makes the draws.</param>
/// <param name="solved">The best decisions for the main draws.</param>
/// <param name="robust">The best for all of those together.</param>
/// <param name="run">The seed and the threads.</param>
internal sealed class Learning<TDraw, TChoice>(
    Draws<TDraw, TChoice> source,
    IReadOnlyList<Solved<TChoice>> solved,
    TChoice robust,
    RunOptions run
)
    where TDraw : class, IDraw<TChoice>
    where TChoice : class
{
    private const int FewestValues = 8;
    private const int FewestOthers = 6;

    // The overall search starts from the best decisions at these shares of the input's values.
    private static readonly double[] Quartiles = [0.5, 0.25, 0.75];

    private readonly RunOptions alone = run with { Threads = 1 };

    /// <summary>The mean gain of each draw's own decisions over common ones, where those have a payoff.</summary>
    public static double MeanGain(IEnumerable<(TDraw Draw, TChoice? Own)> draws, TChoice common, RunOptions run)
    {
        var gains = Workers.Map([.. draws], run, each =>
            each.Own is null ? 0 : Attempt.Payoff(each.Draw, each.Own) - Attempt.Payoff(each.Draw, common)
        );
        return gains.Average(Gain);
    }

    public double WorthOf(int input)
    {
        // Together about half as many draws as the main ones.
        var values = Math.Max(FewestValues, (int)Math.Round(Math.Sqrt(solved.Count)));
        var others = LatinHypercube.Of(
            Math.Max(FewestOthers, values / 2),
            source.Dimensions - 1,
            RandomStream.Key(run.Seed, input + 1)
        );
        var levels = Workers.Map(LatinHypercube.Midpoints(values), run, share => LevelAt(input, share, others));
        Level[] known = [.. levels.OfType<Level>()];
        if (known.Length == 0)
        {
            return 0;
        }

        TDraw[] all = [.. known.SelectMany(level => level.Draws)];
        var starts = Quartiles.Select(share => known[(int)(share * known.Length)].Best).Prepend(robust);
        var common = new MeanSearch<TDraw, TChoice>(source.Problem, all, run).Best(starts, [], isThorough: false);
        var gains = known.Select(level => level.Draws.Length * Gain(level.Payoff(level.Best) - level.Payoff(common)));
        return gains.Sum() / all.Length;
    }

    private static double Gain(double difference) => double.IsFinite(difference) ? Math.Max(0, difference) : 0;

    private Level? LevelAt(int input, double share, double[][] others)
    {
        var drawn = others.Select(other => source.At([.. other[..input], share, .. other[input..]])).OfType<TDraw>();
        TDraw[] draws = [.. drawn.Where(draw => double.IsFinite(Attempt.Payoff(draw, robust)))];
        if (draws.Length == 0)
        {
            return null;
        }

        var own = source.CandidateAt(source.Along(input, share), solved);
        var search = new MeanSearch<TDraw, TChoice>(source.Problem, draws, alone);
        return new Level(draws, search.Best([robust, own ?? robust], [], isThorough: false), search.MeanPayoff);
    }

    /// <summary>
    /// The draws that share one value of the input, the best decisions for them, and the mean payoff of any.
    /// </summary>
    private sealed record Level(TDraw[] Draws, TChoice Best, Func<TChoice, double> Payoff);
}
