namespace Warrantor.Files.Recognition.Ages;

/// <summary>Knows the tables that give ages.</summary>
internal static class AgeTables
{
    /// <summary>A table that gives ages and says which units failed, or null.</summary>
    public static AgeTable? Recognise(Sample sample, ReadOptions options, ColumnChoices choices) =>
        Planners(sample, options, choices).Select(planner => planner.Plain()).FirstOrDefault(IsFound);

    /// <summary>
    /// A table of ages alone, or with a flag that only its values give away, or null. It is tried last, since with
    /// no flag it takes every row for a failure.
    /// </summary>
    public static AgeTable? RecogniseBare(Sample sample, ReadOptions options, ColumnChoices choices) =>
        Planners(sample, options, choices).Select(planner => planner.Bare()).FirstOrDefault(IsFound);

    /// <summary>The roles that a header lacks to be such a table.</summary>
    public static IReadOnlyList<string> Lacking(Heading heading, ReadOptions options, ColumnChoices choices) =>
        new AgePlanner(heading, options, choices).Lacking();

    private static bool IsFound(AgeTable? table) => table is not null;

    private static IEnumerable<AgePlanner> Planners(Sample sample, ReadOptions options, ColumnChoices choices)
    {
        if (options.Layout is not (null or Layout.LifeTable or Layout.RepairLog) || !choices.AreAmong(AgePlanner.Known))
        {
            return [];
        }

        var namesAges = choices.Mention(Roles.Time, Roles.Gap, Roles.Lower, Roles.Upper);
        var headings = Headless(sample, namesAges) is { } headless
            ? [headless]
            : sample.Headings.Where(heading =>
                MayBeHeader(heading) && (namesAges || heading.Columns.Any(AgeHeaders.SpeaksOfAge))
            );
        return headings.Select(heading => new AgePlanner(heading, options, choices));
    }

    // A lone column of ages needs no header, and nor do columns that --column names by their places.
    private static Heading? Headless(Sample sample, bool namesAges)
    {
        if (sample.Rows is not [var first, ..])
        {
            return null;
        }

        bool IsValue(string cell) => AgeText.IsAge(cell) || EventWords.Of(cell) is not null;

        var isLoneColumn = sample.Rows.All(row => row.Cells.Count(cell => cell.Length > 0) == 1);
        var startsWithData = first.Filled.Any(AgeText.IsAge) && first.Filled.All(IsValue);
        return startsWithData && (isLoneColumn || namesAges)
            ? new Heading(sample, Enumerable.Repeat("", sample.Rows.Max(row => row.Cells.Count)), 0, 0)
            : null;
    }

    // Rows of data are passed over without a look at their words, which keeps the search of other tables short.
    private static bool MayBeHeader(Heading heading)
    {
        const int CellsPerNumber = 3;
        var filled = heading.Columns.Count(column => column.Header.Length > 0);
        var numbers = heading.Columns.Count(column => column.Header is [var first, ..] && char.IsDigit(first));
        return CellsPerNumber * numbers < filled || heading.FirstLine == heading.Sample.Rows[0].Line;
    }
}
