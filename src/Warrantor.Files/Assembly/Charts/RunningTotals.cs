using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Turns running totals into each period's returns, and notices them where nobody said so.</summary>
internal static class RunningTotals
{
    // By chance, so many steps in a row would all be level or up only in a few charts of a hundred.
    private const int FewestSteps = 5;

    /// <summary>The row with each period's own returns, or null if it is bad because it falls.</summary>
    /// <param name="chart">The chart.</param>
    /// <param name="row">The row.</param>
    /// <param name="order">The columns, from the earliest.</param>
    public static ChartRow? Undo(Chart chart, ChartRow row, int[] order)
    {
        var cells = (double[])row.Cells.Clone();
        var lastPositive = Array.FindLastIndex(order, column => cells[column] > 0);
        var total = 0.0;
        foreach (var (step, column) in order.Index().Where(column => row.Cells[column.Item] >= 0))
        {
            // Zeros after the last total stand for the time to come.
            if (step > lastPositive && total > 0)
            {
                cells[column] = double.NaN;
                continue;
            }

            if (row.Cells[column] < total)
            {
                row.Reject(
                    $"the running total falls from {total} to {row.Cells[column]} at "
                        + $"{Cell.Quote(chart.Heads[column].Label.Text)}; correct it, or leave out --cumulative "
                        + "if the cells are each period's own returns"
                );
                return null;
            }

            cells[column] = row.Cells[column] - total;
            total = row.Cells[column];
        }

        return row with
        {
            Cells = cells,
        };
    }

    /// <summary>Warns of rows that never fall, and refuses them if the chart also calls them running totals.</summary>
    public static void Suspect(Chart chart, IEnumerable<ChartRow> rows, int[] order)
    {
        var changes = rows.SelectMany(row => Changes(row, order)).ToList();
        var falls = changes.Count(change => change < 0);
        var caption = CaptionChecks.OfRunningTotals(chart);
        if (caption is { IsAside: false } && falls == 0)
        {
            throw new BadInputException(
                new Place(chart.Source, caption.Line),
                $"{Cell.Quote(caption.Text)} says that the cells are running totals; add --cumulative, "
                    + "or remove those words if each cell is one period's returns"
            );
        }

        // A correction may make one total in twenty fall.
        const int StepsPerFall = 20;
        var rises = changes.Count(change => change > 0);
        var seemTotals = changes.Count >= FewestSteps && rises > 0 && falls * StepsPerFall <= rises;
        if (seemTotals || caption is not null)
        {
            var sign = seemTotals
                ? $"Returns {(falls == 0 ? "never" : "hardly ever")} fall along a row, as if they were running totals."
                : $"{Cell.Quote(caption!.Text)} speaks of running totals.";
            chart.Account.Warnings.Add(
                $"{sign} Each cell was read as that period's returns alone. If they are totals, add --cumulative."
            );
        }
    }

    // From the first cell with returns to the last, since zeros may stand outside the cohort's life.
    private static IEnumerable<double> Changes(ChartRow row, int[] order)
    {
        var cells = order.Select(column => row.Cells[column]).Where(cell => cell >= 0).ToList();
        var lived = cells.Take(cells.FindLastIndex(cell => cell > 0) + 1).SkipWhile(cell => cell == 0).ToList();
        return lived.Zip(lived.Skip(1), (cell, next) => next - cell);
    }
}
