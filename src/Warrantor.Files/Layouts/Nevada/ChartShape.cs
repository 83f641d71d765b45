using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts.Nevada;

/// <summary>Finds which cells of a chart each cohort has lived through, from the labels and the triangle that the cells make.</summary>
internal sealed class ChartShape
{
    private readonly ChartAxes axes;
    private readonly Account account;
    private readonly List<Reach> rows;
    private readonly int oldest;
    private readonly int newest;
    private readonly int width;
    private readonly bool writesZeros;

    // By calendar: cohort p's first cell is column p + lag, and the last column of all is end − 1. By age: its age is end − p.
    private readonly int lag;
    private readonly int end;

    /// <param name="axes">Its labels.</param>
    /// <param name="cohorts">The rows that have units, at least one.</param>
    /// <param name="asOf">The last period of the data, if the user gave it.</param>
    /// <param name="account">Takes what was decided.</param>
    public ChartShape(ChartAxes axes, List<(ChartRow Row, int Period)> cohorts, int? asOf, Account account)
    {
        (this.axes, this.account) = (axes, account);
        (oldest, newest) = (cohorts.Min(cohort => cohort.Period), cohorts.Max(cohort => cohort.Period));
        var first = axes.Columns.Min();
        width = axes.Columns.Max() - first + 1;
        Offsets = Array.ConvertAll(axes.Columns, column => column - first);
        rows = cohorts.ConvertAll(cohort => new Reach(
            cohort.Period,
            Cells(cohort.Row, count => count >= 0),
            Cells(cohort.Row, count => count > 0)
        ));
        writesZeros = rows.Exists(row => row.Filled.Length > row.Returns.Length);
        ByAge = !axes.SayCalendar && (axes.SayAges || LooksByAge());
        if (ByAge)
        {
            end =
                first <= 1
                    ? EndByAge(asOf)
                    : throw axes.Refusal(
                        $"the columns are ages, but the first with a readable header is {first}; head the earlier periods with their numbers, or add them, with 0 where nothing was returned"
                    );
            return;
        }

        Origin = axes.ShareCalendar ? first : oldest;
        lag = Lag();
        end = EndByCalendar(asOf);
    }

    public bool ByAge { get; }

    /// <summary>The place of each column, from 0 for the earliest.</summary>
    public int[] Offsets { get; }

    /// <summary>The number of places that have been observed.</summary>
    public int Observed => ByAge ? width : end - Origin;

    /// <summary>The last period of the data, where it can be placed among the rows' or the columns' own.</summary>
    public int LastPeriod => ByAge ? Math.Max(end - 1, newest) : end - 1 - Origin + axes.Columns.Min();

    public string Description =>
        ByAge
            ? "The columns are periods of age, and the first is every cohort's first period of life."
            : "The columns are periods of the calendar. A cohort's first period of life is "
                + (
                    !axes.ShareCalendar && lag == 0 ? "its first cell."
                    : lag == 0 ? "the one in which it was shipped."
                    : lag == 1 ? "the one after it was shipped."
                    : $"{lag} periods after it was shipped."
                );

    // The period of the earliest column, numbered as the rows are.
    private int Origin { get; }

    /// <summary>The place of a cohort's first period of life.</summary>
    public int Start(int period) => ByAge ? 0 : period + lag - Origin;

    /// <summary>The periods that a cohort has lived, which may be more than there are columns, or negative if it is yet to ship.</summary>
    public int Age(int period) => end - period - lag;

    private int[] Cells(ChartRow row, Func<double, bool> counts) =>
        [.. Offsets.Where((_, index) => counts(row.Returns[index])).Order()];

    // By calendar the lower left is empty, and by age the lower right.
    private bool LooksByAge()
    {
        if (oldest == newest || width == 1)
        {
            return oldest == newest || rows.Exists(row => row.Period > oldest && row.Filled.Length > 0);
        }

        (int Left, int Right) Corners(Func<Reach, int[]> cells) =>
            (
                rows.Sum(row => cells(row).Count(place => place < row.Period - oldest)),
                rows.Sum(row => cells(row).Count(place => place >= width - (row.Period - oldest)))
            );
        var (returns, filled) = (Corners(row => row.Returns), Corners(row => row.Filled));
        if (filled.Left != filled.Right && (filled.Left == 0 || filled.Right == 0))
        {
            return filled.Right == 0;
        }

        if (returns is (0, 0))
        {
            throw axes.Refusal(
                "the columns could be periods of the calendar or of age, and the cells fit both; head them with dates, or as 'age 1', 'age 2', or write 0 in just the cells that a cohort has lived through"
            );
        }

        // With both corners in use, this is a chart by age whose older cohorts fill their rows, unless one stray cell spoils a triangle.
        var byAge = returns.Left > 0 && !(filled.Left == 1 && filled.Right > 2);
        if (returns.Left == 0 || (byAge && returns.Right > 2 * returns.Left))
        {
            account.Warnings.Add(
                $"Only the pattern of returns tells that the columns are periods of {(byAge ? "age. If they are of the calendar, head them with dates" : "the calendar. If they are ages, head them 'age 1', 'age 2'")}."
            );
        }

        return byAge;
    }

