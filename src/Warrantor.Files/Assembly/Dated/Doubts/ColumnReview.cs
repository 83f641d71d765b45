using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>
/// Warns of each column with no role that could change the answer. It judges by all the rows, since an export that is
/// sorted by date or by status may leave a column empty, or all alike, for the first thousands.
/// </summary>
internal static class ColumnReview
{
    public static void Review(TypedTable table, ReadRequest request)
    {
        var plan = table.Account.Plan;
        var unexplained = new List<LabelCounts>();
        var unused = table.Attributes.Where(attribute => plan.Unused.Contains(attribute.Column));
        foreach (var attribute in unused.Where(attribute => !IsSettled(attribute.Column, plan, request)))
        {
            var column = UnusedColumn.Of(attribute, table, request);
            var warning = WarningOf(column);
            if (warning is not null)
            {
                table.Account.Warnings.Add(warning);
            }
            else if (LabelReview.IsUnexplained(column))
            {
                unexplained.Add(column.Counts);
            }
        }

        if (unexplained.Count > 0)
        {
            table.Account.Warnings.Add(LabelMessages.OfUnexplained(unexplained));
        }

        SalesReview.CheckRunningTotals(table);
    }

    // Leaving out some values does not vouch for all the others.
    private static bool IsSettled(ColumnSample column, TablePlan plan, ReadRequest request) =>
        column == request.GroupColumn(plan)
        || request.Filters.Any(filter => !filter.Excludes && filter.In(plan) == column);

    private static string? WarningOf(UnusedColumn column)
    {
        if (!column.Counts.Filled.Any())
        {
            return null;
        }

        if (column.HoldsDates)
        {
            return DateReview.WarningOf(column);
        }

        return NumberReview.WarningOf(column) ?? SalesReview.OfSubtotals(column) ?? LabelReview.WarningOf(column);
    }
}
