using Warrantor.Claims;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Matches claims to sales by the date of sale. A claim that names its unit, or dates its sale more closely than the
/// sales do, takes its units out of their lot into a row of their own.
/// </summary>
internal sealed class LotMatch
{
    private readonly DatedRows sales;
    private readonly DatedRows claims;
    private readonly Lots lots;
    private readonly string? by;
    private readonly bool claimsRecur;

    private readonly List<OwnUnits> ownUnits = [];
    private readonly Dictionary<(int Lot, DatePeriod Sold), int> unitsBySaleDate = [];
    private readonly Dictionary<string, int> unitsBySerial = [];
    private readonly List<Share> shares;

    private LotMatch(DatedRows sales, DatedRows claims, string? by, bool repairable)
    {
        this.sales = sales;
        this.claims = claims;
        this.by = by;
        claimsRecur = repairable && claims.Serial.IsBlank;
        lots = new Lots(sales, claims, by);
        shares = new List<Share>(claims.Count);
    }

    public static Matched Match(DatedRows sales, NettedClaims claims, ReadRequest request, string? by, Notes notes)
    {
        WidenSales(sales, claims.Rows, notes);
        var match = new LotMatch(sales, claims.Rows, by, request.Options.Repairable);
        for (var row = 0; row < claims.Rows.Count; row++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            if (claims.Rows.IsKept(row) && claims.Rows.Claims[row] > 0)
            {
                match.Place(row);
            }
        }

        return match.Build(claims, notes);
    }

    private static void WidenSales(DatedRows sales, DatedRows claims, Notes notes)
    {
        var unit = claims.Kept.Select(row => claims.Sold[row].Unit).FirstOrDefault();
        if (unit <= sales.Sold[sales.Kept.First()].Unit)
        {
            return;
        }

        for (var row = 0; row < sales.Count; row++)
        {
            sales.Sold[row] = sales.Sold[row].IsDate ? sales.Sold[row].Within(unit) : default;
        }

        notes.HowRead.Add(
            $"Sales were added up by {DateGrain.Word(unit)}, since the claims date them no more closely."
        );
    }

    private void Place(int row)
    {
        if (lots.AreFilteredOut(row))
        {
            claims.SetFate(row, RowFate.Filtered);
            return;
        }

        var problem = ClaimChecks.OfDates(claims, row, claims, row) ?? PlaceAmong(lots.Required(row), row);
        if (problem is not null)
        {
            claims.Reject(row, problem);
        }
    }

    private string? PlaceAmong(List<Lot> candidates, int row)
    {
        if (candidates.Count == 0)
        {
            return $"the sales have no units {Describe(row)}; add them, or correct the date of sale";
        }

        if (claimsRecur)
        {
            shares.Add(new Share(row, lots.For(row).First().Unit, claims.Claims[row]));
            return null;
        }

        if (!claims.Serial[row].IsEmpty && unitsBySerial.TryGetValue(SerialKey.Plain(claims.Serial[row]), out var unit))
        {
            return PlaceAgain(row, unit, candidates);
        }

        if (!HasRoom(candidates, claims.Claims[row]))
        {
            return TooMany(row, candidates);
        }

        var left = claims.Claims[row];
        foreach (var lot in lots.For(row))
        {
            var taken = Math.Min(left, lot.Units - lot.Claimed);
            if (taken > 0)
            {
                lot.Claimed += taken;
                shares.Add(new Share(row, UnitsFor(row, lot, taken), taken));
            }

            left -= taken;
            if (left == 0)
            {
                break;
            }
        }

        return null;
    }

    private static bool HasRoom(List<Lot> candidates, long wanted)
    {
        for (var at = 0; at < candidates.Count && wanted > 0; at++)
        {
            wanted -= candidates[at].Units - candidates[at].Claimed;
        }

        return wanted <= 0;
    }

    private string? PlaceAgain(int row, int unit, List<Lot> candidates)
    {
        var own = ownUnits[unit - lots.All.Count];
        if (claims.Sold[own.Claim] != claims.Sold[row] || !candidates.Contains(own.Lot))
        {
            return $"an earlier claim has the serial {claims.QuotedSerial(row)} {Describe(own.Claim)}, "
                + $"and this one {Describe(row)}; correct one of them";
        }

        shares.Add(new Share(row, unit, 1));
        return null;
    }

