using Warrantor.Claims;
using Warrantor.Files.Assembly;

namespace Warrantor.Tests.Reading;

/// <summary>A row of sales, with what should become of it. A count below 0 is goods sent back.</summary>
internal sealed record SaleRow(Sale Sale, RowFate Fate)
{
    public bool IsHidden { get; init; }

    public bool HasBadDate { get; init; }
}

/// <summary>A row of claims, with what should become of it. A cost below 0 is a credit.</summary>
internal sealed record ClaimRow(Sale Sale, Claim Claim, RowFate Fate)
{
    public const string Paid = "Paid";
    public const string Approved = "Approved";

    public string Status { get; init; } = Paid;

    public bool IsHidden { get; init; }

    public bool HasBadDate { get; init; }
}

/// <summary>The rows that a firm's system would hold for a clean ledger.</summary>
internal sealed class DirtyRows
{
    private const int RowsOfEachKind = 4;
    private const double ShareOfClaims = 0.25;

    private readonly CleanLedger clean;
    private readonly IReadOnlySet<Dirt> dirt;
    private readonly Random random;
    private int references;
    private int serials;

    public DirtyRows(CleanLedger clean, IReadOnlySet<Dirt> dirt, int seed)
    {
        this.clean = clean;
        this.dirt = dirt;
        random = new Random(seed);
        serials = clean.Sales.Count;
        Sales = [.. clean.Sales.Select(sale => new SaleRow(sale, RowFate.Kept))];
        clean.Claims.ForEach(AddLines);

        Several(Dirt.RefusedClaims, AddRefused);
        Several(Dirt.Reversals, AddReversed);
        Several(Dirt.ReturnedGoods, clean.BySerial ? AddReturnedUnit : AddReturnedLot);
        Several(Dirt.LateRows, AddLate);
        Several(Dirt.BadRows, AddBad);
        Several(Dirt.HiddenRows, AddHidden);
        if (dirt.Contains(Dirt.StrayRepeat) && clean is { BySerial: true, ClaimEndsUnit: true })
        {
            AddStray();
        }

        if (dirt.Contains(Dirt.Shuffled))
        {
            Sales = [.. Sales.OrderBy(_ => random.Next())];
            Claims = [.. Claims.OrderBy(_ => random.Next())];
        }

        MarkFurtherLines();
    }

    public List<SaleRow> Sales { get; }

    public List<ClaimRow> Claims { get; } = [];

    private static ClaimRow Costing(ClaimRow row, double? cost) =>
        row with
        {
            Claim = row.Claim with { Cost = Math.Round(cost!.Value, 2) },
        };

    private static ClaimRow Dated(ClaimRow row, DateOnly day) =>
        row with
        {
            Claim = row.Claim with { Claimed = day, Reported = day.AddDays(1) },
        };

    private static ClaimRow CreditOf(ClaimRow row, double? amount) =>
        Dated(Costing(row, -amount), row.Claim.Claimed.AddDays(20));

    private void Several(Dirt kind, Action<int> add)
    {
        for (var turn = 0; turn < RowsOfEachKind && dirt.Contains(kind); turn++)
        {
            add(turn);
        }
    }

    private bool Sometimes(Dirt kind) => dirt.Contains(kind) && random.NextDouble() < ShareOfClaims;

    private ClaimRow Numbered(Claim claim, RowFate fate) =>
        new(clean.Sales[claim.Sale], claim with { Reference = $"C-{5000 + references++}" }, fate);

    // Only units at odd places retire, and those cannot claim.
    private ClaimRow OtherClaim(RowFate fate) =>
        Numbered(clean.NewClaim(2 * random.Next(clean.Sales.Count / 2), random), fate);

    private Sale OtherSale()
    {
        var like = clean.Sales[random.Next(clean.Sales.Count)];
        return clean.BySerial
            ? like with
            {
                Serial = clean.Serial(serials++),
                Retired = null,
            }
            : like with
            {
                Count = random.Next(10, 70),
            };
    }

