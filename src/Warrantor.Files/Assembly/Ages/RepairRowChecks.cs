using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Rejects the rows that a life table could hold and a repair log cannot.</summary>
internal static class RepairRowChecks
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(AgeRows rows, AgeSource source)
    {
        var countsRows = CountsRows(source);
        foreach (var row in source.Rows)
        {
            if (rows.Unit[row] == AgeRows.NoUnit)
            {
                rows.Reject(row, NoUnit(source));
            }
            else if (rows.Age[row] == 0 && rows.IsFailure(row))
            {
                rows.Reject(
                    row,
                    "a repair at age 0 cannot be fitted; give an age above 0, such as half the smallest step of time"
                );
            }
            else if (rows.Lower[row] >= 0)
            {
                rows.Reject(row, "a repair log needs the age of each repair, not one by which it had happened");
            }
            else if (countsRows && (rows.Count[row] != 1 || rows.Suspended[row] > 0 || HasUnreadCount(rows, row)))
            {
                rows.Reject(row, SeveralOnRow(source));
            }

            rows.Count[row] = 1;
        }
    }

    // A quantity in a repair log is of the parts that were used.
    private static bool CountsRows(AgeSource source)
    {
        var plan = source.Table.Plan;
        if (plan[Roles.Count] is not { } count || plan.IsChosen(Roles.Count) || count.Words.Means("frequency"))
        {
            return true;
        }

        if (count.Numbers.Any(number => number > 1))
        {
            source.Account.Warnings.Add(
                $"Each row was read as one repair or one end, "
                    + $"whatever {count.Quoted} ({CountClues.Values(count)}) says. "
                    + "If it counts them, write the rows out; if not, add --column count=."
            );
        }

        return source.Table.HasTallies;
    }

    // An empty count is 1.
    private static bool HasUnreadCount(AgeRows rows, int row) =>
        rows.CountProblems.Numbers[row] != LabelColumn.Blank && !rows.HasEmptyCount[row];

    private static string NoUnit(AgeSource source) =>
        $"{source.Table.Plan[Roles.Unit]!.Quoted} is empty or cannot be read; name the unit on every row, "
        + "and if its letters are garbled, name the file's encoding with --encoding";

    private static string SeveralOnRow(AgeSource source) =>
        "the row's count is not 1, but a repair log has one row for each repair of each unit; write the rows out, "
        + (source.Table.HasTallies ? "" : "ignore the column with --column count=, ")
        + "or add --layout life-table";
}
