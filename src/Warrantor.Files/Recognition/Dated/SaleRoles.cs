using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>Gives the columns that describe units their roles.</summary>
internal static class SaleRoles
{
    public static readonly string[] All =
    [
        Roles.Serial,
        Roles.Sold,
        Roles.Built,
        Roles.Retired,
        Roles.CoverEnd,
        Roles.CoverLength,
        Roles.Quantity,
    ];

    /// <summary>What a quantity of units may be a number of.</summary>
    public static readonly string[] UnitsSold =
    [
        "sale",
        "ship",
        "delivery",
        "install",
        "in-service",
        "retail",
        "invoice",
        "built",
    ];

    public static void Assign(TablePlan plan, DatedTable table)
    {
        plan.AssignBest(Roles.Quantity, column => QuantityScore(column, table));
        DateRoles.Assign(plan, table, Roles.CoverEnd, DateClues.CoverEnd);
        DateRoles.Assign(plan, table, Roles.Retired, DateClues.Retired);
        DateRoles.Assign(plan, table, Roles.Built, BuiltScore);
        DateRoles.Require(plan, table, Roles.Sold, DateClues.Sold);
        plan.AssignFirst(Roles.CoverLength, column => CoverLengths.AreIn(column) ? 1 : 0);
        CoverLengths.WarnIfUnitIsUnsaid(plan);
    }

    /// <summary>Starts service on the date of building, with a warning, where there is no date of sale.</summary>
    public static void FallBackOnBuilding(TablePlan plan)
    {
        if (!plan.IsOpen(Roles.Sold) || plan[Roles.Built] is not { } built)
        {
            return;
        }

        plan.Assign(Roles.Sold, plan.ColumnsOf(Roles.Built));
        plan.Assign(Roles.Built);
        plan.Warnings.Add(
            $"There is no date of sale, so units were taken to enter service when built, by {built.Quoted}. "
                + "Time in stock then counts as age, which makes early life look sounder than it is."
        );
    }

    private static int BuiltScore(ColumnSample column) =>
        DateClues.Sold(column) >= DateClues.Plain ? 0 : DateClues.Built(column);

    private static int QuantityScore(ColumnSample column, DatedTable table)
    {
        // Beside a month, "Sold" is a number of units even if it could be one of Excel's dates.
        var mayBeDate = table.Dates.Contains(column) && table.Dates.All(date => date.IsNumeric);
        if (mayBeDate || column.Words.Means("claim", "failure", "repair"))
        {
            return 0;
        }

        // "Sales" alone may be money, and "Sold" or "Shipped" alone may be yes or no.
        var score = CountClues.Score(column, UnitsSold);
        var holdsUnits = column.HoldsWholeNumbers && column.Filled.All(cell => Currency.Of(cell) is null);
        return score > CountClues.NounAlone || holdsUnits ? score : 0;
    }
}
