using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>
/// Knows a column of amounts that are taken off the cost, as in books with one column each for debit and credit.
/// </summary>
internal static class CreditAmounts
{
    /// <summary>Whether the column that plays the role of credit has amounts, and not marks.</summary>
    public static bool AreIn(ColumnSample column) =>
        column.Filled.Count == 0
            ? column.Words.Means("credit") && !column.Words.Means("sign", "status")
            : column.IsNumeric && column.Numbers.Any(number => Math.Abs(number) > 2);

    /// <summary>Call before the cost is chosen.</summary>
    public static void Assign(TablePlan plan)
    {
        if (!plan.IsOpen(Roles.Credit) || plan.Unused.FirstOrDefault(MayBeTakenOff) is not { } credits)
        {
            return;
        }

        var others = plan.Unused.Where(column => column != credits && column.IsNumeric).ToList();
        var debits = others.Find(column =>
            IsHeaded(column, "debit") && !column.Words.Means("claim", "invoice", "sale")
        );
        if (debits is null && !plan.Has(Roles.Cost) && !others.Exists(CostChoice.IsMoney))
        {
            return;
        }

        plan.Assign(Roles.Credit, credits);
        if (debits is null)
        {
            plan.Warnings.Add(
                $"The amounts in {credits.Quoted} were taken off the cost. If they should be, "
                    + $"{credits.Option(Roles.Credit)} says so; if not, add {credits.Option(Roles.Attribute)}."
            );
        }
        else if (plan.IsOpen(Roles.Cost))
        {
            plan.Assign(Roles.Cost, debits);
        }
    }

    // On most rows, a credit is what the dealer was credited with, and so the cost itself.
    private static bool MayBeTakenOff(ColumnSample column)
    {
        var rows = column.Numbers.Count(number => Math.Abs(number) > 0);
        return IsHeaded(column, "credit") && rows > 0 && 2 * rows < column.Cells.Count && AreIn(column);
    }

    private static bool IsHeaded(ColumnSample column, string side) =>
        column.Header.Length > 1
        && column.Words.Means(side)
        && column.Words.Terms.All(term => term.Means(side, "cost", "home") || Currency.Known(term.Key) is not null);
}
