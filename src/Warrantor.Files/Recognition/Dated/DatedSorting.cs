namespace Warrantor.Files.Recognition.Dated;

/// <summary>Tables with dates, sorted into sales and claims.</summary>
internal sealed record DatedSorting(IReadOnlyList<DatedTable> Sales, IReadOnlyList<DatedTable> Claims)
{
    public bool HasBoth => Sales.Count > 0 && Claims.Count > 0;

    public static DatedSorting Of(IReadOnlyList<DatedTable> tables)
    {
        // Tables with the same headers are of one kind, unless all have the same and only their names differ.
        var kinds = tables.GroupBy(table => table.Signature).Select(alike => alike.ToList()).ToList();
        if (kinds is [var only] && !only[0].IsPlain)
        {
            kinds = only.ConvertAll(table => new List<DatedTable> { table });
        }

        var leanings = kinds.ConvertAll(kind => kind.Average(table => table.Leaning));
        var boundary = Boundary(kinds, leanings);
        return new DatedSorting(
            [.. kinds.Where((_, at) => leanings[at] < boundary).SelectMany(kind => kind)],
            [.. kinds.Where((_, at) => leanings[at] > boundary).SelectMany(kind => kind)]
        );
    }

    // At 0, unless that leaves one side empty and a table at that end is not plainly of the other kind.
    private static double Boundary(List<List<DatedTable>> kinds, List<double> leanings)
    {
        const double Nudge = 1e-6;
        if (leanings.Count < 2 || leanings.Min() == leanings.Max())
        {
            return 0;
        }

        var lowest = kinds[leanings.IndexOf(leanings.Min())];
        var highest = kinds[leanings.IndexOf(leanings.Max())];
        if (leanings.Min() >= 0 && (!lowest[0].IsPlain || lowest.Exists(table => table.ListsUnclaimedUnits)))
        {
            return leanings.Min() + Nudge;
        }

        return leanings.Max() <= 0 && !highest[0].IsPlain ? leanings.Max() - Nudge : 0;
    }
}
