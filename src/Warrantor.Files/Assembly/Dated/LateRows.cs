using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>How many units were sold, claims made, and other claims reported after the data end.</summary>
internal sealed record LateRows(long Units, long Claims, long Reports)
{
    /// <summary>Sets aside the rows that are dated after a day, if one is given.</summary>
    public static LateRows LeaveOut(StackedRows rows, int? lastDay) =>
        lastDay is { } day
            ? new LateRows(
                LeaveOut(rows.Sales, rows.Sales.Sold, rows.Sales.Quantity, day),
                LeaveOut(rows.Claims, rows.Claims.Claimed, rows.Claims.Claims, day),
                LeaveOut(rows.Claims, rows.Claims.Reported, rows.Claims.Claims, day)
            )
            : new LateRows(0, 0, 0);

    public void Warn(int lastDay, Notes notes)
    {
        if (Units + Claims > 0)
        {
            notes.Warnings.Add(
                $"Left out {Mentions.Counted(Units, "unit")} sold and {Mentions.Counted(Claims, "claim")} made "
                    + $"after {DataEnd.Name(lastDay)}."
            );
        }

        if (Reports > 0)
        {
            notes.Warnings.Add(
                $"Left out {Mentions.Counted(Reports, "claim")} made by {DataEnd.Name(lastDay)} but reported later, "
                    + "and so not yet on file."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long LeaveOut(DatedRows rows, Column<DatePeriod> dates, Column<long> counts, int lastDay)
    {
        var late = 0L;
        for (var row = 0; row < rows.Count; row++)
        {
            if (dates[row].First > lastDay && rows.IsKept(row))
            {
                rows.SetFate(row, RowFate.Late);
                late += Math.Max(0, counts[row]);
            }
        }

        return late;
    }
}
