using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.Nevada;

/// <summary>Turns the labels of a chart's rows and columns into numbers of periods.</summary>
internal sealed class ChartAxes
{
    private const int MostPeriods = 100_000;

    private readonly Header header;
    private readonly Account account;
    private readonly List<PeriodLabel> heads;
    private readonly Dictionary<string, DatePeriod> dates;
    private readonly LabelKind rowKind;
    private readonly LabelKind columnKind;

    public ChartAxes(ChartHeader chart, List<ChartRow> rows, DateOrder? order, Account account)
    {
        (header, this.account, heads) = (chart.Header, account, [.. chart.Returns.Select(period => period.Label)]);
        columnKind = heads[0].Kind;
        if (heads.Find(head => head.Kind != columnKind) is { } odd)
        {
            throw Refusal(
                $"the columns {Cell.Quote(heads[0].Text)} and {Cell.Quote(odd.Text)} name periods in different ways; head all the returns alike, and remove any column of subtotals"
            );
        }

        rowKind = rows.CountBy(row => row.Label.Kind).MaxBy(kind => (kind.Value, kind.Key)).Key;
        rows = rows.FindAll(IsLabelled);
        dates = ReadDates(
            [.. heads.Select(head => (head, header.Line)), .. rows.Select(row => (row.Label, row.Line))],
            order
        );
        Timeline = FindTimeline(rows);
        Rows = [.. rows.Zip(RowPeriods(rows))];
        Columns = ColumnPeriods();
        CheckColumns();
    }

    /// <summary>Each row and the number of its period.</summary>
    public List<(ChartRow Row, int Period)> Rows { get; }

    /// <summary>The number of each column of returns.</summary>
    public int[] Columns { get; }

    /// <summary>Null unless there are dates.</summary>
    public Timeline? Timeline { get; }

    public bool HasDatedRows => rowKind == LabelKind.Date;

    /// <summary>Whether the rows and columns are numbered on one calendar. Numbered columns that start past 1 are no ages.</summary>
    public bool ShareCalendar =>
        rowKind == columnKind && (columnKind != LabelKind.Number || (Columns.Min() > 1 && !SayAges));

    /// <summary>Whether the columns are known to be periods of the calendar.</summary>
    public bool SayCalendar => columnKind != LabelKind.Number || ShareCalendar;

    public bool SayAges => heads.Exists(head => head.IsAge);

    public TimeUnit? Unit =>
        Timeline is not null ? Timeline.Unit
        : rowKind == LabelKind.MonthName || columnKind == LabelKind.MonthName ? TimeUnit.Month
        : heads[0].Unit
            ?? (
                header.ColumnOf(ChartHeader.Period) is >= 0 and var column
                    ? AgeColumn.UnitOf(header.Names[column])
                    : null
            );

    public BadInputException Refusal(string problem) => new(header.Place, problem);

    /// <summary>The period that --as-of names, numbered as the dates are, or else as the rows.</summary>
    public int PeriodOf(string asOf, DateOrder? order)
    {
        var (reading, label) = (DateText.Read(new Cell(asOf)), PeriodLabel.Read(asOf));
        var date =
            order is { } given ? reading[given]
            : reading.IsCertain ? reading.Dmy
            : default;
        return Timeline is not null && date.IsDate && (HasDatedRows || ShareCalendar)
                ? Timeline.PeriodOf(new DatePeriod(date.Last))
            : rowKind == LabelKind.Number && label.Kind == LabelKind.Number ? label.Number
            : throw new BadInputException(
                new Place("--as-of"),
                HasDatedRows ? $"{Cell.Quote(asOf)} should be a date, such as 2025-06-30"
                    : rowKind == LabelKind.Number
                        ? "the chart's rows are numbered, so give the number of its last period"
                    : "the chart's rows have neither dates nor numbers to count from; label them, or leave out --as-of"
            );
    }

    // Months without years are counted on through each December, or back if the newest come first.
    private static int[] Unwrap(IReadOnlyList<(int Month, int Group)> labels)
    {
        static int Ahead(int from, int to) => (((to - from) % 12) + 12) % 12;
        var steps = labels.Zip(labels.Skip(1), (a, b) => Ahead(a.Month, b.Month)).ToList();
        var sign = steps.Count(step => step > 6) > steps.Count(step => step is > 0 and <= 6) ? -1 : 1;
        var latest = new Dictionary<int, int>();
        return
        [
            .. labels.Select(label =>
            {
                var before = latest.GetValueOrDefault(label.Group, labels[0].Month);
                return latest[label.Group] = before + (sign * Ahead(sign * before, sign * label.Month));
            }),
        ];
    }

    private bool IsLabelled(ChartRow row)
    {
        var column = header.ColumnOf(ChartHeader.Period);
        if (column < 0 || (row.Label.Text.Length > 0 && (rowKind == LabelKind.None || row.Label.Kind == rowKind)))
        {
            return true;
        }

        account.Reject(
            row.Line,
            $"the cohort's period is {(row.Label.Text.Length == 0 ? "empty" : Cell.Quote(row.Label.Text))}, and the row is not the sum of the others; label it as they are, or as Total"
        );
        return false;
    }