    private void AddLines(Claim claim)
    {
        var row = Numbered(claim, RowFate.Kept) with
        {
            Status = random.Next(4) == 0 ? ClaimRow.Approved : ClaimRow.Paid,
        };
        var credit = Sometimes(Dirt.PartCredits) ? random.Next(100, 5_000) / 100.0 : 0;

        // Under half of the least cost, so that the two lines are never copies.
        var labour = Sometimes(Dirt.SplitLines) ? random.Next(100, 900) / 100.0 : 0;
        Claims.Add(Costing(row, claim.Cost + credit - labour));
        if (labour > 0)
        {
            Claims.Add(Costing(row, labour));
        }

        if (credit > 0)
        {
            Claims.Add(CreditOf(row, credit));
        }
    }

    private void AddRefused(int turn) =>
        Claims.Add(OtherClaim(RowFate.Filtered) with { Status = turn % 2 == 0 ? "Rejected" : "Pending" });

    // Every other credit has a number of its own.
    private void AddReversed(int turn)
    {
        var row = OtherClaim(RowFate.Reversed);
        var credit = CreditOf(row, row.Claim.Cost);
        Claims.Add(row);
        Claims.Add(turn % 2 == 0 ? credit : Numbered(credit.Claim, RowFate.Reversed));
    }

    // Every other unit is then sold again, as the clean ledger has it.
    private void AddReturnedUnit(int turn)
    {
        var unit = turn % 2 == 0 ? OtherSale() : clean.Sales[turn];
        var first = unit with { Sold = unit.Sold.AddDays(-20), Retired = null };
        Sales.Add(new SaleRow(first, RowFate.Reversed));
        Sales.Add(new SaleRow(first with { Sold = first.Sold.AddDays(10), Count = -1 }, RowFate.Reversed));
    }

    private void AddReturnedLot(int turn)
    {
        var sale = clean.Sales[5 * turn];
        var returned = random.Next(1, 30);
        Sales[5 * turn] = new SaleRow(sale with { Count = sale.Count + returned }, RowFate.Kept);
        Sales.Add(new SaleRow(sale with { Count = -returned }, RowFate.Reversed));
    }

    private void AddLate(int turn)
    {
        var day = CleanLedger.AsOf.AddDays(1 + (31 * turn));
        Sales.Add(new SaleRow(OtherSale() with { Sold = day }, RowFate.Late));
        Claims.Add(Dated(OtherClaim(RowFate.Late), day));
    }

    private void AddBad(int turn)
    {
        var row = OtherClaim(RowFate.Bad);
        var neverSold = OtherSale() with { Sold = CleanLedger.Launch.AddMonths(-3) };
        switch (turn)
        {
            case 0:
                Claims.Add(row with { HasBadDate = true });
                break;
            case 1:
                Claims.Add(row with { Sale = neverSold });
                break;
            case 2:
                Claims.Add(Dated(row, row.Sale.Sold.AddDays(-45)));
                break;
            default:
                Sales.Add(new SaleRow(OtherSale(), RowFate.Bad) { HasBadDate = true });
                break;
        }
    }

    private void AddHidden(int turn)
    {
        Claims.Add(OtherClaim(RowFate.Filtered) with { IsHidden = true });
        if (turn == 0)
        {
            Sales.Add(new SaleRow(OtherSale(), RowFate.Filtered) { IsHidden = true });
        }
    }

    private void AddStray()
    {
        var first = clean.Claims[random.Next(clean.Claims.Count)];
        Claims.Add(Dated(Numbered(first, RowFate.SetAside), first.Claimed.AddDays(25)));
    }

    // The first row with a claim's number stands for it, and the others are joined to that.
    private void MarkFurtherLines()
    {
        var seen = new HashSet<string?>();
        for (var row = 0; row < Claims.Count; row++)
        {
            if (Claims[row].Fate == RowFate.Kept && !seen.Add(Claims[row].Claim.Reference))
            {
                Claims[row] = Claims[row] with { Fate = RowFate.Joined };
            }
        }
    }
}
