using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Reads a table that has a row for each cell of a chart.</summary>
internal sealed class LongReader
{
    private readonly TableRows table;
    private readonly TablePlan plan;
    private readonly ColumnSample when;
    private readonly CellReader cells;
    private readonly RowLabels labels;
    private readonly RowTraits traits;
    private readonly ChartBuilder builder;
    private readonly Dictionary<string, int> rowsByKey = [];
    private readonly Dictionary<string, PeriodLabel> headsByText = [];
    private PeriodLabel? cohortAbove;

    private LongReader(ChartTable chart, TableRows table, ReadRequest request)
    {
        this.table = table;
        plan = chart.Plan;
        when = LongCharts.When(plan)!;
        cells = new CellReader(table, request.Options);
        labels = new RowLabels(plan);
        builder = new ChartBuilder(chart);
        var dividers = LongCharts.Dividers(plan);
        traits = new RowTraits(table, request, dividers, [.. dividers, .. plan.ColumnsOf(Roles.Period)]);
    }

    public static Chart Read(ChartTable chart, ReadRequest request) =>
        TableRows.Read(chart.Plan, request, table => new LongReader(chart, table, request).Read()).Result;

    private static string KeyOf(PeriodLabel period, IEnumerable<Trait> traits) =>
        string.Join('\n', traits.Select(trait => trait.Value).Prepend(period.Text));

    private Chart Read()
    {
        while (table.Next())
        {
            ReadRow();
        }

        var chart = builder.Build(table.Account);
        return chart with
        {
            Rows = SharingUnits(chart.Rows),
            MayOmitZeros = !chart.Rows.Exists(row => row.Cells.Contains(0)),
        };
    }

    private void ReadRow()
    {
        var cohort = labels.Read(table.Row);
        if (labels.Level > 0 || (!cohort.IsPeriod && ChartWords.IsTotal(cohort.Text)))
        {
            table.PassOverTotal();
            return;
        }

        // A cohort may be named only on its first row.
        var head = Head();
        var isContinued = cohort.Text.Length == 0 && head.IsPeriod;
        cohortAbove = isContinued ? cohortAbove ?? cohort : cohort;
        traits.Advance();
        if (traits.IsFilteredOut)
        {
            table.LeaveOut();
            return;
        }

        var units = cells.Units(plan[Roles.Shipped]!);
        var returns = cells.Returns(plan[Roles.Count]!);
        var problem = units.Problem ?? returns.Problem ?? LabelProblem(cohortAbove, head, returns.Number);
        problem ??= Add(cohortAbove, head, units.Number, returns.Number);
        if (problem is null)
        {
            table.Accept();
        }
        else
        {
            table.Reject(problem, partlyData: cohort.IsPeriod || head.IsPeriod);
        }
    }

    private PeriodLabel Head()
    {
        var text = table.Row[when.Index].ToString();
        if (!headsByText.TryGetValue(text, out var label))
        {
            label = PeriodLabel.OfReturns(text);
            var isAge = ChartWords.SaysAge(when.Words);
            if (label.Kind == LabelKind.Number && isAge)
            {
                label = label with { IsAge = true, Unit = label.Unit ?? PeriodLength.NamedIn(when.Words) };
            }

            headsByText[text] = label;
        }

        return label;
    }

    // A cohort with no returns may have a row with no period of returns.
    private string? LabelProblem(PeriodLabel cohort, PeriodLabel head, double returns)
    {
        if (!cohort.IsPeriod)
        {
            return NoPeriod(plan[Roles.Period]!, cohort);
        }

        var isAbsent = ChartWords.IsBlank(new Cell(head.Text)) && !(returns > 0);
        return head.IsPeriod || isAbsent ? null : NoPeriod(when, head);
    }

    private static string NoPeriod(ColumnSample column, PeriodLabel label) =>
        $"{column.Quoted} is {(label.Text.Length == 0 ? "empty" : Cell.Quote(label.Text))}; "
        + "give a period, written as the others are";

    // Returns what is wrong, if the cell does not fit with those before it.
    private string? Add(PeriodLabel cohort, PeriodLabel head, double units, double returns)
    {
        var line = table.Row.Line;
        var described = traits.Read();
        var key = KeyOf(cohort, described);
        if (!rowsByKey.TryGetValue(key, out var number))
        {
            var added = new ChartRow(table.Account, [], cohort) { Traits = described, Group = traits.Group };
            rowsByKey[key] = number = builder.AddRow(added);
        }

        var row = builder.Rows[number];
        if (units > 0 && row.Units > 0 && units != row.Units)
        {
            return $"the cohort has {units} units here but {row.Units} on {row.Name}; give it one number of units";
        }

        if (head.IsPeriod && !builder.TryAdd(number, new ChartHead(head, line), returns))
        {
            return $"the cohort already has a row for {Cell.Quote(head.Text)}; remove one, or add the two together";
        }

        row.Lines.Add(line);
        builder.Rows[number] = row with { Units = double.MaxNumber(row.Units, units) };
        return null;
    }

    // A column such as the part divides a cohort's returns, and not its units, which are repeated for each value.
    private List<ChartRow> SharingUnits(List<ChartRow> rows)
    {
        var names = rows.FirstOrDefault()?.Traits.Select(trait => trait.Name).ToList() ?? [];
        var dividing = names.ToHashSet();
        string CohortOf(ChartRow row) => KeyOf(row.Label, row.Traits.Where(trait => dividing.Contains(trait.Name)));
        bool HasOneSize(IEnumerable<ChartRow> cohort) =>
            cohort.Where(row => row.Units > 0).DistinctBy(row => row.Units).Count() <= 1;

        foreach (var name in names.OrderByDescending(NamesMode))
        {
            var cohortsBefore = rows.DistinctBy(CohortOf).Count();
            dividing.Remove(name);
            var cohorts = rows.GroupBy(CohortOf).ToList();
            if (!cohorts.TrueForAll(HasOneSize))
            {
                dividing.Add(name);
            }
            else if (cohorts.Count < cohortsBefore)
            {
                (NamesMode(name) ? table.Account.HowRead : table.Account.Warnings).Add(CountedOnce(name));
            }
        }

        var sizes = rows.GroupBy(CohortOf).ToDictionary(cohort => cohort.Key, cohort => cohort.Max(row => row.Units));
        return rows.ConvertAll(row => row with { Units = sizes[CohortOf(row)], SharedUnits = CohortOf(row) });
    }

    private static bool NamesMode(string header) => new Wording(header).Means("part", "failure", "status");

    private static string CountedOnce(string header) =>
        $"A cohort has the same units for every {Cell.Quote(header)}, so they were counted once.";
}
