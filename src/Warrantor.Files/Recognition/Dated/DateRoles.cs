namespace Warrantor.Files.Recognition.Dated;

/// <summary>Gives columns of dates their roles.</summary>
internal static class DateRoles
{
    /// <summary>Gives a role that a table can do without to its best column, the first of any that tie.</summary>
    public static void Assign(TablePlan plan, DatedTable table, string role, Func<ColumnSample, int> score)
    {
        plan.AssignFirst(role, column => table.Dates.Contains(column) ? score(column) : 0);
        AddParts(plan, role);
    }

    /// <summary>
    /// Gives a role to its best column, or throws if two tie. It stays open if no column can play it.
    /// </summary>
    public static void Require(TablePlan plan, DatedTable table, string role, Func<ColumnSample, int> score)
    {
        plan.AssignBest(role, column => table.Dates.Contains(column) ? WithTiesBroken(column, score(column)) : 0);
        if (plan[role] is { } column && !plan.IsChosen(role) && score(column) < DateClues.Bare)
        {
            plan.Warnings.Add(
                $"{column.Quoted} was read as {role}, for want of a plainer date. "
                    + $"If it is, add {column.Option(role)}; if not, name the right column with --column {role}=HEADER."
            );
        }

        AddParts(plan, role);
    }

    // Of two dates of one event, a filled column is better than an empty one, and then the finer period is.
    private static int WithTiesBroken(ColumnSample column, int score)
    {
        var words = column.Words;
        bool[] merits = [column.Dated.Count > 0, !words.Means("month", "quarter", "year"), words.Means("month")];
        return score == 0 ? 0 : merits.Aggregate(score, (higher, merit) => (2 * higher) + (merit ? 1 : 0));
    }

    private static void AddParts(TablePlan plan, string role)
    {
        if (plan.ColumnsOf(role) is [var column])
        {
            plan.Assign(role, [column, .. DateColumns.PartsBeside(column)]);
        }
    }
}
