namespace Warrantor.Files.Recognition.Dated;

/// <summary>Finds the header of a table with dates among its titles and notes.</summary>
internal static class DatedHeader
{
    private const int RowsThatShowWidth = 5;

    /// <summary>
    /// The table under the first header that names a date and something more; or failing that, under the last row of
    /// words above some dates. Null if there are no dates.
    /// </summary>
    public static DatedTable? Find(Sample sample, ColumnChoices choices)
    {
        DatedTable? byValues = null;
        var dataHaveBegun = false;
        foreach (var heading in sample.Headings)
        {
            var values = ValuesIn(heading);
            dataHaveBegun |= byValues is not null && values > 0 && WidthOf(heading) > 2;
            if (!MayBeHeader(heading, values))
            {
                continue;
            }

            var table = new DatedTable(heading, choices);
            if (NamesDate(table) && !IsTitle(heading))
            {
                return table;
            }

            var isWidest = byValues is null || WidthOf(heading) >= WidthOf(byValues.Heading);
            if (table.Dates.Count > 0 && values == 0 && isWidest && !dataHaveBegun)
            {
                byValues = table;
            }
        }

        return byValues;
    }

    private static int WidthOf(Heading heading) => heading.Columns.Count(column => column.Header.Length > 0);

    private static int ValuesIn(Heading heading) =>
        heading.Columns.Count(column => column.Header.Length > 0 && HeaderRows.IsValue(column.Header));

    private static bool MayBeHeader(Heading heading, int values)
    {
        var width = WidthOf(heading);
        var isMostlyWords = width >= 2 && 2 * values < width;
        return isMostlyWords
            && (values == 0 || heading.Columns.Any(column => column.Words.Means("date", "sale", "claim")));
    }

    private static bool NamesDate(DatedTable table)
    {
        string[] roles = [Roles.Sold, Roles.Claimed, Roles.Ended];
        var named = table.Dates.Where(column => column.Header.Length > 0);
        return roles.Any(role => table.Chosen(role) is not null)
            || named.Any(column => Math.Max(DateClues.Sold(column), DateClues.Claimed(column)) >= DateClues.Bare);
    }

    // "Sale dates:" beside a few words heads far fewer columns than the rows have, or stands above a wider header.
    private static bool IsTitle(Heading heading)
    {
        if (heading.Rows is not [var next, ..])
        {
            return false;
        }

        var width = WidthOf(heading);
        var widthOfRows = heading.Rows.Take(RowsThatShowWidth).Min(row => row.Filled.Count());
        var isAboveHeader = next.Filled.Count() > width && !next.Filled.Any(HeaderRows.IsValue);
        return 2 * width < widthOfRows || isAboveHeader;
    }
}
