using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Claims;

/// <summary>
/// Works out a dated ledger's view by age. Units that are alike become one row, as do claims that are.
/// </summary>
internal sealed class DatedAges
{
    private readonly LedgerContents ledger;
    private readonly AgeScale scale;
    private readonly Column<int> unitLabels;
    private readonly Column<int> claimLabels;
    private readonly bool labelsClaims;

    private readonly LotCounts lots = new();
    private readonly AgeView view;
    private readonly Column<int> viewLabels = new();

    private DatedAges(LedgerContents ledger, Grouping? grouping)
    {
        this.ledger = ledger;
        scale = AgeScale.Of(ledger.Units, ledger.Claims, ledger.LastDay);
        labelsClaims = grouping is { OfClaims: true };
        unitLabels = grouping is { OfClaims: false } ? grouping.Labels.Numbers : new();
        claimLabels = grouping is { OfClaims: true } ? grouping.Labels.Numbers : new();
        view = new AgeView(ledger.Pattern, hasCalendar: true);
    }

    public static LabelledAges Of(LedgerContents ledger, Grouping? grouping)
    {
        var ages = new DatedAges(ledger, grouping);
        if (ledger.Pattern == ClaimPattern.Histories)
        {
            ages.AddHistories();
        }
        else
        {
            ages.AddCohorts();
        }

        return new LabelledAges(ages.view, ages.viewLabels);
    }

