using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Makes one chart of the charts of returns alone, and gives its cohorts the units that were sold.</summary>
internal static class Pivots
{
    // A few periods may well pass before the first return.
    private const int MostQuietPeriods = 3;

    public static BadInputException NoSales(ChartTable table)
    {
        var plan = table.Plan;
        var likely = plan.Unused.FirstOrDefault(column =>
            column.HoldsWholeNumbers && !ChartWords.IsMargin(column.Header)
        );
        var other = likely is null
            ? "add a column headed shipped"
            : $"add {likely.Option(Roles.Shipped)} if that column has the units";
        return new BadInputException(
            plan.Heading.Place,
            $"this chart has returns but no units shipped; give the file of sales too, or {other}"
        );
    }

    /// <summary>The chart with its cohorts as rows, and with years for months that lack them.</summary>
    public static Chart Upright(Chart chart, Shipments sales, DateOrder? order)
    {
        var dated = WithYears(chart, sales);
        return HasCohortsAcross(dated, order) ? Turned(dated) : dated;
    }

    public static Chart Merged(List<Chart> charts)
    {
        var builder = new ChartBuilder(charts[0].Table);
        foreach (var chart in charts)
        {
            foreach (var row in chart.Rows)
            {
                var number = builder.AddRow(row);
                foreach (var (head, cell) in chart.Heads.Zip(row.Cells))
                {
                    if (!builder.TryAdd(number, head, cell))
                    {
                        throw chart.Refusal($"{Cell.Quote(head.Label.Text)} is there twice; give each period once");
                    }
                }
            }
        }

        return builder.Build(charts[0].Account) with
        {
            MayOmitZeros = true,
        };
    }

    /// <summary>The chart's rows with their units, and a row with no returns for each other period of sales.</summary>
    /// <param name="chart">The chart.</param>
    /// <param name="axes">Its periods.</param>
    /// <param name="sales">The units sold.</param>
    /// <param name="asOf">The last period of the data, if the user gave it.</param>
    public static List<PlacedRow> WithSales(Chart chart, ChartAxes axes, Shipments sales, int? asOf)
    {
        var units = UnitsByPeriod(chart, axes, sales);
        ChartRow Sold(ChartRow row, int period) =>
            row with
            {
                Units = units.GetValueOrDefault(period, double.NaN),
                SharedUnits = $"{period}",
            };
        ChartRow Empty(int period) =>
            new(chart.Account, [], new PeriodLabel(LabelKind.Date, axes.NameOfCohort(period)))
            {
                Cells = [.. chart.Heads.Select(_ => double.NaN)],
            };

        var absent = units.Keys.Except(axes.Rows.Select(row => row.Period)).Order().ToList();
        var late = absent.FindAll(period => period > asOf);
        var quiet = absent.Except(late).ToList();
        Chart.RequireRoom(axes.Rows.Count + quiet.Count, chart.Heads.Count, chart.Table.Plan.Heading.Place);
        Report(chart.Account, axes, quiet, (long)late.Sum(period => units[period]));
        var rows = axes.Rows.Concat(quiet.Select(period => new PlacedRow(Empty(period), period)));
        return [.. rows.Select(placed => placed with { Row = Sold(placed.Row, placed.Period) })];
    }

    private static Dictionary<int, double> UnitsByPeriod(Chart chart, ChartAxes axes, Shipments sales)
    {
        if (axes.Cohorts is not { } cohorts)
        {
            throw chart.Refusal("the cohorts cannot be matched with the sales; label them with dates, such as 2025-06");
        }

        var units = new Dictionary<int, double>();
        foreach (var (date, count) in sales.Units.Where(sale => sale.Value > 0))
        {
            if (cohorts.PeriodOf(date) != cohorts.PeriodOf(new DatePeriod(date.Last)))
            {
                throw chart.Refusal(
                    $"the cohorts are {cohorts.Length.Plural}, but the sales of {date} span several of them; "
                        + "give the sales by the same periods, or by shorter ones"
                );
            }

            var period = axes.PeriodOfSale(date);
            units[period] = units.GetValueOrDefault(period) + count;
        }

        return units;
    }

