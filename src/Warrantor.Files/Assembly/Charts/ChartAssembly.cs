using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Makes a ledger of Nevada charts. Each table becomes a chart in memory, and each of those cohorts.</summary>
internal static class ChartAssembly
{
    /// <param name="charts">The charts, whose cohorts add up.</param>
    /// <param name="sales">The units sold, if the charts lack them.</param>
    /// <param name="request">How to read.</param>
    public static Assembled Assemble(IReadOnlyList<ChartTable> charts, Shipments? sales, ReadRequest request)
    {
        var options = request.Options;
        var notes = new Notes();
        RequireShipments(charts, sales);
        var read = charts.Select(table => Read(table, charts, request)).ToList();
        var accounts = read.ConvertAll(chart => chart.Account);
        var used = WithCohorts(read, notes);
        var total = ChartOverlaps.FindTotal(used, areRates: options.Per is not null, notes);
        used.RemoveAll(chart => ReferenceEquals(chart, total));
        ChartOverlaps.CheckPairs(used, notes);

        var made = MakeCohorts(used, charts[0].LacksShipments ? sales : null, options);
        var unit = ChartEnds.CommonUnit(made);
        var lastDay = ChartEnds.LastDay(made, notes);
        var ledger = new ChartLedger(options.Repairable);
        made.ForEach(chart => ledger.Add(chart, ChartEnds.Between(chart, lastDay)));
        Account.Close(accounts, options.SkipBadRows && !ledger.IsEmpty);
        Describe(unit, used.Count, options, notes);

        return new Assembled(ledger.Build(), Layout.Nevada, [.. sales?.Tables ?? [], .. accounts], notes)
        {
            Reconciliations = [.. sales is null ? [] : new[] { sales.Reconciliation }, Reconcile(accounts, total)],
            TimeUnit = unit?.Unit,
            ChartPeriod = unit,
            MonthsPerAge = unit is { IsMonthly: true } ? unit.Count : null,
            AsOf = lastDay.Start,
            By = GroupName(charts, request, ledger),
        };
    }

    /// <summary>Throws if a chart has no rows left, for its bad rows if it has any.</summary>
    public static void RequireRows(Chart chart, int rows)
    {
        if (rows == 0)
        {
            Account.Close([.. chart.Rows.Select(row => row.Account).Append(chart.Account).Distinct()], skip: false);
            var cause = chart.Account.FilteredRows > 0 ? " that --where and --hidden keep" : "";
            throw chart.Refusal($"the chart has no rows with units and periods of returns{cause}");
        }
    }

    private static void RequireShipments(IReadOnlyList<ChartTable> charts, Shipments? sales)
    {
        var lacking = charts.FirstOrDefault(chart => chart.LacksShipments);
        var whole = charts.FirstOrDefault(chart => !chart.LacksShipments);
        if (lacking is not null && whole is not null)
        {
            throw new BadInputException(
                lacking.Plan.Heading.Place,
                $"this chart has no units shipped, though {whole.Plan.Heading.Grid.Source} has; "
                    + "give it a column of them, or choose one chart with --sheet"
            );
        }

        if (lacking is not null && sales is null)
        {
            throw Pivots.NoSales(lacking);
        }

        if (whole is not null && sales is not null)
        {
            throw new BadInputException(
                whole.Plan.Heading.Place,
                "this chart has its own units shipped; give it without the table of sales"
            );
        }
    }

    private static Chart Read(ChartTable table, IReadOnlyList<ChartTable> all, ReadRequest request)
    {
        // The words are judged first, since they explain whatever is then wrong with the cells.
        CaptionChecks.Refuse(table, request.Options);
        var chart = table.Form switch
        {
            ChartForm.Transposed => TransposedReader.Read(table, request),
            ChartForm.Long => LongReader.Read(table, request),
            _ => WideReader.Read(table, request),
        };
        CaptionChecks.Warn(chart, request.Options);
        if (table.Plan.Heading.Called(ChartLedger.Sheet).Count > 0 || (all.Count == 1 && !IsBySheet(request)))
        {
            return chart;
        }

        var sheet = new Trait(ChartLedger.Sheet, SheetName(table.Plan.Heading.Grid, all));
        return chart with { Rows = chart.Rows.ConvertAll(row => row with { Traits = [.. row.Traits, sheet] }) };
    }

    private static bool IsBySheet(ReadRequest request) =>
        ChartLedger.Sheet.Equals(request.Options.By?.Trim(), StringComparison.OrdinalIgnoreCase);

    // Sheets of one name in several workbooks are told apart by their files.
    private static string SheetName(Grid grid, IReadOnlyList<ChartTable> all) =>
        grid.Sheet is { } name && all.Count(table => table.Plan.Heading.Grid.Sheet == name) == 1 ? name : grid.Source;

    // A blank form, or a chart that --where has emptied, does not stop the others.
    private static List<Chart> WithCohorts(List<Chart> charts, Notes notes)
    {
        static bool HasCohorts(Chart chart) =>
            chart.Heads.Count > 0 && chart.Rows.Exists(row => row.Units > 0 || row.Returned > 0);

        var used = charts.FindAll(HasCohorts);
        RequireRows(charts[0], used.Count);
        foreach (var chart in charts.Where(chart => !HasCohorts(chart)))
        {
            var sentence = $"{chart.Source} has no cohorts with periods of returns, and adds nothing.";
            (chart.Rows.Exists(row => row.Units > 0) ? notes.Warnings : notes.HowRead).Add(sentence);
        }

        return used;
    }

    private static List<ChartCohorts> MakeCohorts(List<Chart> charts, Shipments? sales, ReadOptions options)
    {
        if (sales is null)
        {
            return charts.ConvertAll(chart => CohortMaker.Make(chart, sales, options));
        }

        var merged = Pivots.Merged(charts.ConvertAll(chart => Pivots.Upright(chart, sales, options.DateOrder)));
        return [CohortMaker.Make(merged, sales, options)];
    }

    private static void Describe(PeriodLength? unit, int charts, ReadOptions options, Notes notes)
    {
        if (charts > 1)
        {
            notes.HowRead.Add($"Added up {charts} charts; --by sheet studies each on its own.");
        }

        notes.HowRead.Add(
            options.ExactAges
                ? "A return in a cohort's k-th period failed at the end of it exactly, as ReliaSoft reads it."
                : "A return in a cohort's k-th period failed at some time within it, as Minitab and JMP read it; "
                    + "--exact-ages takes it as failing at the end."
        );
        if (unit is not null)
        {
            notes.HowRead.Add($"Ages are in {unit.Plural}.");
        }
    }

    private static Reconciliation Reconcile(List<Account> accounts, Chart? total)
    {
        var rows = Reconciliation.Of(accounts);
        var repeated = total?.Account is { } sums ? sums.RowsRead - sums.FilteredRows - sums.BadRows : 0;
        rows.Add(RowFate.Kept, -repeated);
        rows.Add(RowFate.SetAside, repeated);
        return rows;
    }

    private static string? GroupName(IReadOnlyList<ChartTable> charts, ReadRequest request, ChartLedger ledger)
    {
        foreach (var chart in charts)
        {
            // Cohorts that only the sales have are in no column of the chart.
            if (request.GroupColumn(chart.Plan) is { } column)
            {
                var isPeriod = chart.LacksShipments && column == chart.Plan[Roles.Period];
                return ledger.Find(isPeriod ? Grouping.Sold : column.Name);
            }
        }

        return request.Options.By is { } name ? ledger.Find(name.Trim()) : null;
    }
}