    // A row for each lot, oldest first, with its units' claims pooled.
    private void AddCohorts()
    {
        var byLot = ClaimsByLot();
        var claims = new List<LabelledClaims>();
        foreach (var lot in LotsOldestFirst())
        {
            Pool(byLot[lot], lots[lot].Sold, claims);
            Add(lots[lot], lots.UnitsOf(lot), claims);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowBuckets ClaimsByLot()
    {
        var lotOfClaim = new Column<int>();
        var next = 0;
        for (var unit = 0; unit < ledger.Units.Rows; unit++)
        {
            var lot = lots.Add(LotOf(unit), ledger.Units.Count[unit]);
            for (var end = ledger.Claims.EndOfUnit(unit, next); next < end; next++)
            {
                lotOfClaim[next] = lot;
            }
        }

        return RowBuckets.Of(lotOfClaim, next, lots.Count);
    }

    // Fills the list with one lot's claims, by label and then by date.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pool(Span<int> rows, DatePeriod sold, List<LabelledClaims> pooled)
    {
        var claims = ledger.Claims;
        var keys = new long[rows.Length];
        for (var at = 0; at < rows.Length; at++)
        {
            keys[at] = ((long)claimLabels[rows[at]] << 32) + claims.Claimed[rows[at]].First;
        }

        keys.AsSpan().Sort(rows);
        pooled.Clear();
        for (var at = 0; at < rows.Length; )
        {
            var date = claims.Claimed[rows[at]];
            var label = claimLabels[rows[at]];
            var reported = claims.Reported[rows[at]];
            bool IsAlike(int row) =>
                claims.Claimed[row] == date && claimLabels[row] == label && claims.Reported[row] == reported;
            var count = 0L;
            for (; at < rows.Length && IsAlike(rows[at]); at++)
            {
                count += claims.Count[rows[at]];
            }

            Append(pooled, new(scale.AgesOf(sold, date, count) with { Reported = TimeOf(reported) }, label));
        }
    }

    // The middle of a day or a period.
    private double TimeOf(DatePeriod date)
    {
        if (!date.IsDate)
        {
            return double.NaN;
        }

        var start = scale.TimeAtEndOf(date.First - 1, date.Solar);
        return (start + scale.TimeAtEndOf(Math.Min(date.Last, ledger.LastDay), date.Solar)) / 2;
    }

    // A row for each distinct history, and then one for each lot's units that never claimed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddHistories()
    {
        var histories = new Dictionary<History, long>(
            new SameHistory(ledger.Claims.Claimed, ledger.Claims.Reported, claimLabels)
        );
        var next = 0;
        for (var unit = 0; unit < ledger.Units.Rows; unit++)
        {
            var rows = new RowRange(next, ledger.Claims.EndOfUnit(unit, next));
            next = rows.End;
            var count = ledger.Units.Count[unit];
            var lot = lots.Add(LotOf(unit), rows.Length > 0 ? 0 : count);
            if (rows.Length > 0)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(histories, new History(lot, rows), out _) += count;
            }
        }

        var claims = new List<LabelledClaims>();
        foreach (var (history, count) in histories)
        {
            claims.Clear();
            foreach (var row in history.Claims)
            {
                // A history needs one age for each repair.
                var age = scale.AgesOf(lots[history.Lot].Sold, ledger.Claims.Claimed[row]).Middle;
                var reported = TimeOf(ledger.Claims.Reported[row]);
                claims.Add(new(new AgedClaims(age, age, count) { Reported = reported }, claimLabels[row]));
            }

            Add(lots[history.Lot], count, claims);
        }

        foreach (var lot in LotsOldestFirst().Where(lot => lots.UnitsOf(lot) > 0))
        {
            Add(lots[lot], lots.UnitsOf(lot), []);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LotKey LotOf(int unit)
    {
        var units = ledger.Units;
        return new LotKey(units.Sold[unit], units.CoverEnd[unit], units.CoverMonths[unit], unitLabels[unit])
        {
            Retired = units.Retired[unit],
            FirstOfKind = ledger.FirstOfKind[unit],
        };
    }

    private IEnumerable<int> LotsOldestFirst() =>
        Enumerable.Range(0, lots.Count).OrderByDescending(lot => scale.Age(lots[lot].Sold));

    // Claims come in order of date, so those that share a span of ages are neighbours.
    private static void Append(List<LabelledClaims> claims, LabelledClaims more)
    {
        if (
            claims is [.., var last]
            && last.Label == more.Label
            && last.Ages with { Count = more.Ages.Count } == more.Ages
        )
        {
            claims[^1] = last with { Ages = last.Ages with { Count = last.Ages.Count + more.Ages.Count } };
        }
        else
        {
            claims.Add(more);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(LotKey lot, long count, List<LabelledClaims> claims)
    {
        var latestClaim = 0.0;
        foreach (var claim in claims)
        {
            latestClaim = Math.Max(latestClaim, claim.Ages.To);
        }

        if (!labelsClaims)
        {
            viewLabels[view.UnitRows] = lot.Label;
        }

        view.Add(AgesOf(lot, count, latestClaim), lot.FirstOfKind);
        foreach (var claim in claims)
        {
            if (labelsClaims)
            {
                viewLabels[view.ClaimRows] = claim.Label;
            }

            view.Add(claim.Ages);
        }
    }

    // A claim on the day of sale is within the first day, which may end after the data do.
    private AgedUnits AgesOf(LotKey lot, long count, double latestClaim)
    {
        var units = new AgedUnits(Math.Max(scale.Age(lot.Sold), latestClaim), count)
        {
            OwnCover = lot.CoverEnd.IsDate ? scale.CoverTo(lot.Sold, lot.CoverEnd) : lot.CoverMonths,
        };
        if (!lot.Retired.IsDate || lot.Retired.First > ledger.LastDay)
        {
            return units;
        }

        var retiredAt = Math.Max(scale.AgesOf(lot.Sold, lot.Retired).Middle, latestClaim);
        return units with { Retired = true, RecordEnd = Math.Min(retiredAt, units.Age) };
    }

    private readonly record struct LabelledClaims(AgedClaims Ages, int Label);

    private readonly record struct History(int Lot, RowRange Claims);

    private sealed class SameHistory(Column<DatePeriod> dates, Column<DatePeriod> reports, Column<int> labels)
        : IEqualityComparer<History>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Equals(History one, History other)
        {
            var same = one.Lot == other.Lot && one.Claims.Length == other.Claims.Length;
            var apart = other.Claims.Start - one.Claims.Start;
            for (var row = one.Claims.Start; same && row < one.Claims.End; row++)
            {
                same =
                    dates[row] == dates[row + apart]
                    && labels[row] == labels[row + apart]
                    && reports[row] == reports[row + apart];
            }

            return same;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int GetHashCode(History history)
        {
            var hash = history.Lot;
            foreach (var row in history.Claims)
            {
                hash = HashCode.Combine(hash, dates[row].First, labels[row]);
            }

            return hash;
        }
    }
}
