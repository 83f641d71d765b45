namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// The claims on one serial or lot, among which each of its credits finds the one that it takes back. A lot may have
/// a million, so they are kept by date and by amount, and a search stops at a claim that no other can better.
/// </summary>
internal sealed class CreditTargets
{
    private readonly NettedClaims claims;
    private readonly DatedRows rows;
    private readonly HashSet<int>[] labelsInUse;

    // Of two on one date, the one that is first in the file counts as the later.
    private readonly int[] oldestFirst;

    // These hold places in oldestFirst, in ascending order. A claim is dropped when a search finds it spent.
    private readonly List<int> byDate = [];
    private readonly List<int> withMoney = [];
    private readonly Dictionary<double, List<int>> byCents = [];
    private int admitted;
    private double largest = double.NegativeInfinity;

    public CreditTargets(NettedClaims claims, IEnumerable<int> onUnit)
    {
        this.claims = claims;
        rows = claims.Rows;
        oldestFirst = [.. onUnit.OrderBy(row => rows.Claimed[row].First).ThenByDescending(row => row)];
        labelsInUse =
        [
            .. rows.Descriptions.Select(labels => oldestFirst.Select(row => labels.Numbers[row]).ToHashSet()),
        ];
    }

    /// <summary>
    /// Joins a credit to one of the earlier claims that are large enough: one for just that amount, most like it, and
    /// the latest. False if there is none. Credits should come in order of date, or the search is slow.
    /// </summary>
    public bool TryApply(int row)
    {
        AdmitUpTo(rows.Claimed[row].Last);
        var credit = new Credit(row, -claims.Net(row), Math.Max(0, -rows.Claims[row]), MostInCommon(row));
        if (Find(credit) is not { } match)
        {
            return false;
        }

        var claim = oldestFirst[match.Place];
        rows.Claims[claim] -= credit.Count;
        claims.Join(row, claim);
        FileByAmount(match.Place);
        return true;
    }

    private static double CentsOf(double amount) => Math.Round(100 * amount);

    private void AdmitUpTo(int day)
    {
        for (; admitted < oldestFirst.Length && rows.Claimed[oldestFirst[admitted]].First <= day; admitted++)
        {
            byDate.Add(admitted);
            withMoney.Add(admitted);
            FileByAmount(admitted);
        }
    }

    private void FileByAmount(int place)
    {
        var claim = oldestFirst[place];
        if (!HasMoney(claim))
        {
            return;
        }

        largest = Math.Max(largest, claims.Net(claim));
        var cents = CentsOf(claims.Net(claim));
        if (!byCents.TryGetValue(cents, out var alike))
        {
            byCents[cents] = alike = [];
        }

        if (alike.BinarySearch(place) is < 0 and var gap)
        {
            alike.Insert(~gap, place);
        }
    }

    private Match? Find(Credit credit)
    {
        if (double.IsNaN(credit.Amount))
        {
            return Best(byDate, credit, belongs: IsCounted, suits: _ => true);
        }

        var least = credit.Amount - NettedClaims.HalfCent;
        if (largest < least)
        {
            return null;
        }

        bool IsLargeEnough(int claim) => claims.Net(claim) >= least;
        bool IsExact(int claim) =>
            IsLargeEnough(claim) && Math.Abs(claims.Net(claim) - credit.Amount) < NettedClaims.HalfCent;

        // An amount within half a cent may round to the next cent.
        Match? exact = null;
        for (var offset = -1; offset <= 1; offset++)
        {
            var cents = CentsOf(credit.Amount) + offset;
            bool HasCents(int claim) => HasMoney(claim) && CentsOf(claims.Net(claim)) == cents;
            if (byCents.TryGetValue(cents, out var alike) && Best(alike, credit, HasCents, IsExact) is { } match)
            {
                exact = match.Betters(exact) ? match : exact;
            }
        }

        return exact ?? Best(withMoney, credit, HasMoney, IsLargeEnough);
    }

    private Match? Best(List<int> places, Credit credit, Predicate<int> belongs, Predicate<int> suits)
    {
        var lastDay = rows.Claimed[credit.Row].Last;
        Match? best = null;
        for (var at = places.Count - 1; at >= 0 && best?.LabelsInCommon != credit.MostInCommon; at--)
        {
            var claim = oldestFirst[places[at]];
            if (!belongs(claim))
            {
                places.RemoveAt(at);
            }
            else if (rows.Claimed[claim].First <= lastDay && rows.Claims[claim] >= credit.Count && suits(claim))
            {
                var match = new Match(places[at], rows.LabelsInCommon(claim, credit.Row));
                best = match.Betters(best) ? match : best;
            }
        }

        return best;
    }

    private bool IsCounted(int claim) => rows.Claims[claim] > 0;

    private bool HasMoney(int claim) =>
        IsCounted(claim) && !double.IsNaN(claims.Net(claim)) && !claims.IsCancelled(claim);

    // A label that no claim has, such as "credit note", cannot be shared.
    private int MostInCommon(int credit) =>
        rows.Descriptions.Where((labels, column) => labelsInUse[column].Contains(labels.Numbers[credit])).Count();

    /// <summary>What a row takes back, in money (or NaN) and in claims, and the most labels it can share.</summary>
    private sealed record Credit(int Row, double Amount, long Count, int MostInCommon);

    private readonly record struct Match(int Place, int LabelsInCommon)
    {
        public bool Betters(Match? other) =>
            other is not { } known
            || LabelsInCommon > known.LabelsInCommon
            || (LabelsInCommon == known.LabelsInCommon && Place > known.Place);
    }
}
