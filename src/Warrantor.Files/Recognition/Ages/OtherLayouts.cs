namespace Warrantor.Files.Recognition.Ages;

/// <summary>Knows the tables of sales, of claims and of dates that have a column headed like an age.</summary>
internal static class OtherLayouts
{
    // A life table has an age on every row. A few gaps are bad rows; more mean that the ages are only of claims.
    private const double MostRowsWithoutAge = 0.1;

    public static bool IsSalesOrClaims(Heading heading)
    {
        var others = heading.Columns.Where(column => !CostChoice.IsMoney(column)).ToList();
        var countsByPeriod =
            others.Exists(column => column.Words.MeansOnly("date", "month") && !IsAge(column))
            && others.Exists(column => CountClues.Score(column) > 0);
        return countsByPeriod
            || others.Exists(column => column.Words.Means("claim", "return", "sale", "ship", "delivery"));
    }

    /// <summary>
    /// Whether a table with something like an age and something like a flag is one of dates or of claims.
    /// </summary>
    public static bool IsDated(Heading heading, ColumnSample age, ColumnSample flag)
    {
        var dates = heading.Columns.Where(AgeHeaders.HoldsDates).ToList();
        if (dates.Count == 0 && !IsSalesOrClaims(heading))
        {
            return false;
        }

        if (dates.Contains(age))
        {
            return dates.Count > 1;
        }

        var lacksAges = age.Cells.Count - age.Filled.Count > MostRowsWithoutAge * age.Cells.Count;
        if ((dates.Count > 0 && lacksAges) || !SaysWhichFailed(flag))
        {
            return true;
        }

        // Where every row has the date of a claim, "Repaired" or "OK" is the state of that claim.
        var isClaims = dates.Exists(date =>
            date.Words.Means("claim", "return") && date.Dated.Count == date.Cells.Count
        );
        return isClaims && FlagHeaders.ClueOf(flag) < FlagClue.Name;
    }

    private static bool IsAge(ColumnSample column) => AgeHeaders.Time(column) > AgeHeaders.OnePeriod;

    private static bool SaysWhichFailed(ColumnSample flag) =>
        FlagHeaders.HoldsFlags(flag) || (FlagHeaders.CountsFailures(flag) && flag.IsNumeric && !flag.MayHoldDates);
}
