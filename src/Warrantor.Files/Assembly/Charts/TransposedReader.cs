using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Reads a table that has a column for each cohort. Its account counts those as the rows.</summary>
internal sealed class TransposedReader(ChartTable chart, TableRows table, ReadRequest request)
{
    private readonly CellReader cells = new(table, request.Options);
    private readonly RowLabels labels = new(chart.Plan);
    private readonly ChartMargins margins = new(table, chart, by: null);
    private readonly List<ChartHead> heads = [];
    private readonly List<double[]> returns = [];

    // A bad cell spoils its cohort, not its row.
    private readonly Dictionary<int, Diagnostic> spoiled = [];
    private double[] units = [];

    public static Chart Read(ChartTable chart, ReadRequest request) =>
        TableRows.Read(chart.Plan, request, table => new TransposedReader(chart, table, request).Read()).Result;

    private Chart Read()
    {
        while (table.Next())
        {
            ReadRow();
        }

        if (units.Length == 0)
        {
            throw Refusal(chart.UnitsLine, "this row should have the units shipped under each cohort");
        }

        // Skipping a row would take returns from every cohort.
        Account.Close([table.Account], skip: false);
        margins.Report();
        RemoveUnlabelledTotal();
        table.Account.HowRead.Add($"Each column is a cohort, whose units are on line {chart.UnitsLine}.");
        table.Account.RowsRead = chart.Periods.Count + table.Account.FilteredRows;
        foreach (var (place, problem, _) in spoiled.Values)
        {
            table.Account.Reject(place.Line, problem);
        }

        var sound = Enumerable.Range(0, chart.Periods.Count).Where(cohort => !spoiled.ContainsKey(cohort));
        return new Chart(chart, table.Account, heads, [.. sound.Select(CohortAt)]);
    }

    private void ReadRow()
    {
        var line = table.Row.Line;
        if (line == chart.UnitsLine)
        {
            units = Keep([.. chart.Periods.Select(cohort => cells.Units(cohort.Column))]);
            return;
        }

        var label = LabelOfRow();
        if (labels.Level > 0 || (!label.IsPeriod && ChartWords.IsMargin(label.Text)))
        {
            table.PassOverTotal();
            return;
        }

        if (table.IsFilteredOut)
        {
            table.LeaveOut();
            return;
        }

        var row = chart.Periods.Select(cohort => cells.Returns(cohort.Column)).ToList();
        var hasNumbers = row.Exists(cell => !double.IsNaN(cell.Number));
        var isNote = !hasNumbers && !(label.IsPeriod && chart.Plan.Has(Roles.Period));
        if (isNote && (label.Text.Length > 0 || row.Exists(cell => cell.Problem is not null)))
        {
            table.Account.HowRead.Add($"Passed over line {line}, which has no numbers.");
            return;
        }

        Chart.RequireRoom(heads.Count, row.Count, new Place(table.Account.Source, line));
        heads.Add(new ChartHead(label, line));
        returns.Add(Keep(row));
    }

    // Rows with no labels are numbered by their lines, since a period with no returns may be an empty line.
    private PeriodLabel LabelOfRow()
    {
        if (chart.Plan[Roles.Period] is not { } stub)
        {
            var number = heads.Count == 0 ? 1 : (int)Math.Min(table.Row.Line - heads[0].Line + 1, int.MaxValue);
            return new PeriodLabel(LabelKind.Number, $"{number}", number);
        }

        var label = labels.Read(table.Row);
        return label.IsPeriod ? label : PeriodLabel.OfReturns(table.Row[stub.Index].ToString());
    }

    private double[] Keep(List<CellValue> row)
    {
        table.Accept();
        foreach (var (cohort, cell) in row.Index().Where(cell => cell.Item.Problem is not null))
        {
            spoiled.TryAdd(cohort, new Diagnostic(new Place(table.Account.Source, table.Row.Line), cell.Problem!));
        }

        double[] numbers = [.. row.Select(cell => cell.Number)];
        margins.Watch(numbers);
        return numbers;
    }

    private void RemoveUnlabelledTotal()
    {
        bool IsSumOfOthers(int cohort) =>
            2 * double.MaxNumber(returns[^1][cohort], 0) == returns.Sum(row => double.MaxNumber(row[cohort], 0));
        var mayBeTotal = heads.Count > 2 && !(chart.Plan.Has(Roles.Period) && heads[^1].Label.IsPeriod);
        if (mayBeTotal && Enumerable.Range(0, units.Length).All(IsSumOfOthers))
        {
            table.Account.HowRead.Add($"Left out line {heads[^1].Line}, which has the totals of the other rows.");
            heads.RemoveAt(heads.Count - 1);
            returns.RemoveAt(returns.Count - 1);
        }

        if (heads.Find(head => !head.Label.IsPeriod) is { } odd)
        {
            throw Refusal(odd.Line, "the row has numbers but names no single period; label it as the others are");
        }
    }

    private ChartRow CohortAt(int cohort)
    {
        var (column, label) = chart.Periods[cohort];
        return new ChartRow(table.Account, [chart.Plan.Heading.LastLine], label)
        {
            Units = units[cohort],
            Cells = [.. returns.Select(row => row[cohort])],
            Column = column.Header,
        };
    }

    private BadInputException Refusal(long line, string problem) => new(new Place(table.Account.Source, line), problem);
}
