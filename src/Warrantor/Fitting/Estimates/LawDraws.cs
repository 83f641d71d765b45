using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>A plausible law.</summary>
/// <param name="Law">The law.</param>
/// <param name="At">Its coordinates.</param>
/// <param name="Odds">Its weight beside the other draws, of order 1.</param>
internal sealed record LawDraw(FailureLaw Law, double[] At, double Odds);

/// <summary>
/// Importance sampling of a fitted model. Coordinates are drawn from the normal law about the peak, a little widened,
/// and weighted by their likelihood and prior, so that a skewed likelihood gives skewed draws.
/// </summary>
internal static class LawDraws
{
    // In terms summed. Data that would take more are so many that their likelihood is as good as normal.
    private const double MostWeighingWork = 6e6;

    // The draws reach this much further than the normal law, into a tail that it would miss.
    private const double ExtraSpread = 0.25;

    // Each widened coordinate spreads the odds further, so more than this many share the same widening among them.
    private const double FullyWidened = 3;

    // No one draw far out in a tail may outweigh the rest.
    private const double HighestLogOdds = 5;

    // Such a draw is not worth projecting.
    private const double NegligibleOdds = 1e-6;

    public static IReadOnlyList<LawDraw> Of(Estimate estimate, int count, ulong key, RunOptions run)
    {
        var isWeighed = (double)count * estimate.Likelihood.Cost < MostWeighingWork;
        var widening = isWeighed ? 1 + (ExtraSpread * Math.Min(1, FullyWidened / estimate.Peak.At.Length)) : 1;
        var draws = Workers.Map(estimate.Posterior.EvenDraws(count, key, widening), run, draw =>
            estimate.Likelihood.LawAt(draw.At) is { } law
                ? new LawDraw(law, draw.At, isWeighed ? Odds(estimate, draw) : 1)
                : null
        );
        return [.. draws.OfType<LawDraw>().Where(draw => draw.Odds > NegligibleOdds)];
    }

    private static double Odds(Estimate estimate, PosteriorDraw draw)
    {
        var ofData = estimate.Likelihood.Value(draw.At) - estimate.Peak.Value - draw.LogDensity;
        var ofPrior = LogPrior(estimate, draw.At) - LogPrior(estimate, estimate.Peak.At);
        return Math.Exp(Math.Min(HighestLogOdds, ofData) + ofPrior);
    }

    private static double LogPrior(Estimate estimate, double[] at) =>
        estimate.FreeParameters.Select((parameter, i) => parameter.LogPrior?.Invoke(at[i]) ?? 0).Sum();
}
