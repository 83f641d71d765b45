using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>The units sold, from one pass over the sales table.</summary>
internal sealed class Sales
{
    private readonly Table table;
    private readonly Cells cells;
    private readonly HashSet<ulong> fingerprints = [];
    private readonly Mentions repeats = new();

    private Sales(Table table, DateField dates, int claimedColumn) =>
        (this.table, Dates, ClaimedColumn, cells) = (table, dates, claimedColumn, new Cells(table, Roles.Quantity));

    /// <summary>The column of claims' dates where one table has both, or -1.</summary>
    public int ClaimedColumn { get; }

    public DateField Dates { get; }

    /// <summary>Each serial's packed <see cref="Lot"/>. Null once the claims are read, to make room for the results.</summary>
    public SerialIndex? Serials { get; set; } = new();

    public Dictionary<Lot, long> Units { get; } = [];

    public NameIndex Groups { get; } = new();

    public bool HasGroups => cells.HasGroups;

    public static Sales Read(Table table, DateField dates, int claimedColumn)
    {
        var sales = new Sales(table, dates, claimedColumn);
        dates.Begin();
        while (sales.cells.Next())
        {
            sales.ReadRow(table.Row);
        }

        dates.End(table.Account, expectMonths: !sales.cells.HasSerials);
        if (sales.repeats.Count > 0)
        {
            table.Account.Warnings.Add(
                $"{Mentions.Counted(sales.repeats.Count, "row")} the same as an earlier one, counted as further sales: {sales.repeats}. Remove any that is a duplicate."
            );
        }

        return sales;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(RowCursor row)
    {
        var (dateProblem, countProblem) = (Dates.Read(row, out var sold), cells.ReadCount(out var count));
        if ((dateProblem ?? countProblem ?? cells.CheckSerial()) is { } problem)
        {
            table.Reject(
                problem,
                partlyData: sold.IsDate
                    || (
                        cells.HasSerials
                            ? cells.Serial.Text.ContainsAnyInRange('0', '9') && !cells.Serial.Text.Contains(' ')
                            : count >= 0
                    )
            );
            return;
        }

        table.Accept();
        var lot = new Lot(sold.First, cells.Group(Groups));
        if (ClaimedColumn >= 0 && ClaimsAgain(row, lot))
        {
            return;
        }

        if ((cells.HasSerials ? AddSerial(lot) : CheckRepeat(sold, count)) is { } duplicate)
        {
            table.Account.Reject(row.Line, duplicate);
        }
        else if (count > 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Units, lot, out _) += count;
            Dates.Use(sold, row.Line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? AddSerial(Lot lot)
    {
        ref var kept = ref Serials![Serials.Find(cells.Serial.Text, add: true, out var known)];
        kept = known ? kept : lot.Packed;
        return known ? SoldTwice(new Lot(kept)) : null;
    }

    // In one table of both, a unit has a row for each of its claims.
    private bool ClaimsAgain(RowCursor row, Lot lot) =>
        cells.HasSerials
        && !row[ClaimedColumn].IsMissing
        && Serials!.Find(cells.Serial.Text, add: false, out var known) is var entry
        && known
        && Serials[entry] == lot.Packed;

    private string SoldTwice(Lot earlier) =>
        $"the serial {cells.Serial.Quoted()} is a duplicate: an earlier row has it sold {Dates.Holding(earlier.Day)}; keep one sale";

    // Two like orders on one day are common. Two like totals for one month are not.
    private string? CheckRepeat(DatePeriod sold, long count)
    {
        if (count <= 1 || fingerprints.Add(cells.Fingerprint()))
        {
            return null;
        }

        if (sold.Unit != DateUnit.Day && Dates.Finest == DateUnit.Day)
        {
            return "the row is a duplicate of an earlier one; remove it, or add the two quantities together";
        }

        repeats.AddLine(table.Row.Line);
        return null;
    }
}
