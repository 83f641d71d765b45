using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>Finds signs that sales by quantity count the same units more than once.</summary>
internal static class SalesReview
{
    private const int FewestPeriods = 8;

    // Sales that never fall and grow this much are more likely added up than a steady launch.
    private const int LeastGrowth = 4;

    /// <summary>A label such as "All regions" has as many units as all the others together.</summary>
    public static string? OfSubtotals(UnusedColumn column)
    {
        const int FewestLabels = 3;
        var rows = column.Table.Rows;
        if (
            column.OfClaims
            || rows.Quantity.IsBlank
            || column.Counts.Labels.Count < FewestLabels
            || column.Counts.AreOfFirstRows
        )
        {
            return null;
        }

        var labels = column.Attribute.Labels;
        var units = rows
            .Kept.AggregateBy(row => labels.Numbers[row], 0L, (sum, row) => sum + rows.Quantity[row])
            .ToList();
        var largest = units.MaxBy(label => label.Value);
        if (2 * largest.Value != units.Sum(label => label.Value) || !IsHalfOfEveryPeriod(rows, labels, largest.Key))
        {
            return null;
        }

        var label = labels.Label(largest.Key);
        return $"{LabelMessages.Name(label)} in {column.Sample.Quoted} has as many units as all the others "
            + "together, and "
            + $"was added to them. If it is their total, add {LabelMessages.Without(column.Counts, [label])}; "
            + $"if not, {column.Dismissal}.";
    }

    public static void CheckRunningTotals(TypedTable table)
    {
        var rows = table.Rows;
        var plan = table.Account.Plan;
        if (plan.Kind != DatedPlans.Sales || plan.Has(Roles.Serial) || plan[Roles.Quantity] is not { } quantity)
        {
            return;
        }

        var byPeriod = rows.Kept.AggregateBy(row => rows.Sold[row].First, 0L, (sum, row) => sum + rows.Quantity[row]);
        var units = byPeriod.OrderBy(period => period.Key).Select(period => period.Value).ToList();
        var neverFall = units.Zip(units.Skip(1)).All(pair => pair.Second >= pair.First);
        var isPlain = CountClues.Score(quantity, SaleRoles.UnitsSold) > 0 && plan.IsChosen(Roles.Quantity);
        if (units.Count >= FewestPeriods && neverFall && units[^1] >= LeastGrowth * units[0] && !isPlain)
        {
            table.Account.Warnings.Add(
                $"{quantity.Quoted} never falls, from {units[0]:N0} to {units[^1]:N0}, and was read as each period's "
                    + "own sales. If it is a running total, replace it with its steps from one period to the next."
            );
        }
    }

    private static bool IsHalfOfEveryPeriod(DatedRows rows, LabelColumn labels, int label)
    {
        long Signed(int row) => labels.Numbers[row] == label ? -rows.Quantity[row] : rows.Quantity[row];
        return rows
            .Kept.AggregateBy(row => rows.Sold[row], 0L, (sum, row) => sum + Signed(row))
            .All(period => period.Value == 0);
    }
}
