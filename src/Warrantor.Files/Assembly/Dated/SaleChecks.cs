using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Finds rows of sales that contradict themselves, or that are there twice.</summary>
internal static class SaleChecks
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RejectEndsBeforeSale(DatedRows sales)
    {
        if (sales.Retired.IsBlank && sales.CoverEnd.IsBlank)
        {
            return;
        }

        for (var row = 0; row < sales.Count; row++)
        {
            RejectIfBeforeSale(sales, row, sales.Retired[row], "the unit leaves service");
            RejectIfBeforeSale(sales, row, sales.CoverEnd[row], "the unit's cover ends");
        }
    }

    /// <summary>
    /// For sales with no serials. Two like orders are common, but two like totals for one month are not.
    /// </summary>
    public static void FindRepeatedRows(DatedRows sales, Notes notes)
    {
        var alike = sales
            .Kept.Where(row => Math.Abs(sales.Quantity[row]) > 1)
            .GroupBy(row => (sales.Sold[row], sales.OtherCells[row]))
            .ToList();

        // Where like rows differ in their quantities, each is an order and not its period's total.
        var areOrders = alike.Exists(rows =>
            rows.Select(row => sales.Quantity[row]).Distinct().Count(units => units > 0) > 1
        );
        var repeats = new List<int>();
        foreach (var same in alike.SelectMany(rows => rows.GroupBy(row => sales.Quantity[row])))
        {
            var first = same.First();
            foreach (var row in same.Skip(1))
            {
                if (areOrders || sales.Sold[row].Unit == DateUnit.Day)
                {
                    repeats.Add(row);
                }
                else
                {
                    var original = sales.Whereabouts(first, from: row);
                    sales.Reject(
                        row,
                        $"the row is a duplicate of {original}; remove it, or add the two quantities together"
                    );
                }
            }
        }

        if (sales.Mention(repeats.Order()) is { Count: > 0 } counted)
        {
            notes.Warnings.Add(
                $"{counted.Counted("row")} of sales the same as an earlier one, counted as further sales: {counted}. "
                    + "Remove any that is a duplicate."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RejectIfBeforeSale(DatedRows sales, int row, DatePeriod end, string what)
    {
        if (end.IsDate && end.Last < sales.Sold[row].First && sales.IsKept(row))
        {
            sales.Reject(row, $"{what} {end}, before its sale, {sales.Sold[row]}; correct one of the dates");
        }
    }
}
