using Warrantor.Claims;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>A row of a chart as units of some age, and their claims.</summary>
/// <param name="Row">The row.</param>
/// <param name="Sold">The name of its period.</param>
/// <param name="Units">Its units.</param>
/// <param name="Claims">Their claims, in order of age.</param>
internal sealed record ChartCohort(ChartRow Row, string Sold, AgedUnits Units, List<AgedClaims> Claims);

/// <summary>A chart's cohorts, from the oldest, with the unit of their ages and their last day if known.</summary>
internal sealed record ChartCohorts(Chart Chart, List<ChartCohort> Cohorts, PeriodLength? AgeUnit, DatePeriod LastDay);

/// <summary>Turns a chart in memory into cohorts.</summary>
internal sealed class CohortMaker(Chart chart, ChartAxes axes, ReadOptions options)
{
    private readonly Account account = chart.Account;
    private readonly Mentions blanks = new();
    private readonly Mentions outgrown = new();
    private readonly CohortTwins twins = new();

    // The columns, from the earliest.
    private readonly int[] order =
    [
        .. Enumerable.Range(0, axes.Columns.Length).OrderBy(column => axes.Columns[column]),
    ];

    public static ChartCohorts Make(Chart chart, Shipments? sales, ReadOptions options) =>
        new CohortMaker(chart, new ChartAxes(chart, options.DateOrder), options).Make(sales);

    private static bool HasUnits(ChartRow row, bool fromSales)
    {
        if (!(row.Units > 0) && row.Returned > 0)
        {
            row.Reject(
                fromSales
                    ? "there are returns but no units shipped in the sales of that period; add those sales"
                    : "there are returns but no units shipped; give the number shipped"
            );
        }
        else if (double.IsNaN(row.Units))
        {
            row.Account.HowRead.Add($"Passed over {row.Name}, which has neither units nor returns.");
        }

        return row.Units > 0;
    }

    private ChartCohorts Make(Shipments? sales)
    {
        int? asOf = options.AsOf is null ? null : axes.PeriodOf(options.AsOf, options.DateOrder);
        var placed = sales is null ? axes.Rows : Pivots.WithSales(chart, axes, sales, asOf);
        var rows = Counted(placed.FindAll(cohort => HasUnits(cohort.Row, fromSales: sales is not null)));
        ChartAssembly.RequireRows(chart, rows.Count);
        var months = axes.AgeUnit is { IsMonthly: true } unit ? unit.Count * axes.AgesPerPeriod : 1;
        ExcessReturns.Check(chart, rows.Select(cohort => cohort.Row), order, months, options.Repairable);

        var outline = new ChartOutline(axes.Columns, rows);
        var shape = ChartShape.Of(chart, axes, outline, asOf);
        var cohorts = new List<ChartCohort>();
        foreach (var row in rows.OrderBy(cohort => cohort.Period))
        {
            if ((Problem(row, shape, outline) ?? twins.Problem(row)) is { } problem)
            {
                row.Row.Reject(problem);
            }
            else
            {
                cohorts.Add(CohortOf(row, shape, outline));
            }
        }

        var lastDay = LastDay(shape);
        Report(shape, outline, lastDay);
        return new ChartCohorts(chart, cohorts, axes.AgeUnit, lastDay);
    }

    // The rows with each period's own number of returns.
    private List<PlacedRow> Counted(List<PlacedRow> rows)
    {
        if (!options.Cumulative)
        {
            RunningTotals.Suspect(chart, rows.Select(placed => placed.Row), order);
        }

        if (options.Per is { } per)
        {
            var rates = new RateCounts(chart, per);
            rows = rows.ConvertAll(placed =>
                placed with
                {
                    Row = rates.Convert(placed.Row, order, options.Cumulative),
                }
            );
            rates.Report(account);
        }

        if (!options.Cumulative)
        {
            return rows;
        }

        account.HowRead.Add("The cells are running totals, and each period's returns are the rise in them.");
        return
        [
            .. from placed in rows
            let row = RunningTotals.Undo(chart, placed.Row, order)
            where row is not null
            select placed with
            {
                Row = row,
            },
        ];
    }

