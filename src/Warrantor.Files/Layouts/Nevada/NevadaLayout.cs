using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts.Nevada;

/// <summary>A row for each cohort: its period, the units shipped, and their returns in each period of the calendar or of age.</summary>
internal sealed class NevadaLayout(ChartHeader chart, ChartShape shape, ReadOptions options, Account account)
{
    private readonly Mentions blanks = new();
    private readonly Mentions outgrown = new();
    private readonly Mentions sharedPeriods = new();
    private readonly Dictionary<(int Group, int Period), ChartRow> firstRows = [];
    private (int Rises, int Falls) steps;

    public static FieldDataFile Read(ChartHeader chart, ReadOptions options)
    {
        var (read, account) = Table.Read(chart.Header, options.Decimal, table => new ChartRows(table));
        var axes = read.Rows.Count == 0 ? null : new ChartAxes(chart, read.Rows, options.DateOrder, account);
        var rows = axes?.Rows.FindAll(cohort => HasUnits(cohort.Row, account)) ?? [];
        if (axes is null || rows.Count == 0)
        {
            return FieldDataFile.Closing(new Cohorts([]), Layout.Nevada, chart.Header, account, options);
        }

        var shape = new ChartShape(
            axes,
            rows,
            options.AsOf is null ? null : axes.PeriodOf(options.AsOf, options.DateOrder),
            account
        );
        var data = new NevadaLayout(chart, shape, options, account).Build(rows, read.Groups);
        if ((axes.Timeline?.Periods ?? axes.Unit?.Plural()) is { } periods)
        {
            account.HowRead.Add($"Ages are in {periods}.");
        }

        if (axes.Timeline is null && options.DateOrder is not null)
        {
            account.Warnings.Add("--date-order was not used: the chart has no dates.");
        }

        // Numbered columns of the calendar start with the oldest cohort, as far as anything tells.
        var last =
            shape.ByAge || axes.SayCalendar ? shape.LastPeriod : rows.Min(row => row.Period) + shape.Observed - 1;
        var dated = axes.ShareCalendar || axes.HasDatedRows != axes.SayCalendar;
        var asOf = dated ? axes.Timeline?.LastDay(last) : null;
        if (asOf is { } day)
        {
            account.HowRead.Add($"The data end on {new DatePeriod(day.DayNumber, Solar: axes.Timeline!.Solar)}.");
        }

        return FieldDataFile.Closing(data, Layout.Nevada, chart.Header, account, options) with
        {
            TimeUnit = axes.Unit,
            AsOf = asOf,
        };
    }

    // A period in which nothing was shipped is no cohort.
    private static bool HasUnits(ChartRow row, Account account)
    {
        if (!(row.Units > 0) && row.Returned > 0)
        {
            account.Reject(row.Line, "there are returns but no units shipped; give the number shipped");
        }
        else if (double.IsNaN(row.Units))
        {
            account.HowRead.Add($"Passed over line {row.Line}, which has neither units nor returns.");
        }

        return row.Units > 0;
    }

    private Cohorts Build(List<(ChartRow Row, int Period)> rows, GroupNames? groups)
    {
        var kept = new List<(int Group, Cohort Cohort)>();
        foreach (var (row, period) in rows.OrderBy(cohort => cohort.Period))
        {
            if (Problem(row, period) is { } problem)
            {
                account.Reject(row.Line, problem);
            }
            else
            {
                kept.Add((row.Group, CohortOf(row, period)));
            }
        }

        Report(rows.Exists(cohort => cohort.Row.Returns.Contains(0)));
        var periods = rows.GroupBy(cohort => cohort.Period, cohort => cohort.Row.Units).ToList();
        if (groups is not null && periods.TrueForAll(units => units.Count() > 1 && units.Distinct().Count() == 1))
        {
            account.Warnings.Add(
                $"Every {groups.Column} has the same shipments. If these are the same units, the groups are right but the whole counts each unit more than once."
            );
        }

        var parts = kept.GroupBy(cohort => cohort.Group, cohort => cohort.Cohort)
            .Select(group => (group.Key, (FieldData)new Cohorts(group, options.Repairable)));
        return new Cohorts(kept.Select(cohort => cohort.Cohort), options.Repairable)
        {
            Groups = groups?.Named(parts, null, account) ?? [],
        };
    }

