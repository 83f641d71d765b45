namespace Warrantor.Rates;

/// <summary>The mean cost of a claim at today's prices, and how single costs vary about it.</summary>
/// <param name="Fit">Its rate is the mean cost, as a multiple of <paramref name="Mean"/>.</param>
/// <param name="Mean">The mean of all the costs.</param>
/// <param name="Variation">The variance of one cost over the square of its own mean.</param>
internal sealed record ClaimCost(RateFit Fit, double Mean, double Variation)
{
    // Flat rates vary by nothing, which no fit could take as its weight.
    private const double LeastVariation = 1e-4;

    /// <summary>
    /// Null if none of these cells has a cost. Costs with a squared coefficient of variation v have about the mean and
    /// variance of v times a Poisson count, so the fit of claims serves for them too (Wedderburn, 1974).
    /// </summary>
    public static ClaimCost? Of(Cells cells, IEnumerable<Cell> among, CancellationToken cancellation)
    {
        var costed = among.Where(cell => cell.Claimed.Costed > 0).ToList();
        var claims = costed.Sum(cell => cell.Claimed.Costed);
        var mean = costed.Sum(cell => cell.Claimed.Cost) / claims;
        if (!(mean > 0))
        {
            return null;
        }

        double VariationAbout(Func<Cell, double> meanOf) =>
            Math.Max(0, costed.Sum(cell => SquaredMisses(cell.Claimed, meanOf(cell)))) / Math.Max(1, claims - 1);
        var weight = 1 / Math.Max(LeastVariation, VariationAbout(_ => mean));
        Count[] counts =
        [
            .. costed.Select(cell => new Count(
                cell.Levels,
                weight * cell.Claimed.Costed,
                weight * cell.Claimed.Cost / mean
            )),
        ];
        var fit = RateFit.Of(cells.Axes, new Priors(cells).OfCosts, counts, cancellation);
        return new ClaimCost(fit, mean, VariationAbout(cell => mean * fit.RateAt(cell.Levels)));
    }

    // The sum of (cost/mean − 1)².
    private static double SquaredMisses(Claimed claimed, double mean) =>
        (claimed.SquaredCost / (mean * mean)) - (2 * claimed.Cost / mean) + claimed.Costed;
}
