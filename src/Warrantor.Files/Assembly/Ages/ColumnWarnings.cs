using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Names the unused columns that could change the answer, once it is known what a table is.</summary>
internal static class ColumnWarnings
{
    /// <summary>
    /// The warnings of a second age, a second flag and, in a life table, a count. Throws for a plain count.
    /// </summary>
    public static List<string> Of(AgeTable table)
    {
        var plan = table.Plan;
        var warnings = new List<string>();
        foreach (var column in plan.Unused.ToList())
        {
            if ((SecondAge(table, column) ?? RefusedClaims(column) ?? SecondFlag(table, column)) is { } warning)
            {
                warnings.Add(warning);
                table.Describe(column);
            }
        }

        if (RoleConflicts.DoubtOfFlag(table) is { } doubt)
        {
            warnings.Add($"{doubt}. It was read as a flag.");
        }

        var known = plan.Warnings.Count;
        if (!table.IsRepairLog && !table.HasTallies)
        {
            CountClues.Check(plan, Roles.Count, "unit", anySize: true);
        }

        return [.. warnings, .. plan.Warnings.Skip(known)];
    }

    private static string? SecondAge(AgeTable table, ColumnSample column) =>
        table.Plan[Roles.Time] is { } age
        && !table.Plan.IsChosen(Roles.Time)
        && AgeHeaders.Time(column) > AgeHeaders.OnePeriod
        && AgeText.Fills(column)
            ? $"Ages were read from {age.Quoted}, but could be in {UnusedColumns.WithValues(column)}. "
                + $"To use that, add {column.Option(Roles.Time)}; to keep these, {age.Option(Roles.Time)}."
            : null;

    private static string? RefusedClaims(ColumnSample column)
    {
        const int MostLabels = 12;
        if (column.Distinct.Count > MostLabels || column.IsNumeric || column.Words.Means("description"))
        {
            return null;
        }

        var refused = column.Distinct.Where(cell => new Wording(cell).MeansOnly("refused", "pending")).ToList();
        return refused.Count == 0
            ? null
            : $"Every row counts, whatever {UnusedColumns.WithValues(column)} says. "
                + $"To leave some out, add {RowFilter.Option(column, refused, excludes: true)}; "
                + $"to keep them all, {column.Option(Roles.Attribute)}.";
    }

    private static string? SecondFlag(AgeTable table, ColumnSample column)
    {
        const int MostValues = 4;
        var isFlag =
            column.Distinct.Count <= MostValues
            && column.Cells.Distinct().Count() > 1
            && !column.Words.Means("description", "part")
            && FlagHeaders.HoldsFlags(column)
            && column.Distinct.All(cell => EventWords.Of(cell) is not (EventWord.Two or EventWord.FoundFailed))
            && (column.Distinct.All(cell => EventWords.Of(cell) is not null) || column.Distinct.Count == 2);
        if (!isFlag || table.Flag is not { } flag || table.HasTallies || table.HasBounds)
        {
            return null;
        }

        // One that tells the same rows apart adds nothing.
        var pairs = flag.Cells.Zip(column.Cells).Distinct().Count();
        if (pairs == flag.Cells.Distinct().Count() && pairs == column.Cells.Distinct().Count())
        {
            return null;
        }

        return $"{flag.Quoted} was read as saying which units failed, "
            + $"and {UnusedColumns.WithValues(column)} was not used. "
            + $"If that says it, add {column.Option(Roles.Failed)}; if it says which rows count, choose them with "
            + $"--where; if it only describes them, add {column.Option(Roles.Attribute)}.";
    }
}
