namespace Warrantor.Planning.Search;

/// <summary>The best two warranty lengths, each with its best prices, for one repair mix.</summary>
internal sealed class WarrantySearch(ProfitModel model, Decisions mix, CancellationToken cancellation)
{
    private readonly PriceSearch prices = new(model);
    private readonly Bounds baseRange = model.Ledger.Scenario.Decisions.BaseWarranty;
    private readonly Bounds extendedRange = model.Ledger.Scenario.Decisions.ExtendedWarranty;
    private readonly Dictionary<long, Candidate> tried = [];

    /// <summary>Tries a lattice of lengths and climbs from its best few. A lattice as fine as the ranges tries every pair.</summary>
    public Candidate Survey(int levels)
    {
        var (across, down) = (Levels(baseRange, levels), Levels(extendedRange, levels));
        var stride = (int)
            Math.Max(1, Math.Max(baseRange.Max - baseRange.Min, extendedRange.Max - extendedRange.Min) / (2 * levels));
        var lattice = across.SelectMany(baseWarranty => down.Select(extension => At(baseWarranty, extension))).ToList();
        return Candidate.Best(
            lattice.OrderByDescending(found => found.Profit).Take(2).Select(found => Climb(found.Decisions, stride))
        );
    }

    public Candidate Climb(Decisions start, int stride = 1)
    {
        var best = At(start.BaseWarranty, start.ExtendedWarranty);
        while (stride > 0)
        {
            var from = best;
            for (var move = 0; move < 9; move++)
            {
                var next = At(
                    from.Decisions.BaseWarranty + (((move / 3) - 1) * stride),
                    from.Decisions.ExtendedWarranty + (((move % 3) - 1) * stride)
                );
                best = next.Profit > best.Profit ? next : best;
            }

            stride = ReferenceEquals(from, best) ? stride / 2 : stride;
        }

        return best;
    }

    /// <summary>Searches the prices more widely for the best few lengths tried so far.</summary>
    public Candidate Polish() =>
        Candidate.Best(
            tried
                .Values.OrderByDescending(found => found.Profit)
                .Take(4)
                .Select(found => Candidate.Of(prices.Thorough(found.Decisions)))
        );

    private static int[] Levels(Bounds range, int count) =>
        [.. Enumerable.Range(0, count).Select(i => (int)Math.Round(range.At(i / (count - 1.0)))).Distinct()];

    private Candidate At(int baseWarranty, int extension)
    {
        (baseWarranty, extension) = ((int)baseRange.Clamp(baseWarranty), (int)extendedRange.Clamp(extension));
        var key = (baseWarranty * 10_000L) + extension;
        if (!tried.TryGetValue(key, out var found))
        {
            cancellation.ThrowIfCancellationRequested();
            tried[key] = found = Candidate.Of(
                prices.Best(mix with { BaseWarranty = baseWarranty, ExtendedWarranty = extension })
            );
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
