using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Numerics;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Matches claims to sales by serial.</summary>
internal static class SerialMatch
{
    private const int NoUnit = -1;
    private const int RowsInBatch = 1 << 15;

    public static Matched Match(DatedRows sales, SerialIndex serials, NettedClaims claims, RunOptions run)
    {
        var saleOf = FindSales(serials, claims.Rows, run);
        Check(sales, claims.Rows, saleOf);

        var units = LedgerColumns.Of(sales);
        int[]? unitOfSale = null;
        if (!sales.AreAllKept)
        {
            int[] kept = [.. sales.Kept];
            units = units.Gather(kept);
            unitOfSale = new int[sales.Count];
            for (var unit = 0; unit < kept.Length; unit++)
            {
                unitOfSale[kept[unit]] = unit;
            }
        }

        var columns = LedgerColumns.Of(claims);
        Assign(columns.Unit, claims.Rows, saleOf, unitOfSale);
        return new Matched(units, columns, row => row);
    }

    private static int[] FindSales(SerialIndex serials, DatedRows claims, RunOptions run)
    {
        var saleOf = new int[claims.Count];
        var batches = RowRange.Batches(claims.Count, RowsInBatch);
        Workers.For(batches.Length, run, batch => serials.FindSales(claims, batches[batch], saleOf));
        return saleOf;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Check(DatedRows sales, DatedRows claims, int[] saleOf)
    {
        var soldOtherwise = new Dictionary<Account, Mentions>();
        for (var row = 0; row < claims.Count; row++)
        {
            if (!claims.IsKept(row))
            {
                continue;
            }

            var sale = saleOf[row];
            if (sale >= 0 && sales.Fate(sale) == RowFate.Filtered)
            {
                claims.SetFate(row, RowFate.Filtered);
            }
            else if (ProblemOf(claims, row, sales, sale) is { } problem)
            {
                claims.Reject(row, problem);
            }
            else if (
                claims.Sold[row] is { IsDate: true } own
                && (own.Last < sales.Sold[sale].First || own.First > sales.Sold[sale].Last)
            )
            {
                soldOtherwise.TryAdd(claims.TableOf(row), new Mentions());
                soldOtherwise[claims.TableOf(row)].AddLine(claims.LineOf(row));
            }
        }

        foreach (var (table, rows) in soldOtherwise)
        {
            WarnOfOtherSaleDates(table, rows, sales.Tables.First().Plan[Roles.Sold]!);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string? ProblemOf(DatedRows claims, int row, DatedRows sales, int sale) =>
        sale >= 0 && sales.Fate(sale) is RowFate.Kept or RowFate.Late
            ? ClaimChecks.OfDates(claims, row, sales, sale)
            : WhyNoSale(claims, row, sales, sale);

    private static string WhyNoSale(DatedRows claims, int row, DatedRows sales, int sale)
    {
        var serial = claims.QuotedSerial(row);
        if (sale < 0)
        {
            return sale == SerialIndex.Unknown
                ? $"unknown serial {serial}: it is not among the sales; add its sale, or correct it"
                : $"the serial {serial} is like several among the sales, which differ only in case, "
                    + "spaces or leading zeros; write it as its sale does";
        }

        return sales.Fate(sale) switch
        {
            RowFate.Reversed =>
                $"the claim is on {serial}, whose sale at {sales.PlaceOf(sale)} was reversed; remove the claim, "
                    + "or the return if the unit came back because it failed",
            RowFate.SetAside =>
                $"the claim is on {serial}, which has no date of sale at {sales.PlaceOf(sale)}; give it one",
            _ => $"the claim is on {serial}, whose sale at {sales.PlaceOf(sale)} is a bad row; correct that",
        };
    }

    // A date of installation among the claims is not meant to be the date of sale.
    private static void WarnOfOtherSaleDates(Account claims, Mentions rows, ColumnSample amongSales)
    {
        var own = claims.Plan[Roles.Sold]!;
        string[] starts = ["sale", "retail", "in-service"];
        if (own.Words.Means(starts) || own.Header == amongSales.Header || claims.Plan.IsChosen(Roles.Sold))
        {
            claims.Warnings.Add(
                $"On {rows.Counted("row")}, {own.Quoted} differs from the serial's date in the sales, "
                    + $"which was used: {rows}. "
                    + "To match by date instead, add --column serial=."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Assign(Column<int> units, DatedRows claims, int[] saleOf, int[]? unitOfSale)
    {
        for (var row = 0; row < claims.Count; row++)
        {
            units[row] = claims.IsKept(row) ? unitOfSale?[saleOf[row]] ?? saleOf[row] : NoUnit;
        }
    }
}