    private string? Problem(PlacedRow placed, ChartShape shape, ChartOutline outline)
    {
        var row = placed.Row;
        var start = shape.Start(placed.Period);
        var age = shape.Age(placed.Period);
        bool IsOutsideLife(int place) => place < start || place >= start + age;
        var stray = order.FirstOrDefault(column => row.Cells[column] > 0 && IsOutsideLife(outline.Places[column]), -1);
        if (stray >= 0)
        {
            var when = outline.Places[stray] < start ? "before the cohort's first period" : "after the data end";
            return $"there are returns under {Cell.Quote(chart.Heads[stray].Label.Text)}, {when}; "
                + "check the row's period, and that its cells have not slipped";
        }

        if (start < 0 && !shape.OmitsZeros)
        {
            return "the cohort is older than the first column, so its early returns are unknown; "
                + "add their columns, or remove the row";
        }

        if (age < 0)
        {
            return "the cohort is shipped after the data end; remove the row, "
                + "and give planned sales with --future-sales";
        }

        return row.Returned > row.Units && !options.Repairable ? ExcessReturns.OfCohort(row.Returned, row.Units) : null;
    }

    private ChartCohort CohortOf(PlacedRow placed, ChartShape shape, ChartOutline outline)
    {
        var row = placed.Row;
        var lived = shape.Age(placed.Period);
        var observed = Math.Min(lived, shape.Observed);
        double scale = axes.AgesPerPeriod;
        var claims = new List<AgedClaims>();
        var hasBlanks = false;
        foreach (var column in order)
        {
            var age = outline.Places[column] - shape.Start(placed.Period) + 1;
            hasBlanks |= age >= 1 && age <= observed && double.IsNaN(row.Cells[column]);
            if (row.Cells[column] > 0)
            {
                var from = options.ExactAges ? age : age - 1;
                claims.Add(new AgedClaims(from * scale, age * scale, (long)row.Cells[column]));
            }
        }

        if (hasBlanks && !shape.OmitsZeros)
        {
            blanks.Add(row.Name);
        }

        // Past the last column of ages nothing was recorded, and a cohort must not be counted as surviving it.
        var units = new AgedUnits(lived * scale, (long)row.Units);
        if (observed < lived)
        {
            outgrown.Add(row.Name);
            units = units with { RecordEnd = observed * scale };
        }

        var sold = axes.HasDatedRows ? axes.NameOfCohort(placed.Period) : row.Label.Text;
        return new ChartCohort(row, sold.Length > 0 ? sold : row.Name, units, claims);
    }

    // Month names over dated rows, and numbers over undated ones, do not say where on the timeline they are.
    private DatePeriod LastDay(ChartShape shape)
    {
        var isDated = axes.ShareCalendar || axes.HasDatedRows != axes.SayCalendar;
        return isDated && axes.Timeline?.LastDay(shape.LastPeriod) is { } day
            ? new DatePeriod(day.DayNumber, solar: axes.Timeline.Solar)
            : default;
    }

    private void Report(ChartShape shape, ChartOutline outline, DatePeriod lastDay)
    {
        account.HowRead.Add(shape.Description);
        if (blanks.Count > 0)
        {
            // A chart that writes some zeros, or repeats its totals, may mean something else by a blank.
            var isDoubtful = outline.WritesZeros || options.Cumulative;
            var sentence = $"Blank cells within a cohort's life were read as no returns: {blanks}.";
            (isDoubtful ? account.Warnings : account.HowRead).Add(sentence);
        }

        if (outgrown.Count > 0)
        {
            var oldest = shape.Observed * axes.AgesPerPeriod;
            account.HowRead.Add(
                $"Cohorts older than the last column were observed only to its age, {oldest}: {outgrown}."
            );
        }

        if (axes.Cohorts is { } cohorts && shape.Origin is not null && cohorts.Length != axes.Timeline!.Length)
        {
            account.Warnings.Add(
                $"The cohorts are {cohorts.Length.Plural} and the columns {axes.Timeline.Length.Plural}, so all of a "
                    + "cohort's units were taken to enter service at its start. If they were sold throughout it, "
                    + $"that overstates their ages: give the cohorts as {axes.Timeline.Length.Plural} too."
            );
        }

        twins.Report(account);
        if (axes.Timeline is null && options.DateOrder is not null)
        {
            account.Warnings.Add("--date-order was not used: the chart has no dates.");
        }

        if (lastDay.IsDate)
        {
            account.HowRead.Add($"The data end on {lastDay}.");
        }
    }
}
