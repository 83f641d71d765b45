namespace Warrantor.Files.Recognition.Charts;

/// <summary>Knows Nevada charts.</summary>
internal static class ChartTables
{
    /// <summary>The chart in a table, or null.</summary>
    public static ChartTable? Recognise(Sample sample, ReadOptions options, ColumnChoices choices)
    {
        var ofReturns = ChartHeading.In(sample, PeriodLabel.OfReturns).ToList();
        var mayHaveUnits = choices.AreAmong(Roles.Period, Roles.Shipped);
        return (mayHaveUnits ? WithUnits(sample, ofReturns, options, choices) : null)
            ?? ofReturns.Select(heading => PivotCharts.Recognise(heading, choices)).FirstOrDefault(IsFound)
            ?? LongCharts.Recognise(sample, choices);
    }

    /// <summary>What to do to make a chart of a table that is none, as a sentence without its full stop.</summary>
    public static string Advise(Heading heading)
    {
        if (!heading.Columns.Any(column => PeriodLabel.OfReturns(column.Header).IsPeriod))
        {
            return "Head each column of returns with its period, such as 2025-06 or 3";
        }

        return heading.Columns.Any(column => ChartWords.ShippedScore(column) > 0)
            ? "Give each cohort a row, with its period of shipping, its units and then its returns"
            : "If the units shipped are there under another name, add --column shipped=HEADER";
    }

    private static bool IsFound(ChartTable? chart) => chart is not null;

    // The highest header wins, since a row such as "Shipped, 50, 60" looks like a header of ages.
    private static ChartTable? WithUnits(
        Sample sample,
        List<ChartHeading> ofReturns,
        ReadOptions options,
        ColumnChoices choices
    )
    {
        var transposed = ChartHeading
            .In(sample, PeriodLabel.OfCohort)
            .Select(heading => TransposedCharts.Recognise(heading, choices))
            .FirstOrDefault(IsFound);
        var lastLine = transposed?.Plan.Heading.LastLine ?? long.MaxValue;
        var higher = ofReturns.TakeWhile(heading => heading.Heading.LastLine <= lastLine);
        return higher.Select(heading => WideCharts.Recognise(heading, options, choices)).FirstOrDefault(IsFound)
            ?? transposed;
    }
}
