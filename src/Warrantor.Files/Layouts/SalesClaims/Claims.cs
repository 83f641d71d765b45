using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>One pass over the claims table, which matches each claim to its sale.</summary>
internal sealed class Claims
{
    private readonly Table table;
    private readonly Cells cells;
    private readonly Sales sales;
    private readonly DateField? soldDates;
    private readonly ReadOptions options;
    private readonly int lastDay;
    private readonly int soldColumn;
    private readonly int costColumn;
    private readonly CostColumn? costs;
    private readonly bool costIsOfEach;
    private readonly HashSet<ulong>? fingerprints;
    private readonly Dictionary<Lot, long> unitsClaimed = [];
    private readonly Mentions withoutCost = new();
    private readonly Mentions soldOtherwise = new();
    private SerialIndex? serials;
    private bool hasSharedCosts;

    /// <param name="table">The claims.</param>
    /// <param name="sales">The units that they must belong to.</param>
    /// <param name="dates">The dates of claim, and those of sale unless the serials give them.</param>
    /// <param name="options">How to read.</param>
    /// <param name="lastDay">Later claims are left out.</param>
    public Claims(
        Table table,
        Sales sales,
        (DateField Claimed, DateField? Sold) dates,
        ReadOptions options,
        int lastDay
    )
    {
        (this.table, this.sales, (Dates, soldDates), this.options, this.lastDay) = (
            table,
            sales,
            dates,
            options,
            lastDay
        );
        cells = new Cells(table, Roles.Count);
        (soldColumn, costColumn) = (table.Header.ColumnOf(Roles.Sold), table.Header.ColumnOf(Roles.Cost));
        costs = costColumn < 0 ? null : new CostColumn(table, costColumn);
        costIsOfEach = costs is not null && CostChoice.IsOfEach(table.Header.Words[costColumn]);
        serials =
            !cells.HasSerials ? null
            : soldDates is null ? sales.Serials
            : new SerialIndex();
        BySerial = cells.HasSerials ? new SerialClaims() : null;

        // With neither a serial nor a number of its own, a claim may rightly look just like another.
        fingerprints = !cells.HasSerials && table.Header.ColumnOf(Roles.Reference) >= 0 ? [] : null;
        Tallies = new GroupTallies(
            sales.HasGroups ? sales.Groups
                : cells.HasGroups ? new NameIndex()
                : null,
            partitionsUnits: sales.HasGroups
        );
    }

    public DateField Dates { get; }

    /// <summary>Null without serials, when each claim goes straight to the <see cref="Tallies"/>.</summary>
    public SerialClaims? BySerial { get; private set; }

    public GroupTallies Tallies { get; }

    /// <summary>The claims after the last day.</summary>
    public long Late { get; private set; }

    /// <summary>Whether the claims date their sales more closely than the sales do. Counts of recurring claims do not tell how many units that is.</summary>
    public bool RefinesSales =>
        soldDates is { Latest.IsDate: true }
        && soldDates.Unit < sales.Dates.Unit
        && (cells.HasSerials || !options.Repairable);

    /// <summary>The column that dates the sale of a unit that claimed.</summary>
    public DateField SaleDates => RefinesSales ? soldDates! : sales.Dates;

    public Claims Read()
    {
        Dates.Begin();
        soldDates?.Begin();
        while (cells.Next())
        {
            if (sales.ClaimedColumn >= 0 && table.Row[sales.ClaimedColumn].IsMissing)
            {
                table.Accept();
                continue;
            }

            ReadRow(table.Row);
        }

        Dates.End(table.Account, expectMonths: sales.Dates.Unit != DateUnit.Day);
        soldDates?.End(table.Account, expectMonths: sales.Dates.Unit != DateUnit.Day);
        if (soldDates?.Unit > sales.Dates.Unit && sales.Dates.Finest < soldDates.Unit)
        {
            sales.Dates.Finest = soldDates.Unit;
            throw new ReadAgainException();
        }

        if (withoutCost.Count > 0)
        {
            table.Account.Warnings.Add(
                $"{Mentions.Counted(withoutCost.Count, "row")} with no cost: {withoutCost}. They count as claims, but not among the costs."
            );
        }

        if (soldOtherwise.Count > 0)
        {
            table.Account.Warnings.Add(
                $"On {Mentions.Counted(soldOtherwise.Count, "row")}, {table.NameOf(soldColumn)} differs from the serial's date in the sales, which was used: {soldOtherwise}. To match by date instead, add --column serial=."
            );
        }

        if (hasSharedCosts && costIsOfEach)
        {
            table.Account.HowRead.Add($"{table.NameOf(costColumn)} is the cost of each claim on its row.");
        }
        else if (hasSharedCosts && !table.Header.Words[costColumn].HasAny("total"))
        {
            table.Account.Warnings.Add(
                $"On a row of several claims, {table.NameOf(costColumn)} was read as their total. If it is the cost of each, give that with --cost."
            );
        }

        return this;
    }

    /// <summary>Leaves the sales as they were before this pass.</summary>
    public void Undo() => BySerial?.Undo(serials!);