    private static void Report(Account account, ChartAxes axes, List<int> quiet, long lateUnits)
    {
        var named = new Mentions();
        quiet.ForEach(period => named.Add(axes.NameOfCohort(period)));
        if (named.Count > 0)
        {
            var firstRow = axes.Rows.Min(row => row.Period);
            var startEarly = quiet.Count(period => period < firstRow) > MostQuietPeriods;
            var sentence = $"Sales with no row in the chart were read as cohorts with no returns: {named}.";
            (startEarly ? account.Warnings : account.HowRead).Add(
                startEarly ? $"{sentence} If the chart leaves out their returns, remove those sales." : sentence
            );
        }

        if (lateUnits > 0)
        {
            account.Warnings.Add($"Left out {Mentions.Counted(lateUnits, "unit")} sold after --as-of.");
        }
    }

    private static Chart WithYears(Chart chart, Shipments sales)
    {
        var labels = chart.Heads.Select(head => head.Label).Concat(chart.Rows.Select(row => row.Label));
        if (!labels.Any(label => label.Kind == LabelKind.MonthName))
        {
            return chart;
        }

        if (sales.Units.Keys.Select(date => date.MonthNumber / 12).Distinct().ToList() is not [var year])
        {
            throw chart.Refusal(
                "the months have no years, and the sales span several; group the chart by years as well as months"
            );
        }

        chart.Account.Warnings.Add(
            $"The months have no years, and were all taken to be in {year}, as the sales are. "
                + "If some returns came later, group the chart by years as well as months."
        );
        PeriodLabel Dated(PeriodLabel label) => label.Kind == LabelKind.MonthName ? label.InYear(year) : label;
        return chart with
        {
            Heads = chart.Heads.ConvertAll(head => head with { Label = Dated(head.Label) }),
            Rows = chart.Rows.ConvertAll(row => row with { Label = Dated(row.Label) }),
        };
    }

    // Returns come after sales, so the later axis is theirs.
    private static bool HasCohortsAcross(Chart chart, DateOrder? order)
    {
        if (chart.Heads[0].Label.Kind != LabelKind.Date)
        {
            return false;
        }

        if (PeriodLabel.UsualKind(chart.Rows.Select(row => row.Label)) == LabelKind.Number)
        {
            return true;
        }

        // The dates are settled again later, which gives the same notes.
        var dates = new ChartDates(chart with { Account = new Account(chart.Table.Plan) }, order);
        int Direction(ChartRow row, ChartHead head) =>
            (dates[head.Label].Last < dates[row.Label].First ? 1 : 0)
            - (dates[row.Label].Last < dates[head.Label].First ? 1 : 0);
        var directions =
            from row in chart.Rows.Where(row => row.Label.Kind == LabelKind.Date)
            from cell in chart.Heads.Zip(row.Cells, (head, count) => (Head: head, Count: count))
            where cell.Count > 0 && cell.Head.Label.Kind == LabelKind.Date
            select Direction(row, cell.Head);
        return directions.Sum() > 0;
    }

    // From here on the account counts the cohorts as its rows.
    private static Chart Turned(Chart chart)
    {
        var account = chart.Account;
        var kind = PeriodLabel.UsualKind(chart.Rows.Select(row => row.Label));
        var periods = chart.Rows.FindAll(row => LabelChecks.Admit(chart, row, kind));
        account.RowsRead = account.BadRows + account.FilteredRows + chart.Heads.Count;
        account.HowRead.Add("Each column is a cohort, and each row a period of returns.");
        ChartRow Cohort(ChartHead head, int column) =>
            new(account, [head.Line], head.Label)
            {
                Cells = [.. periods.Select(row => row.Cells[column])],
                Column = head.Label.Text,
            };
        return chart with
        {
            Heads = periods.ConvertAll(row => new ChartHead(row.Label, row.Lines[0])),
            Rows = [.. chart.Heads.Select(Cohort)],
        };
    }
}
