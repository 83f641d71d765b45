namespace Warrantor.Files.Recognition.Ages;

/// <summary>Two columns of ages: the bounds of a failure, or the start and stop of a spell of observation.</summary>
/// <param name="Lower">The earlier.</param>
/// <param name="Upper">The later.</param>
/// <param name="IsChosen">Whether --column called them bounds.</param>
internal sealed record BoundPair(ColumnSample Lower, ColumnSample Upper, bool IsChosen)
{
    /// <summary>Whether they are plainly bounds, as "Lower" and "Upper" are and "Start" and "End" are not.</summary>
    public bool IsNamed => IsChosen || AgeHeaders.Lower(Lower) > AgeHeaders.Hint;

    /// <summary>Whether they could be dates that have lost their format.</summary>
    public bool MayBeDates => Lower.MayHoldDates && Upper.MayHoldDates;

    /// <summary>
    /// Whether each row is a spell. Where the headers do not say so, it takes a named unit and a flag: without them,
    /// a row that did not fail may count the units that left at some time in an interval.
    /// </summary>
    public bool AreSpells(ColumnSample? unit, ColumnSample? flag)
    {
        if (IsNamed)
        {
            return false;
        }

        var isUpperAlwaysGiven = !Upper.Cells.Any(cell => AgeText.IsOpenBound(new(cell)));
        if (AgeHeaders.AreEntryAndExit(Lower, Upper))
        {
            return flag is not null || isUpperAlwaysGiven;
        }

        return flag is not null && unit is not null && isUpperAlwaysGiven && (Chains(unit) || HaveBothOutcomes(flag));
    }

    private bool Chains(ColumnSample unit)
    {
        var stops = unit.Cells.Zip(Upper.Numbers).ToHashSet();
        return Enumerable
            .Range(0, unit.Cells.Count)
            .Any(row =>
                Lower.Numbers[row] < Upper.Numbers[row] && stops.Contains((unit.Cells[row], Lower.Numbers[row]))
            );
    }

    // Among bounds, a unit that still runs has no upper one, or has it equal to the lower.
    private bool HaveBothOutcomes(ColumnSample flag) =>
        flag.Cells.Where((_, row) => Lower.Numbers[row] < Upper.Numbers[row]).Select(EventWords.Of).Distinct().Count()
        > 1;
}
