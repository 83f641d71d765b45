namespace Warrantor.Files.Assembly.Charts;

/// <summary>Finds the shape of a chart whose columns are ages.</summary>
internal sealed class AgeShapes(Chart chart, ChartOutline outline)
{
    private const string Description =
        "The columns are periods of age, and the first is every cohort's first period of life.";

    private int Newest => outline.Newest;

    /// <summary>For a chart that has a column for every age.</summary>
    public ChartShape Written(int? asOf)
    {
        if (outline.FirstColumn > 1)
        {
            throw chart.Refusal(
                $"the columns are ages, but the first with a readable header is {outline.FirstColumn}; "
                    + "head the earlier periods with their numbers, or add them, with 0 where nothing was returned"
            );
        }

        var end = End(asOf);
        return new ChartShape(end, Description) { Observed = outline.Width, LastPeriod = Math.Max(end - 1, Newest) };
    }

    /// <summary>For a chart that has cells only where there were returns.</summary>
    public ChartShape Sparse(int? asOf)
    {
        var before = Math.Max(outline.FirstColumn - 1, 0);
        var end = asOf + 1 ?? Math.Max(Latest(row => row.Filled) + before, Newest + 1);
        if (
            asOf is null
            && outline.Rows.Count(row => row.Period + row.Filled.LastOrDefault(-1) + before + 1 == end) < 2
        )
        {
            chart.Account.Warnings.Add(
                "The data were taken to end with the latest sale or return. If they run later, add --as-of."
            );
        }

        var first = Math.Min(outline.FirstColumn, 1);
        return new ChartShape(end, $"The periods are ages, and number {first} is a cohort's first period of life.")
        {
            AgesBefore = before,
            OmitsZeros = true,
            LastPeriod = end - 1,
        };
    }

    // The first period after those that such cells reach.
    private int Latest(Func<Reach, int[]> cells) =>
        Math.Max(Newest, outline.Rows.Max(row => row.Period + cells(row).LastOrDefault(-1) + 1));

    private int End(int? asOf)
    {
        var filled = Latest(row => row.Filled);
        var returned = Latest(row => row.Returns);
        var square = outline.Oldest + outline.Width;
        if (asOf is { } last)
        {
            return last == Newest && filled == Newest ? filled : last + 1;
        }

        var zerosReachEdge = filled > returned && filled >= Newest + outline.Width;
        if (zerosReachEdge && outline.Oldest < Newest && outline.Width > 1)
        {
            return EndAmongZeros(returned, square);
        }

        // Where blanks stand for zero, the latest period may have left no mark but the oldest cohort's column.
        return !outline.WritesZeros && square == Newest + 1 ? Math.Max(filled, square) : filled;
    }

    // Zeros that run to the edge may be periods yet to come.
    private int EndAmongZeros(int returned, int square)
    {
        var isSquare = square >= returned && (square == returned || square == Newest || square == Newest + 1);
        if (!isSquare && returned != Newest + 1)
        {
            throw chart.Refusal(
                "zeros fill the rows to the end, so periods with no returns cannot be told from periods yet to come; "
                    + "leave those to come empty, or give the last period of the data with --as-of"
            );
        }

        var likely = isSquare ? square : returned;
        chart.Account.Warnings.Add(
            "Zeros fill the rows to the end. Those past the diagonal were taken as yet to come, which makes the "
                + $"newest cohort {Mentions.Counted(likely - Newest, "period")} old. If that is wrong, add --as-of."
        );
        return likely;
    }
}
