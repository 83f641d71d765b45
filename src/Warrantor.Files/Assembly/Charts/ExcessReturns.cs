namespace Warrantor.Files.Assembly.Charts;

/// <summary>Finds the likely cause where a chart has more returns than units.</summary>
internal static class ExcessReturns
{
    // Fewer cells than this may fall, or be large, by chance.
    private const int FewestCells = 5;

    private const string SeemSurvivors =
        "the cells start near the units shipped and never rise, so they seem to be the units still working";

    private const string SeemMoney =
        "most cohorts have a cell of over one return a month for every unit, so the cells seem to be money";

    /// <summary>What is wrong with one cohort, where the chart as a whole shows no cause.</summary>
    public static string OfCohort(double returns, double units) =>
        $"{returns} returns are more than the {units} units shipped; correct the row, and see that the cells are "
        + "not money. Only if they count repairs, and a unit can come back more than once, add --repairable";

    /// <summary>Refuses cells that seem to be no returns, or warns of them if the units are repairable.</summary>
    /// <param name="chart">The chart.</param>
    /// <param name="cohorts">Its rows with units, each with every period's own number.</param>
    /// <param name="order">The columns, from the earliest.</param>
    /// <param name="months">The months in a column, or 1 if that is not known.</param>
    /// <param name="repairable">Whether a unit can come back more than once.</param>
    public static void Check(Chart chart, IEnumerable<ChartRow> cohorts, int[] order, double months, bool repairable)
    {
        var rows = cohorts.Where(row => row.Returned > 0).ToList();
        var cells = rows.Sum(row => row.Cells.Count(cell => cell > 0));
        if (cells < FewestCells || !rows.Exists(row => row.Returned > row.Units))
        {
            return;
        }

        if (rows.TrueForAll(row => CountsDown(row, order)))
        {
            Report(chart, SeemSurvivors, "give each period's returns, which are the fall in that number", repairable);
        }
        else if (2 * rows.Count(row => row.Cells.Any(cell => cell > months * row.Units)) > rows.Count)
        {
            Report(chart, SeemMoney, "give the number of claims instead, and the units in full", repairable);
        }
    }

    // From more than half of its units, and no more than all of them.
    private static bool CountsDown(ChartRow row, int[] order)
    {
        var cells = order.Select(column => row.Cells[column]).Where(cell => cell > 0).ToList();
        return 2 * cells[0] > row.Units && cells.Prepend(row.Units).Zip(cells).All(step => step.Second <= step.First);
    }

    private static void Report(Chart chart, string cause, string remedy, bool repairable)
    {
        if (!repairable)
        {
            throw chart.Refusal($"{cause}; {remedy}");
        }

        chart.Account.Warnings.Add($"The cells were read as repairs, but {cause}. If they are, {remedy}.");
    }
}
