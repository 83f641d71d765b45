namespace Warrantor.Planning.Search;

/// <summary>The best two warranty lengths, each with its best prices, for one repair mix.</summary>
internal sealed class WarrantySearch(ProfitModel model, Decisions mix, CancellationToken cancellation)
{
    private const int Climbs = 2;
    private const int Polished = 4;

    private static readonly (int Base, int Extension)[] Ways =
    [
        (-1, -1),
        (-1, 0),
        (-1, 1),
        (0, -1),
        (0, 1),
        (1, -1),
        (1, 0),
        (1, 1),
    ];

    private readonly PriceSearch prices = new(model);
    private readonly Bounds baseRange = model.Ledger.Scenario.Decisions.BaseWarranty;
    private readonly Bounds extendedRange = model.Ledger.Scenario.Decisions.ExtendedWarranty;
    private readonly Dictionary<long, Candidate> tried = [];

    /// <summary>
    /// Tries a lattice of lengths and climbs from its best few. A lattice as fine as the ranges tries every pair.
    /// </summary>
    public Candidate Survey(int levels)
    {
        var extensions = Levels(extendedRange, levels);
        var lattice = Levels(baseRange, levels).SelectMany(_ => extensions, At).ToList();
        var widest = Math.Max(baseRange.Max - baseRange.Min, extendedRange.Max - extendedRange.Min);
        var stride = (int)Math.Max(1, widest / (2 * levels));
        var starts = lattice.OrderByDescending(found => found.Profit).Take(Climbs);
        return Candidate.Best(starts.Select(found => Climb(found.Decisions, stride)));
    }

    public Candidate Climb(Decisions start, int stride = 1)
    {
        var best = At(start.BaseWarranty, start.ExtendedWarranty);
        while (stride > 0)
        {
            var from = best.Decisions;
            foreach (var way in Ways)
            {
                var next = At(
                    from.BaseWarranty + (way.Base * stride),
                    from.ExtendedWarranty + (way.Extension * stride)
                );
                best = next.Profit > best.Profit ? next : best;
            }

            stride = ReferenceEquals(from, best.Decisions) ? stride / 2 : stride;
        }

        return best;
    }

    /// <summary>Searches the prices more widely for the best few lengths tried so far.</summary>
    public Candidate Polish()
    {
        var leaders = tried.Values.OrderByDescending(found => found.Profit).Take(Polished);
        return Candidate.Best(leaders.Select(found => Candidate.Of(prices.Thorough(found.Decisions))));
    }

    private static int[] Levels(Bounds range, int count) =>
        [.. Enumerable.Range(0, count).Select(i => (int)Math.Round(range.At(i / (count - 1.0)))).Distinct()];

    /// <summary>Lengths outside their bounds are brought within them.</summary>
    private Candidate At(int baseWarranty, int extension)
    {
        baseWarranty = (int)baseRange.Clamp(baseWarranty);
        extension = (int)extendedRange.Clamp(extension);
        var key = ((long)baseWarranty * model.Ledger.Periods) + extension;
        if (!tried.TryGetValue(key, out var found))
        {
            cancellation.ThrowIfCancellationRequested();
            found = Candidate.Of(prices.Best(mix with { BaseWarranty = baseWarranty, ExtendedWarranty = extension }));
            tried[key] = found;
        }

        return found;
    }
}

/// <summary>Decisions and their profit, which is −∞ where it could not be computed.</summary>
internal sealed record Candidate(Decisions Decisions, double Profit)
{
    public static Candidate Of(Evaluation evaluation) =>
        new(evaluation.Decisions, double.IsFinite(evaluation.Profit) ? evaluation.Profit : double.NegativeInfinity);

    public static Candidate Best(IEnumerable<Candidate> candidates) =>
        candidates.Aggregate((best, next) => next.Profit > best.Profit ? next : best);
}