    private int Lag()
    {
        int Earliest(Func<Reach, int[]> cells) =>
            rows.Where(row => cells(row).Length > 0)
                .Select(row => Origin + cells(row)[0] - row.Period)
                .DefaultIfEmpty(int.MaxValue)
                .Min();
        var (headed, filled, returned) = (Origin - oldest, Earliest(row => row.Filled), Earliest(row => row.Returns));
        if (headed > 1 && filled >= headed)
        {
            account.Warnings.Add(
                $"Each cohort's first cell is {headed} periods after it was shipped, and was taken as its first period of life. If it was in service before, add those columns."
            );
            return headed;
        }

        // Where the columns start too late for the oldest cohorts, the others show the lag, and those rows are bad.
        if (headed > 0)
        {
            var inShippingPeriod = rows.Count(row => row.Returns.Contains(row.Period - Origin));
            return inShippingPeriod > (headed == 1 ? 1 : 0) ? 0 : 1;
        }

        if (returned <= 0 || filled == 0 || !axes.ShareCalendar && filled < 0)
        {
            return 0;
        }

        // Nothing was returned in any shipping period. Blanks there come before the first cell, if blanks never stand for zero.
        var tidy =
            writesZeros
            || rows.TrueForAll(row => row.Filled.Length == Offsets.Count(place => Origin + place > row.Period));
        if (filled > 0 && tidy)
        {
            return 1;
        }

        account.Warnings.Add(
            "No cohort has returns in the period in which it was shipped, which was still taken as its first period of life. If life starts in the next, start the columns there."
        );
        return 0;
    }

    private int EndByCalendar(int? asOf)
    {
        var (headed, returned) = (Origin + width, Origin + rows.Max(row => row.Returns.LastOrDefault(-1)) + 1);
        if (asOf is { } last)
        {
            return last + 1 >= returned && last < headed && last >= Origin
                ? last + 1
                : throw new BadInputException(
                    new Place("--as-of"),
                    "must be within the chart's columns, and no earlier than its last return; to hide the last periods, use --holdout"
                );
        }

        // Empty columns after the last shipment are a form waiting to be filled in.
        var filled = Math.Min(headed, Math.Max(Origin + rows.Max(row => row.Filled.LastOrDefault(0)), newest) + 1);
        if (filled < headed)
        {
            account.Warnings.Add(
                $"Left out {Mentions.Counted(headed - filled, "empty column")} at the end, as yet to come. If nothing was returned then, write 0 or add --as-of."
            );
        }
        else if (returned < headed && rows.Sum(row => row.Returns.Length) > 3 * width / 2)
        {
            account.Warnings.Add(
                $"Nothing was returned in the last {Mentions.Counted(headed - returned, "column")}. If that time is yet to come, add --as-of."
            );
        }

        return filled;
    }

    private int EndByAge(int? asOf)
    {
        int Latest(Func<Reach, int[]> cells) =>
            Math.Max(newest, rows.Max(row => row.Period + cells(row).LastOrDefault(-1) + 1));
        var (filled, returned, square) = (Latest(row => row.Filled), Latest(row => row.Returns), oldest + width);
        if (asOf is { } last)
        {
            return last == newest && filled == newest ? filled : last + 1;
        }

        if (filled == returned || oldest == newest || filled < newest + width || width == 1)
        {
            // Where blanks stand for zero, the latest period may have left no mark but the oldest cohort's column.
            return !writesZeros && square == newest + 1 ? Math.Max(filled, square) : filled;
        }

        // Zeros run to the edge, so they may be periods yet to come.
        var likely =
            square >= returned && (square == returned || square == newest || square == newest + 1) ? square
            : returned == newest + 1 ? returned
            : throw axes.Refusal(
                "zeros fill the rows to the end, so periods with no returns cannot be told from periods yet to come; leave those to come empty, or give the last period of the data with --as-of"
            );
        account.Warnings.Add(
            $"Zeros fill the rows to the end. Those past the diagonal were taken as yet to come, which makes the newest cohort {Mentions.Counted(likely - newest, "period")} old. If that is wrong, add --as-of."
        );
        return likely;
    }

    // The places of a row's cells that hold a number, and of those that hold returns, in order.
    private sealed record Reach(int Period, int[] Filled, int[] Returns);
}