    private Dictionary<string, DatePeriod> ReadDates(List<(PeriodLabel Label, long Line)> labels, DateOrder? order)
    {
        var column = new DateColumn(header.Grid.Source, "the chart", order);
        var dated = labels
            .Where(label => label.Label.Kind == LabelKind.Date)
            .DistinctBy(label => label.Label.Text)
            .ToList();
        dated.ForEach(label => column.Read(new Cell(label.Label.Text), label.Line));
        column.Settle(account);
        return dated.ToDictionary(
            label => label.Label.Text,
            label =>
                column.Read(new Cell(label.Label.Text), label.Line) is { IsDate: true } date
                    ? date
                    : throw new BadInputException(
                        new Place(header.Grid.Source, label.Line),
                        column.Explain(new Cell(label.Label.Text))
                    )
        );
    }

    private Timeline? FindTimeline(List<ChartRow> rows)
    {
        var down = HasDatedRows ? rows.ConvertAll(row => dates[row.Label.Text]) : [];
        var across = columnKind == LabelKind.Date ? heads.ConvertAll(head => dates[head.Text]) : [];
        if (down.Count + across.Count == 0)
        {
            return null;
        }

        // The columns set the periods; a cohort may be dated by any day within one.
        var timeline = Timeline.Of(across.Count > 1 ? across : [.. across, .. down]);
        if (
            timeline is null
            || down.Exists(date =>
                date.Solar != timeline.Solar || (int)date.Unit > (timeline.Monthly ? timeline.Step : 0)
            )
        )
        {
            throw Refusal(
                "the chart's periods are not all of one length and one calendar; use months throughout, or quarters, or years"
            );
        }

        return across.Count == 0 && heads[0].Unit is { } unit && unit != timeline.Unit && down.Distinct().Count() > 1
            ? throw Refusal(
                $"the cohorts are {timeline.Periods} apart but the columns are {unit.Plural()}, so the cohorts' ages cannot be told; use one period for both"
            )
            : timeline;
    }

    private int[] RowPeriods(List<ChartRow> rows)
    {
        if (
            rowKind == LabelKind.Number
            && rows.Zip(rows.Skip(1))
                .Any(pair =>
                    (pair.First.Label.Number, pair.Second.Label.Number) is (12 or 52 or 53, 1)
                    && pair.First.Group == pair.Second.Group
                )
        )
        {
            throw Refusal("the cohorts' numbers start again from 1; give each its year, as in 2025-01");
        }

        return rowKind switch
        {
            LabelKind.Date => [.. rows.Select(row => Timeline!.PeriodOf(dates[row.Label.Text]))],
            LabelKind.MonthName => Unwrap(rows.ConvertAll(row => (row.Label.Number, row.Group))),
            LabelKind.Number => [.. rows.Select(row => row.Label.Number)],
            _ => InOrder(rows),
        };
    }

    private int[] InOrder(List<ChartRow> rows)
    {
        // Older cohorts have more cells, or where blanks are written as zeros, more cells with returns.
        double Trend(Func<double, bool> counts) =>
            rows.GroupBy(row => row.Group)
                .Sum(group =>
                    group
                        .Select((row, index) => (index - ((group.Count() - 1) / 2.0)) * row.Returns.Count(counts))
                        .Sum()
                );
        var newestFirst = (Trend(count => count >= 0) is not 0 and var trend ? trend : Trend(count => count > 0)) > 0;
        account.Warnings.Add(
            $"The rows do not name their periods, so they were taken as one period apart, {(newestFirst ? "newest" : "oldest")} first. If that is wrong, date or number them."
        );
        var seen = new Dictionary<int, int>();
        return [.. rows.Select(row => seen[row.Group] = seen.GetValueOrDefault(row.Group) + (newestFirst ? -1 : 1))];
    }

    private int[] ColumnPeriods()
    {
        if (columnKind != LabelKind.MonthName)
        {
            return
            [
                .. heads.Select(head =>
                    columnKind == LabelKind.Date ? Timeline!.PeriodOf(dates[head.Text]) : head.Number
                ),
            ];
        }

        // The first column is within a year after the first cohort, or up to five months before.
        var months = Unwrap(heads.ConvertAll(head => (head.Number, 0)));
        var years = Rows.Count == 0 ? 0 : (int)Math.Ceiling((Rows.Min(row => row.Period) - 5 - months.Min()) / 12.0);
        return Array.ConvertAll(months, month => month + (12 * years));
    }

    private void CheckColumns()
    {
        if (
            Columns.Index().GroupBy(column => column.Item).FirstOrDefault(alike => alike.Count() > 1)?.ToList()
            is [var one, var other, ..]
        )
        {
            throw Refusal(
                $"the columns {Cell.Quote(heads[one.Index].Text)} and {Cell.Quote(heads[other.Index].Text)} are the same period; give each period one column"
            );
        }

        var (least, span) = (Columns.Min(), Columns.Max() - Columns.Min() + 1);
        if (
            span > Math.Min(2 * Columns.Length, MostPeriods)
            || (Columns.Length > 2 && Timeline.CommonStep(Columns.Select(column => column - least)) > 1)
        )
        {
            throw Refusal(
                $"the {Columns.Length} columns of returns are spread over {span} periods; give every period a column, with that period's returns alone"
            );
        }

        if (span > Columns.Length)
        {
            var before = Array.IndexOf(Columns, Columns.Where(column => !Columns.Contains(column + 1)).Min());
            account.Warnings.Add(
                $"The columns skip {Mentions.Counted(span - Columns.Length, "period")}, first after {Cell.Quote(heads[before].Text)}. No returns were counted in them."
            );
        }
    }
}
