namespace Warrantor.Files.Assembly.Charts;

/// <summary>Finds the shape of a chart whose columns are periods of the calendar.</summary>
internal sealed class CalendarShapes(Chart chart, ChartAxes axes, ChartOutline outline)
{
    private const string NoneWhenShipped =
        "No cohort has returns in the period in which it was shipped, "
        + "which was still taken as its first period of life.";

    // With more filled cells than this for each column, an empty last column is no accident.
    private const double ManyReturnsPerColumn = 1.5;

    private readonly List<Reach> rows = outline.Rows;

    // Columns that share no calendar with the rows start with the oldest cohort, as far as anything tells.
    private readonly int origin = axes.ShareCalendar ? outline.FirstColumn : outline.Oldest;

    private int AfterColumns => origin + outline.Width;

    private int AfterReturns => origin + rows.Max(row => row.Returns.LastOrDefault(-1)) + 1;

    private List<string> Warnings => chart.Account.Warnings;

    /// <summary>For a chart that has a column for every period.</summary>
    public ChartShape Written(int? asOf)
    {
        var lag = Lag();
        if (asOf is { } last && (last + 1 < AfterReturns || last >= AfterColumns || last < origin))
        {
            throw BadAsOf("within the chart's columns, and no earlier than its last return");
        }

        return Shape(asOf + 1 ?? End(), lag);
    }

    /// <summary>For a chart that has cells only where there were returns.</summary>
    public ChartShape Sparse(int? asOf)
    {
        if (!axes.ShareCalendar)
        {
            throw chart.Refusal(
                "the periods of the returns cannot be matched with those of the cohorts; "
                    + "write both as dates, such as 2025-06, or head the ages as 'age 1', 'age 2'"
            );
        }

        if (asOf + 1 < AfterReturns)
        {
            throw BadAsOf("no earlier than the chart's last return");
        }

        if (asOf is null && outline.Newest >= AfterColumns)
        {
            Warnings.Add(
                "The sales run later than the returns, and the data were taken to end with the last sale. "
                    + "If the returns were counted only to an earlier day, give it with --as-of."
            );
        }

        if (Earliest(row => row.Returns) > 0)
        {
            Warnings.Add(NoneWhenShipped);
        }

        return Shape(asOf + 1 ?? Math.Max(AfterColumns, outline.Newest + 1), lag: 0) with
        {
            OmitsZeros = true,
        };
    }

    private static BadInputException BadAsOf(string rule) =>
        new(new Place("--as-of"), $"must be {rule}; to hide the last periods, use --holdout");

    private ChartShape Shape(int end, int lag)
    {
        var firstPeriod = lag switch
        {
            0 when !axes.ShareCalendar => "its first cell",
            0 => "the one in which it was shipped",
            1 => "the one after it was shipped",
            _ => $"{lag} periods after it was shipped",
        };
        var description = $"The columns are periods of the calendar. A cohort's first period of life is {firstPeriod}.";
        return new ChartShape(end, description)
        {
            Origin = origin,
            Lag = lag,
            LastPeriod = end - 1 + (axes.SayCalendar ? outline.FirstColumn - origin : 0),
        };
    }

    // The fewest periods between any cohort's shipping and such a cell.
    private int Earliest(Func<Reach, int[]> cells) =>
        rows.Where(row => cells(row).Length > 0)
            .Select(row => origin + cells(row)[0] - row.Period)
            .DefaultIfEmpty(int.MaxValue)
            .Min();

    private int Lag()
    {
        var headed = origin - outline.Oldest;
        var filled = Earliest(row => row.Filled);
        if (headed > 1 && filled >= headed)
        {
            Warnings.Add(
                $"Each cohort's first cell is {headed} periods after it was shipped, and was taken as its first "
                    + "period of life. If it was in service before, add those columns."
            );
            return headed;
        }

        // Where the columns start too late for the oldest cohorts, the others show the lag, and those rows are bad.
        if (headed > 0)
        {
            var inShippingPeriod = rows.Count(row => row.Returns.Contains(row.Period - origin));
            return inShippingPeriod > (headed == 1 ? 1 : 0) ? 0 : 1;
        }

        if (Earliest(row => row.Returns) <= 0 || filled == 0 || (!axes.ShareCalendar && filled < 0))
        {
            return 0;
        }

        // Blanks in the shipping periods come before the first cell, if blanks never stand for zero.
        bool IsFull(Reach row) => row.Filled.Length == outline.Places.Count(place => origin + place > row.Period);
        if (filled > 0 && (outline.WritesZeros || rows.TrueForAll(IsFull)))
        {
            return 1;
        }

        Warnings.Add($"{NoneWhenShipped} If life starts in the next, start the columns there.");
        return 0;
    }

    // Empty columns after the last shipment are a form waiting to be filled in.
    private int End()
    {
        var lastFilled = origin + rows.Max(row => row.Filled.LastOrDefault(0));
        var end = Math.Min(AfterColumns, Math.Max(lastFilled, outline.Newest) + 1);
        var hasManyReturns = rows.Sum(row => row.Returns.Length) > ManyReturnsPerColumn * outline.Width;
        if (end < AfterColumns)
        {
            Warnings.Add(
                $"Left out {Mentions.Counted(AfterColumns - end, "empty column")} at the end, as yet to come. "
                    + "If nothing was returned then, write 0 or add --as-of."
            );
        }
        else if (AfterReturns < AfterColumns && hasManyReturns)
        {
            Warnings.Add(
                $"Nothing was returned in the last {Mentions.Counted(AfterColumns - AfterReturns, "column")}. "
                    + "If that time is yet to come, add --as-of."
            );
        }

        return end;
    }
}
