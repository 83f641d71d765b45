using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>Knows the chart that has a row for each cohort: its period, its units, and its returns.</summary>
internal static class WideCharts
{
    public static ChartTable? Recognise(ChartHeading chart, ReadOptions options, ColumnChoices choices)
    {
        var plan = new TablePlan(chart.Heading, "a Nevada chart");
        plan.Apply(choices, Roles.Period, Roles.Shipped);
        var returns = chart.Periods.Where(period => plan.Unused.Contains(period.Column)).ToList();
        if (returns.Count == 0 || (options.Layout != Layout.Nevada && !MayBeReturns(returns)))
        {
            return null;
        }

        plan.Assign(ChartTable.Returns, returns.Select(period => period.Column));
        int Score(ColumnSample column) =>
            ChartWords.ShippedScore(column) is > 0 and var score && !HoldsRowTotals(column, returns) ? score : 0;
        if (!plan.Has(Roles.Shipped) && (!plan.IsOpen(Roles.Shipped) || plan.Best(Score).Count == 0))
        {
            return null;
        }

        plan.AssignBest(Roles.Shipped, Score);
        var by = options.By is { } name && chart.Heading.Called(name) is [var only] ? only : null;
        CohortPeriods.Assign(plan, returns[0].Column.Index, by);

        // Months with no years in the header are matched with the rows' by their names.
        if (returns[0].Label.Kind != LabelKind.MonthName)
        {
            CohortPeriods.AddYears(plan, returns[0].Column.Index);
        }

        if (options.Layout != Layout.Nevada && IsOtherTable(plan, returns))
        {
            return null;
        }

        return new ChartTable(plan) { Periods = returns, Captions = CaptionsOf(plan) };
    }

    /// <summary>The captions of a chart whose corner is over its rows' labels.</summary>
    public static List<Caption> CaptionsOf(TablePlan plan) =>
        Caption.Of(plan.Heading, [.. plan.ColumnsOf(Roles.Period), .. plan.ColumnsOf(ChartTable.Returns)]);

    /// <summary>Whether the cells under these periods are numbers, for the most part, or blank.</summary>
    public static bool MayBeReturns(IReadOnlyList<PeriodColumn> periods)
    {
        // One header such as P1 or R12 is more likely a code.
        if (periods is [{ Label: { Kind: LabelKind.Number, IsAge: false, Number: > 1 } code }])
        {
            return code.Text.All(char.IsDigit);
        }

        var cells = periods.SelectMany(period => period.Column.Filled).Where(cell => !IsBlankOrFault(cell)).ToList();
        return 2 * cells.Count(cell => NumberText.Read(cell.TrimEnd('%', ' '), money: true).IsNumber) >= cells.Count;
    }

    private static bool IsBlankOrFault(string text) =>
        ChartWords.IsBlank(new Cell(text)) || new Cell(text).Fault is not null;

    // As in a table of sales by month, or a pivot table, whose totals are headed "Quantity".
    private static bool HoldsRowTotals(ColumnSample column, List<PeriodColumn> returns)
    {
        double SumOf(int row) => returns.Select(period => period.Column.Numbers[row]).Where(double.IsFinite).Sum();
        return column.Numbers.Count(number => number > 0) > 1
            && column.Numbers.Index().All(cell => double.IsNaN(cell.Item) || cell.Item == SumOf(cell.Index));
    }

    private static bool IsOtherTable(TablePlan plan, List<PeriodColumn> returns)
    {
        if (plan.Unused.Any(column => column.Words.Means("serial")))
        {
            return true;
        }

        // Cohorts start one after another. Models or regions all have sales in the same first and last months.
        bool IsFull(PeriodColumn period) => period.Column.Numbers.Count(number => number > 0) > 1;
        var namesPeriods = plan[Roles.Period] is { } labels && CohortPeriods.KindOf(labels) != LabelKind.None;
        return !namesPeriods && returns[0].Label.IsCalendar && IsFull(returns[0]) && IsFull(returns[^1]);
    }
}
