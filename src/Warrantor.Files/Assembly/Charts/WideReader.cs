using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Reads a table that has a row for each cohort, with its units or without.</summary>
internal sealed class WideReader
{
    private readonly ChartTable chart;
    private readonly TableRows table;
    private readonly ColumnSample? shipped;
    private readonly CellReader cells;
    private readonly RowLabels labels;
    private readonly RowTraits traits;
    private readonly ChartMargins margins;
    private readonly Subtotals subtotals;
    private readonly List<ChartRow> rows = [];

    private WideReader(ChartTable chart, TableRows table, ReadRequest request)
    {
        this.chart = chart;
        this.table = table;
        var plan = chart.Plan;
        shipped = plan[Roles.Shipped];
        cells = new CellReader(table, request.Options);
        labels = new RowLabels(plan);
        margins = new ChartMargins(table, chart, request.GroupColumn(plan));
        subtotals = new Subtotals(table.Account, addUp: request.Options.Per is null);

        var others = plan.Unused.Concat(plan.ColumnsOf(Roles.Attribute)).Where(column => column.Header.Length > 0);
        var outer = plan.Heading.Columns.Take(chart.LacksShipments ? plan.IndexOf(Roles.Period) : 0);
        traits = new RowTraits(table, request, others.Where(column => !IsMargin(column)), outer);
    }

    public static Chart Read(ChartTable chart, ReadRequest request) =>
        TableRows.Read(chart.Plan, request, table => new WideReader(chart, table, request).Read()).Result;

    private static double Sum(IEnumerable<double> counts) => counts.Where(count => count > 0).Sum();

    private bool IsMargin(ColumnSample column) => column.Index > chart.Periods[0].Column.Index && column.IsNumeric;

    private Chart Read()
    {
        while (table.Next())
        {
            ReadRow();
        }

        subtotals.Close();
        margins.Report();
        RemoveUnlabelledTotal();
        var line = chart.Plan.Heading.LastLine;
        List<ChartHead> heads = [.. chart.Periods.Select(period => new ChartHead(period.Label, line))];
        return new Chart(chart, table.Account, heads, rows) { MayOmitZeros = chart.LacksShipments };
    }

    private void ReadRow()
    {
        var label = labels.Read(table.Row);
        if (IsLabelledTotal(label))
        {
            table.PassOverTotal();
            return;
        }

        traits.Advance();
        if (labels.Level == 0 && traits.IsFilteredOut)
        {
            subtotals.Add(double.NaN);
            table.LeaveOut();
            return;
        }

        var units = shipped is null ? new CellValue(double.NaN) : cells.Units(shipped);
        var returns = chart.Periods.Select(period => cells.Returns(period.Column)).ToList();
        double[] counts = [.. returns.Select(cell => cell.Number)];
        if (labels.Level > 0)
        {
            subtotals.Open(labels.Level, table.Row.Line, label, Sum(counts));
            table.PassOverTotal();
        }
        else if (Problem(label, units, returns) is { } problem)
        {
            subtotals.Add(double.NaN);
            table.Reject(problem, partlyData: label.IsPeriod || !double.IsNaN(units.Number) || IsPivotData(counts));
        }
        else
        {
            Keep(label, units.Number, counts);
        }
    }

    private bool IsPivotData(double[] counts) => chart.LacksShipments && Sum(counts) > 0;

    private bool IsLabelledTotal(PeriodLabel label)
    {
        if (label.Text.Length > 0)
        {
            return !label.IsPeriod && ChartWords.IsTotal(label.Text);
        }

        var stubs = Enumerable.Range(0, chart.Periods[0].Column.Index);
        return chart.Plan.Has(Roles.Period) && stubs.Any(column => ChartWords.IsTotal(table.Row[column].ToString()));
    }

    private string? Problem(PeriodLabel label, CellValue units, List<CellValue> returns)
    {
        if (returns.Prepend(units).FirstOrDefault(cell => cell.Problem is not null).Problem is { } problem)
        {
            return problem;
        }

        if (label.IsPeriod)
        {
            return null;
        }

        if (new Wording(label.Text).Means("mean-value"))
        {
            return $"{Cell.Quote(label.Text)} is not a cohort; remove the row";
        }

        var isEmpty = returns.Prepend(units).All(cell => double.IsNaN(cell.Number));
        return isEmpty && shipped is not null ? table.Numbers(shipped).ExplainCount(table.Row[shipped.Index]) : null;
    }

    private void Keep(PeriodLabel label, double units, double[] counts)
    {
        // A pivot table has a row such as "(blank)" for the empty rows of its source.
        if (chart.LacksShipments && !label.IsPeriod && Sum(counts) == 0)
        {
            table.Account.HowRead.Add($"Passed over line {table.Row.Line}, which has neither a period nor returns.");
            return;
        }

        Chart.RequireRoom(rows.Count, counts.Length, new Place(table.Account.Source, table.Row.Line));
        table.Accept();
        subtotals.Add(Sum(counts));
        margins.Watch(counts);
        rows.Add(
            new ChartRow(table.Account, [table.Row.Line], label)
            {
                Units = units,
                Cells = counts,
                Traits = traits.Read(),
                Group = traits.Group,
            }
        );
    }

    private void RemoveUnlabelledTotal()
    {
        if (rows.Count < 2 || new[] { rows[^1], rows[0] }.FirstOrDefault(IsSumOfOthers) is not { } total)
        {
            return;
        }

        // Of two rows that are alike, neither is a total unless it lacks the label that the other has.
        if (!total.Label.IsPeriod && (rows.Count > 2 || rows.Exists(row => row.Label.IsPeriod)))
        {
            rows.Remove(total);
            table.Account.RowsRead--;
            table.Account.HowRead.Add($"Left out {total.Name}, which has the totals of the other rows.");
        }
        else if (rows.Count > 2)
        {
            table.Account.Warnings.Add(
                $"Line {total.Lines[0]} equals the sum of the other rows, and was read as a cohort. "
                    + "If it is a total, label it Total."
            );
        }
    }

    // A row of totals is half of every sum that includes it.
    private bool IsSumOfOthers(ChartRow total)
    {
        bool IsHalf(int column) => 2 * Sum([total.Cells[column]]) == Sum(rows.Select(row => row.Cells[column]));
        var sumsReturns = total.Returned > 0 && Enumerable.Range(0, total.Cells.Length).All(IsHalf);
        if (double.IsNaN(total.Units))
        {
            return sumsReturns;
        }

        var hasOnlyUnits = total.Returned == 0 && chart.Plan.Has(Roles.Period) && total.Label.Text.Length == 0;
        return 2 * total.Units == Sum(rows.Select(row => row.Units)) && (sumsReturns || hasOnlyUnits);
    }
}
