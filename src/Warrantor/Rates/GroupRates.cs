namespace Warrantor.Rates;

/// <summary>One group's claims, as a multiple of those that the whole's rate would give it.</summary>
/// <param name="Ratio">The fit of that multiple.</param>
/// <param name="Costs">The cost of its claims, or null if none is known.</param>
internal sealed record GroupRate(RateFit Ratio, ClaimCost? Costs);

/// <summary>
/// Fits each group as a departure from the whole, so that a thin one keeps the whole's shape and level.
/// </summary>
internal sealed class GroupRates
{
    // With fewer, a group's costs follow the whole's curve, at a level that counts the whole's as one more claim.
    private const int FewestCosts = 30;

    // How far groups of units differ in the logarithm of their rate, at least, and before the data are seen.
    private const double LeastSpread = 0.05;
    private const double TypicalSpread = 0.3;

    private readonly ClaimRates whole;
    private readonly bool areParts;
    private readonly ILookup<int, Cell> cellsByGroup;
    private readonly double spread;

    public GroupRates(ClaimRates whole)
    {
        this.whole = whole;
        var cells = whole.Cells;
        areParts = cells.View.Grouping!.OfClaims;
        cellsByGroup = areParts
            ? cells.ByGroup.ToLookup(
                each => each.Key.Group,
                each => cells.All[each.Key.Cell] with { Exposure = 0, Claimed = each.Value }
            )
            : cells.All.ToLookup(cell => cell.Group);
        spread = areParts ? Priors.Vague : Spread();
    }

    /// <summary>Null for a part that had made no claim.</summary>
    public GroupRate? Fit(int group, bool withCosts, CancellationToken cancellation)
    {
        var own = cellsByGroup[group];
        var exposed = areParts ? whole.Cells.All.Select(cell => cell with { Claimed = default }) : own;
        Count[] counts = [.. whole.CountsOf(exposed).Select(InExpectedClaims), .. areParts ? whole.CountsOf(own) : []];
        if (areParts && !counts.Any(count => count.Events > 0))
        {
            return null;
        }

        var wiggles = new Priors(whole.Cells).OfGroup(spread, areParts);
        var ratio = RateFit.Of(whole.Cells.Axes, wiggles, counts, cancellation, crudeRate: areParts ? null : 1);
        return new GroupRate(ratio, withCosts ? CostsOf(own, cancellation) : null);
    }

    private Count InExpectedClaims(Count count) =>
        count with
        {
            Exposure = count.Exposure * whole.Claims.RateAt(count.Levels),
        };

    private ClaimCost? CostsOf(IEnumerable<Cell> own, CancellationToken cancellation)
    {
        if (whole.Costs is not { } all)
        {
            return null;
        }

        if (
            own.Sum(cell => cell.Claimed.Costed) >= FewestCosts
            && ClaimCost.Of(whole.Cells, own, cancellation) is { } fitted
        )
        {
            return fitted;
        }

        var paid = own.Sum(cell => cell.Claimed.Cost) / all.Mean;
        var expected = own.Sum(cell => cell.Claimed.Costed * all.Fit.RateAt(cell.Levels));
        return all with { Mean = all.Mean * (paid + 1) / (expected + 1) };
    }

    // Observed over expected has the variance τ² + 1/expected, from which τ² comes by moments. A group tells of it as
    // far as it has claims, and the typical spread counts as one that tells in full.
    private double Spread()
    {
        var weights = 1.0;
        var sum = TypicalSpread * TypicalSpread;
        foreach (var group in cellsByGroup)
        {
            var expected = group.Sum(cell => cell.Exposure * whole.Claims.RateAt(cell.Levels));
            var observed = group.Sum(cell => cell.Claimed.Claims);
            var weight = Math.Pow(expected / (expected + (1 / (TypicalSpread * TypicalSpread))), 2);
            weights += weight;
            sum += expected > 0 ? weight * (Math.Pow((observed / expected) - 1, 2) - (1 / expected)) : 0;
        }

        return Math.Max(LeastSpread, Math.Sqrt(Math.Log(1 + Math.Max(0, sum / weights))));
    }
}
