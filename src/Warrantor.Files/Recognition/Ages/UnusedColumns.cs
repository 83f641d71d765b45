namespace Warrantor.Files.Recognition.Ages;

/// <summary>Looks among the columns with no role for an entry or a count.</summary>
internal static class UnusedColumns
{
    /// <summary>
    /// Takes a column such as "Start" as the entry if the age is headed as an end, and otherwise warns of it.
    /// </summary>
    public static void SettleEntry(AgeTable table)
    {
        var plan = table.Plan;
        if (!plan.IsOpen(Roles.Entry) || plan.Unused.FirstOrDefault(AgeHeaders.MayBeEntry) is not { } start)
        {
            return;
        }

        if (plan[Roles.Time] is { } age && AgeHeaders.IsEnd(age.Words) && !age.Words.Means("failure"))
        {
            plan.Assign(Roles.Entry, start);
            return;
        }

        plan.Warnings.Add(
            $"Every unit was taken as observed from new, and {WithValues(start)} was not used. "
                + $"If it is the age at which a unit was first seen, add {start.Option(Roles.Entry)}."
        );
        table.Describe(start);
    }

    /// <summary>Beside bounds, a column of failures that is no flag counts the units on each row.</summary>
    public static void TakeFailuresAsCount(TablePlan plan)
    {
        bool Counts(ColumnSample column) =>
            FlagHeaders.CountsFailures(column) && column.Numbers.Any(value => value > 1);

        if (plan.Unused.FirstOrDefault(Counts) is not { } failures)
        {
            return;
        }

        if (plan[Roles.Count] is { } count && !plan.IsChosen(Roles.Count))
        {
            throw new BadInputException(
                plan.Heading.Place,
                $"{failures.Quoted} and {count.Quoted} both count units; give the failures in each interval "
                    + "beside a column called suspended, for the units that left unfailed at its end"
            );
        }

        if (plan.IsOpen(Roles.Count))
        {
            plan.Assign(Roles.Count, failures);
            plan.Warnings.Add(
                $"{failures.Quoted} was read as the count of each row's units. "
                    + "Those that did not fail need a row with no upper bound, or a column called suspended."
            );
        }
    }

    /// <summary>A column's name with its commonest values, for a message.</summary>
    public static string WithValues(ColumnSample column) => $"{column.Quoted} ({CountClues.Values(column)})";
}
