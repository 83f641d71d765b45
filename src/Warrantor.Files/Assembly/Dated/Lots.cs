using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Units that a claim with no serial cannot tell apart.</summary>
/// <param name="row">One of their rows of sales.</param>
internal sealed class Lot(int row)
{
    public int Row => row;

    public long Units { get; set; }

    /// <summary>How many of them have claimed.</summary>
    public long Claimed { get; set; }

    /// <summary>Its row among the ledger's units.</summary>
    public int Unit { get; init; }
}

/// <summary>The sales, added up into lots, and the lots to which each claim may belong.</summary>
internal sealed class Lots
{
    private const double MostClaims = 0.8;

    private static readonly List<Lot> None = [];

    private readonly DatedRows sales;
    private readonly LotKeys required;
    private readonly LotKeys preferred;
    private readonly Dictionary<int, List<Lot>> byRequired = [];
    private readonly Dictionary<int, List<Lot>> byPreferred = [];
    private readonly HashSet<int> filteredOut = [];
    private readonly HashSet<string> sharedLabels;

    /// <param name="sales">The sales, net of returns.</param>
    /// <param name="claims">The claims.</param>
    /// <param name="by">The attribute in which a claim must agree with its units, if both have it.</param>
    public Lots(DatedRows sales, DatedRows claims, string? by)
    {
        this.sales = sales;
        var period = LotKeys.Part.Of(sales.Sold, claims.Sold, sales.Sold[sales.Kept.First()]);
        var namesakes =
            from ofSales in sales.Labels
            join ofClaims in claims.Labels on ofSales.Name.ToUpperInvariant() equals ofClaims.Name.ToUpperInvariant()
            select new SharedLabel(ofSales.Name, LotKeys.Part.Of(ofSales, ofClaims));
        var shared = namesakes
            .Where(label => label.Name == by || MostlyAgree(new([period, label.Part]), claims))
            .ToList();
        sharedLabels = [.. shared.Select(label => label.Name)];
        required = new LotKeys([period, .. shared.Where(label => label.Name == by).Select(label => label.Part)]);
        preferred = new LotKeys([period, .. shared.Select(label => label.Part), .. SharedDetails(sales, claims)]);
        AddUp();
    }

    public List<Lot> All { get; } = [];

    /// <summary>Whether some claim had to go to units that differ from it in an attribute that both have.</summary>
    public bool HasMismatches { get; private set; }

    /// <summary>
    /// The lots that agree with a claim in all that it shows, and then those that agree in what they must.
    /// </summary>
    public IEnumerable<Lot> For(int claim)
    {
        foreach (var lot in Among(byPreferred, preferred.OfClaim(claim)))
        {
            yield return lot;
        }

        foreach (var lot in Required(claim))
        {
            HasMismatches = true;
            yield return lot;
        }
    }

    public List<Lot> Required(int claim) => Among(byRequired, required.OfClaim(claim));

    /// <summary>Whether all the units that agree with a claim were filtered out.</summary>
    public bool AreFilteredOut(int claim) =>
        filteredOut.Count > 0
        && filteredOut.Contains(preferred.OfClaim(claim))
        && !byPreferred.ContainsKey(preferred.OfClaim(claim));

    public bool IsShared(LabelColumn labels) => sharedLabels.Contains(labels.Name);

    /// <summary>
    /// Whether a value is the same on all the rows that a claim cannot tell apart, so that it holds for the claim too.
    /// </summary>
    public bool IsKnownForClaims(Func<int, int> valueOfRow)
    {
        var keys = HasMismatches ? required : preferred;
        var values = new Dictionary<int, int>();
        return sales.Kept.All(row =>
            values.TryAdd(keys.OfSale(row), valueOfRow(row)) || values[keys.OfSale(row)] == valueOfRow(row)
        );
    }

    private static List<Lot> Among(Dictionary<int, List<Lot>> byKey, int key) =>
        byKey.TryGetValue(key, out var lots) ? lots : None;

    private static IEnumerable<LotKeys.Part> SharedDetails(DatedRows sales, DatedRows claims)
    {
        if (!sales.Built.IsBlank && !claims.Built.IsBlank)
        {
            var model = sales.Kept.Select(row => sales.Built[row]).FirstOrDefault(built => built.IsDate);
            yield return LotKeys.Part.Of(sales.Built, claims.Built, model);
        }

        // Claims have these only where one table holds both.
        if (!claims.CoverEnd.IsBlank || !claims.CoverMonths.IsBlank || !claims.Retired.IsBlank)
        {
            yield return new(row => sales.CoverEnd[row].First, row => claims.CoverEnd[row].First);
            yield return new(row => sales.CoverMonths[row].GetHashCode(), row => claims.CoverMonths[row].GetHashCode());
            yield return new(row => sales.Retired[row].First, row => claims.Retired[row].First);
        }
    }

    // Both tables may have an ID or a Status of their own, which says nothing of the other's rows.
    private bool MostlyAgree(LotKeys keys, DatedRows claims)
    {
        var sold = Enumerable.Range(0, sales.Count).Select(keys.OfSale).ToHashSet();
        return claims.Kept.Count(row => sold.Contains(keys.OfClaim(row))) >= MostClaims * claims.Kept.Count();
    }

    private void AddUp()
    {
        var lots = new Dictionary<LotKey, Lot>();
        for (var row = 0; row < sales.Count; row++)
        {
            if (sales.Fate(row) == RowFate.Filtered)
            {
                filteredOut.Add(preferred.OfSale(row));
            }

            if (!sales.IsKept(row) || sales.Quantity[row] == 0)
            {
                continue;
            }

            var key = new LotKey(
                preferred.OfSale(row),
                sales.Retired[row],
                sales.CoverEnd[row],
                sales.CoverMonths[row]
            );
            if (!lots.TryGetValue(key, out var lot))
            {
                lots[key] = lot = Open(row, key.Shown);
            }

            lot.Units += sales.Quantity[row];
        }

        foreach (var alike in byRequired.Values.Concat(byPreferred.Values).Where(alike => alike.Count > 1))
        {
            alike.Sort(LongestAtRiskFirst);
        }
    }

    private Lot Open(int row, int shown)
    {
        var lot = new Lot(row) { Unit = All.Count };
        All.Add(lot);
        byPreferred.TryAdd(shown, []);
        byPreferred[shown].Add(lot);
        byRequired.TryAdd(required.OfSale(row), []);
        byRequired[required.OfSale(row)].Add(lot);
        return lot;
    }

    // A unit that retired made no claim, and a claim is most surely under the longest cover.
    private int LongestAtRiskFirst(Lot one, Lot other)
    {
        (bool, int, double, int) Rank(Lot lot) =>
            (sales.Retired[lot.Row].IsDate, -sales.CoverEnd[lot.Row].First, -sales.CoverMonths[lot.Row], lot.Unit);

        return Rank(one).CompareTo(Rank(other));
    }

    private sealed record SharedLabel(string Name, LotKeys.Part Part);

    private readonly record struct LotKey(int Shown, DatePeriod Retired, DatePeriod CoverEnd, double CoverMonths);
}