    // The row among the ledger's units: the lot's own, or one after all the lots'.
    private int UnitsFor(int claim, Lot lot, long count)
    {
        var hasSerial = !claims.Serial[claim].IsEmpty;
        if (!hasSerial && claims.Sold[claim].Unit == sales.Sold[lot.Row].Unit)
        {
            return lot.Unit;
        }

        var next = lots.All.Count + ownUnits.Count;
        var isNew = hasSerial
            ? unitsBySerial.TryAdd(SerialKey.Plain(claims.Serial[claim]), next)
            : unitsBySaleDate.TryAdd((lot.Unit, claims.Sold[claim]), next);
        if (isNew)
        {
            ownUnits.Add(new OwnUnits(lot, claim));
        }

        var unit = isNew ? next : unitsBySaleDate[(lot.Unit, claims.Sold[claim])];
        ownUnits[unit - lots.All.Count].Count += count;
        return unit;
    }

    private Matched Build(NettedClaims netted, Notes notes)
    {
        int[] sources = [.. shares.Select(share => share.Claim)];
        var columns = LedgerColumns.Of(netted).Gather(sources);
        for (var row = 0; row < shares.Count; row++)
        {
            columns.Unit[row] = shares[row].Unit;
            columns.Count[row] = shares[row].Count;
        }

        return new Matched(BuildUnits(notes), columns, row => sources[row]);
    }

    private UnitColumns BuildUnits(Notes notes)
    {
        var known = LedgerColumns.Of(sales) with
        {
            Serial = new TextColumn(),
            Built = lots.IsKnownForClaims(row => sales.Built[row].First) ? sales.Built : new(),
            Labels = [.. sales.Labels.Where(labels => lots.IsKnownForClaims(row => labels.Numbers[row]))],
        };
        DescribeLost(known, notes);

        var units = known.Gather([.. lots.All.Select(lot => lot.Row), .. ownUnits.Select(own => own.Lot.Row)]);
        lots.All.ForEach(lot => units.Count[lot.Unit] = lot.Units);
        foreach (var (index, own) in ownUnits.Index())
        {
            var unit = lots.All.Count + index;
            units.Count[own.Lot.Unit] -= own.Count;
            units.Count[unit] = own.Count;
            units.Sold[unit] = claims.Sold[own.Claim];
            units.Serial.Write(unit, claims.Serial[own.Claim]);
        }

        return units;
    }

    private void DescribeLost(UnitColumns known, Notes notes)
    {
        var lost = sales.Labels.Except(known.Labels).Select(labels => labels.Name).ToList();
        if (known.Built != sales.Built)
        {
            lost.Add(Grouping.Built);
        }

        if (lost.Find(name => name.Equals(by, StringComparison.OrdinalIgnoreCase)) is { } wanted)
        {
            throw new BadInputException(
                claims.Tables.FirstOrDefault()?.Plan.Heading.Place ?? new Place("--by"),
                $"without serials in both tables, --by needs the column {Cell.Quote(wanted)} in the claims too"
            );
        }

        if (lost.Count > 0)
        {
            notes.HowRead.Add(
                $"Sales were added up over {string.Join(", ", lost.Select(Cell.Quote))}, "
                    + "by which the claims do not tell them apart."
            );
        }

        if (!lots.IsKnownForClaims(row => HashCode.Combine(sales.CoverEnd[row], sales.CoverMonths[row])))
        {
            notes.Warnings.Add(
                "Units sold together differ in their cover, and without serials a claim cannot be told to be on one "
                    + "or another. "
                    + "Claims were put on the longest cover, which understates the rate at the greatest ages a little."
            );
        }
    }

    private string TooMany(int row, List<Lot> candidates)
    {
        var claimed = candidates.Sum(lot => lot.Claimed) + claims.Claims[row];
        var advice = claims.Serial.IsBlank
            ? "correct the quantity, or add --repairable if a unit can claim again"
            : "correct the quantity or the date of sale";
        return $"this makes more claims than units: {claimed} of the {candidates.Sum(lot => lot.Units)} "
            + $"{Describe(row)}; {advice}";
    }

    private string Describe(int claim)
    {
        var group = sales.Labels.Any(labels => labels.Name == by && lots.IsShared(labels))
            ? claims.Labels.First(labels => labels.Name.Equals(by, StringComparison.OrdinalIgnoreCase))
            : null;
        var label = group is null ? "" : $" as {Cell.Quote(group.Label(group.Numbers[claim]))}";
        return $"sold {claims.Sold[claim]}{label}";
    }

    /// <summary>So many of a row's claims, on one row of the ledger's units.</summary>
    private readonly record struct Share(int Claim, int Unit, long Count);

    /// <summary>Units taken out of a lot, and the first claim that describes them.</summary>
    private sealed record OwnUnits(Lot Lot, int Claim)
    {
        public long Count { get; set; }
    }
}
