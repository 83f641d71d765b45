namespace Warrantor.Files.Assembly.Charts;

/// <summary>The places of a row's cells that hold a number, and of those that hold returns, in order.</summary>
internal sealed record Reach(int Period, int[] Filled, int[] Returns);

/// <summary>The pattern that a chart's cells make. A column's place is counted from 0 for the earliest.</summary>
internal sealed class ChartOutline
{
    /// <param name="columns">The period of each column.</param>
    /// <param name="cohorts">The rows that have units, at least one.</param>
    public ChartOutline(int[] columns, List<PlacedRow> cohorts)
    {
        FirstColumn = columns.Min();
        Width = columns.Max() - FirstColumn + 1;
        Oldest = cohorts.Min(cohort => cohort.Period);
        Newest = cohorts.Max(cohort => cohort.Period);
        Places = Array.ConvertAll(columns, column => column - FirstColumn);
        int[] Where(ChartRow row, Func<double, bool> counts) =>
            [.. Places.Where((_, column) => counts(row.Cells[column])).Order()];
        Rows = cohorts.ConvertAll(cohort => new Reach(
            cohort.Period,
            Where(cohort.Row, count => count >= 0),
            Where(cohort.Row, count => count > 0)
        ));
    }

    public int FirstColumn { get; }

    public int Width { get; }

    public int Oldest { get; }

    public int Newest { get; }

    /// <summary>The place of each column.</summary>
    public int[] Places { get; }

    public List<Reach> Rows { get; }

    public bool WritesZeros => Rows.Exists(row => row.Filled.Length > row.Returns.Length);

    /// <summary>Whether the cells make a whole triangle, with none missing within a row or at its ends.</summary>
    public bool IsWhole(bool byAge)
    {
        var rows = Rows.FindAll(row => row.Filled.Length > 0);
        var starts = rows.Select(row => row.Filled[0] - (byAge ? 0 : row.Period));
        var unfinished = byAge ? rows.FindAll(row => row.Filled[^1] < Width - 1) : rows;
        var ends = unfinished.Select(row => row.Filled[^1] + (byAge ? row.Period : 0));
        return rows.TrueForAll(row => row.Filled[^1] - row.Filled[0] + 1 == row.Filled.Length)
            && starts.Distinct().Count() <= 1
            && ends.Distinct().Count() <= 1
            && Rows.TrueForAll(row => row.Filled.Length > 0 || row.Period == Newest);
    }

    /// <summary>Whether numbered columns are ages. If so the lower right is empty, not the lower left.</summary>
    public bool LooksByAge(Chart chart)
    {
        if (Oldest == Newest || Width == 1)
        {
            return Oldest == Newest || Rows.Exists(row => row.Period > Oldest && row.Filled.Length > 0);
        }

        var returns = CornersOf(row => row.Returns);
        var filled = CornersOf(row => row.Filled);
        if (filled.Left != filled.Right && (filled.Left == 0 || filled.Right == 0))
        {
            return filled.Right == 0;
        }

        if (returns is { Left: 0, Right: 0 })
        {
            throw chart.Refusal(
                "the columns could be periods of the calendar or of age, and the cells fit both; head them with dates, "
                    + "or as 'age 1', 'age 2', or write 0 in just the cells that a cohort has lived through"
            );
        }

        // With both corners in use, older cohorts fill their rows of ages, unless one stray cell spoils a triangle.
        var byAge = returns.Left > 0 && filled is not { Left: 1, Right: > 2 };
        if (returns.Left == 0 || (byAge && returns.Right > 2 * returns.Left))
        {
            chart.Account.Warnings.Add(OnlyPatternTells(byAge));
        }

        return byAge;
    }

    private static string OnlyPatternTells(bool byAge) =>
        "Only the pattern of returns tells that the columns are periods of "
        + (
            byAge
                ? "age. If they are of the calendar, head them with dates."
                : "the calendar. If they are ages, head them 'age 1', 'age 2'."
        );

    private Corners CornersOf(Func<Reach, int[]> cells) =>
        new(
            Rows.Sum(row => cells(row).Count(place => place < row.Period - Oldest)),
            Rows.Sum(row => cells(row).Count(place => place >= Width - (row.Period - Oldest)))
        );

    // How many cells are in the lower left and the lower right.
    private sealed record Corners(int Left, int Right);
}
