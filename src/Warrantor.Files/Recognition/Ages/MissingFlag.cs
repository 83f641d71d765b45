using Warrantor.Files.Sources;

namespace Warrantor.Files.Recognition.Ages;

/// <summary>Taking every row for a failure is safe only if nothing in the table says otherwise.</summary>
internal static class MissingFlag
{
    private const string IfAllFailed = "or --column failed= if every unit failed";

    /// <summary>Refuses a table in which an unused column may say which units failed.</summary>
    public static void RefuseHidden(TablePlan plan)
    {
        foreach (var column in plan.Unused.Where(column => column.Filled.Count > 0))
        {
            if ((GapsInModes(column) ?? SurvivorAmongModes(column) ?? UnnamedFlag(column)) is { } problem)
            {
                throw new BadInputException(plan.Heading.Place, problem);
            }
        }
    }

    /// <summary>Refuses the ages of failures and of survivors in two columns: either alone would lose units.</summary>
    public static void RefuseTwoLists(Heading heading)
    {
        static bool IsOfFailures(ColumnSample list) => EventWords.NamesSurvival(list.Header) == false;
        static bool IsOfSurvivors(ColumnSample list) =>
            EventWords.NamesSurvival(list.Header) ?? list.Words.Means("current");

        var lists = heading.Columns.Where(AgeHeaders.ListsAges).ToList();
        if (lists.Find(IsOfFailures) is not { } failures || lists.Find(IsOfSurvivors) is not { } survivors)
        {
            return;
        }

        if (HasGaps(failures) || HasGaps(survivors))
        {
            throw new BadInputException(
                heading.Place,
                $"{failures.Quoted} and {survivors.Quoted} seem to give the ages of failures and of units still "
                    + "running apart; put each unit's age in one column called time, beside one called failed"
            );
        }
    }

    /// <summary>A sentence on a column that may be a flag in words that are not known, or nothing.</summary>
    public static string Hint(TablePlan plan)
    {
        static bool HasTwoValues(ColumnSample column) => column.Distinct.Count == 2 && column.Filled.Count > 2;

        var candidates = plan.Unused.Where(column => !column.Words.Means("description") && !NamesModes(column));
        return candidates.FirstOrDefault(HasTwoValues) is { } pair
            ? $" If {UnusedColumns.WithValues(pair)} says which failed, head it failed, and write 1 and 0 in it."
            : "";
    }

    private static bool HasGaps(ColumnSample column) => column.Filled.Count < column.Cells.Count;

    private static bool NamesModes(ColumnSample column) => column.Words.Means("part", "cause");

    private static bool SaysRunning(string cell) => cell.Length > 1 && EventWords.Of(cell) is EventWord.Running;

    private static string? GapsInModes(ColumnSample column)
    {
        if (!HasGaps(column) || !(NamesModes(column) || column.Words.Means("failure", "repair")))
        {
            return null;
        }

        var asFlag = NamesModes(column) ? $"{column.Option(Roles.Failed)} if only failures have a value there, " : "";
        return $"no column says which units failed, and the gaps in {column.Quoted} suggest that some did not; "
            + $"add a column called failed, {asFlag}{IfAllFailed}";
    }

    private static string? SurvivorAmongModes(ColumnSample column) =>
        NamesModes(column) && column.Distinct.FirstOrDefault(SaysRunning) is { } running
            ? $"no column says which units failed, but {Cell.Quote(running)} in {column.Quoted} suggests that some "
                + $"did not; add {column.Option(Roles.Failed)} if its other values are modes of failure, {IfAllFailed}"
            : null;

    private static string? UnnamedFlag(ColumnSample column) =>
        MayBeFlag(column)
            ? $"no header says which units failed, but {UnusedColumns.WithValues(column)} may; "
                + $"add {column.Option(Roles.Failed)} if 1, yes or a mark there is a failure, "
                + $"{column.Option(Roles.Censored)} if it is a unit still running, {IfAllFailed}"
            : null;

    // Codes of 1 and 2 are too common to be suspected, unless the header speaks of an outcome.
    private static bool MayBeFlag(ColumnSample column) =>
        FlagHeaders.HoldsFlags(column)
        && (
            column.Words.Means("status")
            || !column.Distinct.Any(cell => EventWords.Of(cell) == EventWord.Two)
            || column.Distinct.Any(cell => EventWords.Of(cell) == EventWord.Zero)
            || 2 * column.Numbers.Count(number => number == 1) > column.Filled.Count
        );
}