    private string? Problem(ChartRow row, int period)
    {
        var (start, age) = (shape.Start(period), shape.Age(period));
        var stray = Enumerable
            .Range(0, row.Returns.Length)
            .FirstOrDefault(
                index =>
                    row.Returns[index] > 0 && (shape.Offsets[index] < start || shape.Offsets[index] >= start + age),
                -1
            );
        var first = firstRows.TryAdd((row.Group, period), row) ? null : firstRows[(row.Group, period)];
        if (first is not null)
        {
            sharedPeriods.Add($"lines {first.Line} and {row.Line}");
        }

        return stray >= 0
                ? $"there are returns under {Cell.Quote(chart.Returns[stray].Label.Text)}, {(shape.Offsets[stray] < start ? "before the cohort's first period" : "after the data end")}; check the row's period, and that its cells have not slipped"
            : start < 0
                ? "the cohort is older than the first column, so its early returns are unknown; add their columns, or remove the row"
            : age < 0
                ? "the cohort is shipped after the data end; remove the row, and give planned sales with --future-sales"
            : row.Returned > row.Units && !options.Repairable
                ? $"{row.Returned} returns are more than the {row.Units} units shipped; correct the row, or add --repairable if a unit can come back more than once"
            : first is not null
            && first.Label == row.Label
            && first.Units == row.Units
            && first.Returns.SequenceEqual(row.Returns)
                ? $"the row is the same as line {first.Line}; remove the duplicate, or add the two together"
            : null;
    }

    private Cohort CohortOf(ChartRow row, int period)
    {
        // Past the last column of ages nothing was recorded, and a cohort must not be counted as surviving it.
        var (start, age) = (shape.Start(period), Math.Min(shape.Age(period), shape.Observed));
        if (age < shape.Age(period))
        {
            outgrown.AddLine(row.Line);
        }

        var cells = shape
            .Offsets.Select((place, index) => (Age: place - start + 1, Count: row.Returns[index]))
            .Where(cell => cell.Age >= 1 && cell.Age <= age)
            .OrderBy(cell => cell.Age)
            .ToList();
        if (cells.Exists(cell => double.IsNaN(cell.Count)))
        {
            blanks.AddLine(row.Line);
        }

        var changes = cells.Zip(cells.Skip(1), (a, b) => b.Count - a.Count).ToList();
        steps = (steps.Rises + changes.Count(change => change > 0), steps.Falls + changes.Count(change => change < 0));
        return new Cohort(
            shape.Age(period),
            (long)row.Units,
            [
                .. cells
                    .Where(cell => cell.Count > 0)
                    .Select(cell => new ClaimCount(
                        options.ExactAges ? cell.Age : cell.Age - 1,
                        cell.Age,
                        (long)cell.Count
                    )),
            ]
        )
        {
            ObservedTo = age < shape.Age(period) ? age : null,
        };
    }

    private void Report(bool writesZeros)
    {
        account.HowRead.Add(shape.Description);
        account.HowRead.Add(
            options.ExactAges
                ? "A return in a cohort's k-th period failed at age k exactly, as ReliaSoft reads it."
                : "A return in a cohort's k-th period failed between ages k − 1 and k, as Minitab and JMP read it; --exact-ages takes it as failing at k."
        );
        if (blanks.Count > 0)
        {
            // A chart that writes some zeros may mean something else by a blank.
            (writesZeros ? account.Warnings : account.HowRead).Add(
                $"Blank cells within a cohort's life were read as no returns: {blanks}."
            );
        }

        if (outgrown.Count > 0)
        {
            account.HowRead.Add(
                $"Cohorts older than the last column were observed only to its age, {shape.Observed}: {outgrown}."
            );
        }

        if (sharedPeriods.Count > 0 && account.BadRows == 0)
        {
            account.Warnings.Add($"Some rows share a period, and were read as separate cohorts: {sharedPeriods}.");
        }

        if (steps is (>= 8, 0))
        {
            account.Warnings.Add(
                "Returns never fall along a row, as if they were running totals. Each cell was read as that period's returns alone."
            );
        }
    }
}
