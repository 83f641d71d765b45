namespace Warrantor.Files.Recognition.Ages;

/// <summary>Refuses a table of ages whose columns could be read in two ways, or cannot be read together.</summary>
internal static class RoleConflicts
{
    // Fewer could fall by the failures by chance.
    private const int FewestRowsAtRisk = 3;

    // A column counts if more than one row in so many has a number that no flag has.
    private const int RowsPerCount = 4;

    public static void Refuse(AgeTable table)
    {
        var problem = TwoFlags(table.Plan)
            ?? GapsOfNoUnit(table.Plan)
            ?? FlagOrCount(table)
            ?? CountsAlone(table)
            ?? UnitsAtRisk(table);
        if (problem is not null)
        {
            throw new BadInputException(table.Plan.Heading.Place, problem);
        }
    }

    /// <summary>The doubt about a flag headed like "Failures", or null if there is none.</summary>
    public static string? DoubtOfFlag(AgeTable table) =>
        table is { HasTallies: false, Flag: { } flag }
        && FlagHeaders.MayCount(flag)
        && !Array.Exists(AgeTable.FlagRoles, table.Plan.IsChosen)
            ? $"{flag.Quoted} could be a count at each age or a flag of 1 and 0; "
                + "if it is a count, add a column called suspended for the units that left unfailed at each age"
            : null;

    private static string? TwoFlags(TablePlan plan) =>
        Array.FindAll(AgeTable.FlagRoles, plan.Has) is [var one, var other, ..]
            ? $"{one} and {other} are two names for the one flag; give --column only one, or use suspended for a count"
            : null;

    private static string? GapsOfNoUnit(TablePlan plan) =>
        plan[Roles.Gap] is { } gap && (!plan.Has(Roles.Unit) || plan.Kind == AgeTable.LifeTable)
            ? $"{gap.Quoted} gives the times between repairs, which need a repair log with a column for the unit; "
                + $"name it with --column unit=HEADER, or add {gap.Option(Roles.Time)} if each row is a life of its own"
            : null;

    // Small counts of failures look like a flag, and the units at risk beside them like a count.
    private static string? FlagOrCount(AgeTable table) =>
        table.Plan[Roles.Count] is { } count && DoubtOfFlag(table) is { } doubt
            ? $"{doubt} in place of {count.Quoted}, and if a flag, add {table.Flag!.Option(Roles.Failed)}"
            : null;

    private static string? CountsAlone(AgeTable table)
    {
        if (
            table is not { HasTallies: false, HasBounds: false, IsRepairLog: false, Flag: { } flag }
            || !HoldsCounts(flag)
        )
        {
            return null;
        }

        if (FlagHeaders.CountsFailures(flag))
        {
            return $"{flag.Quoted} counts the failures at each age, so it needs a column called suspended, "
                + "for the units that left unfailed at that age (not those still at risk); name one with "
                + $"--column suspended=HEADER, or add {flag.Option(Roles.Count)} --column failed= if every unit failed";
        }

        return FlagHeaders.CountsSuspensions(flag)
            ? $"{flag.Quoted} counts the suspensions at each age, so it needs a column called failed, for that age's "
                + $"own failures (not their running total); "
                + $"or add {flag.Option(Roles.Suspended)} --column failed=HEADER"
            : null;
    }

    // One stray number among flags is a bad row.
    private static bool HoldsCounts(ColumnSample column) =>
        column.HoldsWholeNumbers
        && column.Numbers.Count(number => number > 2) is > 1 and var above
        && RowsPerCount * above > column.Filled.Count;

    private static string? UnitsAtRisk(AgeTable table)
    {
        if (table.Plan[Roles.Suspended] is not { } left || table.Plan.IsChosen(Roles.Suspended))
        {
            return null;
        }

        var failures = table.Flag!.Numbers;
        var steps = Enumerable.Range(1, Math.Max(0, failures.Count - 1)).ToList();
        var fallsByFailures =
            failures.Count >= FewestRowsAtRisk
            && left.Numbers[0] > 1
            && steps.Exists(row => failures[row] > 0)
            && steps.TrueForAll(row => left.Numbers[row - 1] - left.Numbers[row] == failures[row]);
        return fallsByFailures
            ? $"{left.Quoted} falls by each row's failures, as the units that remain do; give only those that left "
                + $"unfailed at each age, or add {left.Option(Roles.Suspended)} if it does"
            : null;
    }
}
