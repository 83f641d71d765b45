using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>
/// The date on which each unit's record ends, and the column that says whether it ended in a failure.
/// </summary>
internal sealed record UnitStates(ColumnSample Ended, ColumnSample State)
{
    /// <summary>The two columns, in a table that has no date of claim; or null.</summary>
    public static UnitStates? Find(DatedTable table, ColumnChoices choices)
    {
        if (table.Chosen(Roles.Claimed) is not null || (table.ClaimDate is not null && !choices.Mention(Roles.Ended)))
        {
            return null;
        }

        var ended = table.Chosen(Roles.Ended)
            ?? table
                .Dates.Where(column => column != table.SaleDate && DateClues.Ended(column) > 0)
                .MaxBy(DateClues.Ended);
        var state = table.Chosen(Roles.Failed) ?? table.Heading.Columns.Except(table.Dates).FirstOrDefault(HoldsStates);
        return ended is null || state is null ? null : new UnitStates(ended, state);
    }

    /// <summary>True for a failure, false for any other end, and null for a value that says neither.</summary>
    /// <param name="value">A cell of the column.</param>
    /// <param name="isFlag">Whether 1 and yes mean a failure in this column.</param>
    public static bool? IsFailure(string value, bool isFlag)
    {
        var words = new Wording(value);
        if (isFlag && (value is "0" or "1" or "" || words.MeansOnly("yes", "no")))
        {
            return value == "1" || words.Means("yes");
        }

        if (words.Means("has-not-failed") != words.Means("has-failed"))
        {
            return words.Means("has-failed");
        }

        return null;
    }

    public static bool IsFlag(ColumnSample column) => column.Words.MeansOnly("has-failed", "failure", "status");

    private static bool HoldsStates(ColumnSample column)
    {
        var isFlag = IsFlag(column) && column.Words.Means("has-failed", "failure");
        var meanings = column.Distinct.Select(value => IsFailure(value, isFlag)).ToList();
        if (meanings.Contains(true) && (meanings.Contains(false) || isFlag))
        {
            return true;
        }

        // A long table may be sorted by its states, so that the sample has only one of them.
        var areAllStates = meanings.Count > 0 && !meanings.Contains(null);
        return areAllStates && column.Words.Means("status") && !column.Heading.Sample.IsWhole;
    }
}
