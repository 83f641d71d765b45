namespace Warrantor.Forecasting;

/// <summary>Sets the cost of other lengths of cover beside that of today's.</summary>
/// <param name="Today">Null if today's cover has no end.</param>
/// <param name="Others">In the order asked for.</param>
internal sealed record CoverCosts(CoverCost? Today, IReadOnlyList<CoverCost> Others)
{
    public static CoverCosts Of(IBasis basis, ForecastOptions options)
    {
        if (options.Cover.Count == 0)
        {
            return new CoverCosts(null, []);
        }

        var hasEnd = double.IsFinite(basis.CoverOfNewUnits);
        List<double> lengths = [.. options.Cover, .. hasEnd ? [basis.CoverOfNewUnits] : Array.Empty<double>()];
        var figures = basis.Covers(lengths);
        var today = hasEnd ? figures[^1].OfNewUnit.Expected : (double?)null;
        var costs = lengths.Zip(figures, (length, cover) => Describe(length, cover, today, options.Margin)).ToList();
        return new CoverCosts(hasEnd ? costs[^1] : null, costs[..options.Cover.Count]);
    }

    private static CoverCost Describe(double length, CoverFigures cover, double? today, double? margin)
    {
        var cost = cover.OfNewUnit.Expected;
        var canBreakEven = margin > cost && margin > today;
        return new CoverCost
        {
            Length = length,
            CostPerUnit = cover.OfNewUnit,
            ExtraCostPerUnit = cost - today,
            Extrapolated = cost > 0 ? cover.PastData / cost : 0,
            Reserve = cover.Reserve,
            BreakEvenUplift = canBreakEven ? ((margin - today) / (margin - cost)) - 1 : null,
        };
    }
}