    /// <summary>Tallies each serial's claims, and lets go of the serials.</summary>
    public void TallyUnits(CancellationToken cancellation)
    {
        (serials, sales.Serials) = (null, null);

        // Left to itself, the collector would keep hundreds of megabytes of serials beside the histories.
        if (BySerial is { Repeats: > 1_000_000 })
        {
            GC.Collect();
        }

        BySerial?.ForEachUnit((lot, claims) => Tallies.AddUnit(lot, claims, options.FirstFailure), cancellation);
        BySerial = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(RowCursor row)
    {
        var sold = default(DatePeriod);
        var (dateProblem, soldProblem) = (Dates.Read(row, out var claimed), soldDates?.Read(row, out sold));
        var (countProblem, costProblem) = (cells.ReadCount(out var count), (string?)null);
        var cost = costs?.Read(row, out costProblem) ?? double.NaN;
        if ((dateProblem ?? soldProblem ?? countProblem ?? costProblem ?? cells.CheckSerial()) is { } problem)
        {
            table.Reject(
                problem,
                partlyData: claimed.IsDate
                    || sold.IsDate
                    || (cells.HasSerials && cells.CheckSerial() is null && IsSold())
            );
            return;
        }

        table.Accept();
        var group = cells.HasGroups ? cells.Group(Tallies.Names!) : 0;
        var claim = new Claim(claimed.First, sales.HasGroups ? 0 : group, costIsOfEach ? cost : cost / count);
        if (
            count > 0
            && (
                soldDates is null
                    ? AddBySerial(claimed, claim)
                    : AddByDate(claimed, claim, sold, sales.HasGroups ? group : 0, count)
            )
                is { } mismatch
        )
        {
            table.Account.Reject(row.Line, mismatch);
        }
        else if (claimed.First <= lastDay)
        {
            Dates.Use(claimed, row.Line);
            hasSharedCosts |= count > 1 && cost > 0;
            if (costs is not null && count > 0 && double.IsNaN(cost))
            {
                withoutCost.AddLine(row.Line);
            }
        }
        else
        {
            Late += count;
        }
    }

    private bool Agrees(DatePeriod own, int sold) =>
        own.IsDate && own.Last >= sold && own.First <= sales.Dates.Holding(sold).Last;

    private bool IsSold() => serials!.Find(cells.Serial.Text, add: false, out _) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? AddBySerial(DatePeriod claimed, Claim claim)
    {
        var entry = serials!.Find(cells.Serial.Text, add: false, out var known);
        if (!known)
        {
            return $"unknown serial {cells.Serial.Quoted()}: it is not among the sales; add its sale, or correct it";
        }

        var sold = BySerial!.LotOf(serials[entry]).Day;
        if (
            soldColumn >= 0
            && DateText.Read(table.Row[soldColumn]) is { IsDate: true } own
            && !(Agrees(own.Dmy, sold) || Agrees(own.Mdy, sold) || Agrees(own.Ymd, sold))
        )
        {
            soldOtherwise.AddLine(table.Row.Line);
        }

        return claimed.First < sold && claimed.Last < sold
            ? BeforeSale(claimed, sales.Dates.Holding(sold))
            : Chain(entry, claim);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? AddByDate(DatePeriod claimed, Claim claim, DatePeriod sold, int group, long count)
    {
        soldDates!.Use(sold, table.Row.Line);
        var period = sales.Dates.Holding(sold.First);
        var lot = new Lot(period.First, group);
        if (claimed.First < sold.First && claimed.Last < sold.First)
        {
            return BeforeSale(claimed, sold);
        }

        if (!sales.Units.TryGetValue(lot, out var units) || (sold.Unit != DateUnit.Day && sold.Solar != period.Solar))
        {
            return $"the sales have no units {Describe(sold, group)}; add them, or correct the date of sale";
        }

        if (claim.Day > lastDay)
        {
            return null;
        }

        var own = RefinesSales ? new Lot(sold.First, group) : lot;
        if (serials?.Find(cells.Serial.Text, add: false, out _) is > 0 and var entry)
        {
            return BySerial!.LotOf(serials[entry]) is var earlier && earlier == own
                ? Chain(entry, claim)
                : $"an earlier claim has the serial {cells.Serial.Quoted()} {Describe(SaleDates.Holding(earlier.Day), earlier.Group)}, and this one {Describe(sold, group)}; correct one of them";
        }

        return fingerprints?.Add(cells.Fingerprint()) == false
            ? Duplicate()
            : AddNewUnits(lot, own, units, claim, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? AddNewUnits(Lot lot, Lot own, long units, Claim claim, long count)
    {
        ref var claimed = ref CollectionsMarshal.GetValueRefOrAddDefault(unitsClaimed, lot, out _);
        if (claimed + count > units && (serials is not null || !options.Repairable))
        {
            var advice = serials is null
                ? "correct the quantity, or add --repairable if a unit can claim again"
                : "correct the quantity or the date of sale";
            return $"this makes more claims than units: {claimed + count} of the {units} {Describe(sales.Dates.Holding(lot.Day), lot.Group)}; {advice}";
        }

        claimed += count;
        if (serials is null)
        {
            Tallies.AddCount(own, claim, count);
            return null;
        }

        var entry = serials.Find(cells.Serial.Text, add: true, out _);
        serials[entry] = own.Packed;
        return Chain(entry, claim);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? Chain(int entry, Claim claim) =>
        claim.Day > lastDay || BySerial!.TryAdd(serials!, entry, claim, cells.Fingerprint()) ? null : Duplicate();

    private string Duplicate() =>
        $"the row is a duplicate of an earlier claim{(cells.HasSerials ? $" on {cells.Serial.Quoted()}" : "")}; remove it, or if there were two claims, number them in a column of their own";

    private string BeforeSale(DatePeriod claimed, DatePeriod sold) =>
        $"the claim{(cells.HasSerials ? $" on {cells.Serial.Quoted()}" : "")} is dated {claimed}, before its sale, {sold}; correct one of the dates";

    private string Describe(DatePeriod sold, int group) =>
        $"sold {sold}{(sales.HasGroups ? $" as {Cell.Quote(sales.Groups[group].ToString())}" : "")}";
}
