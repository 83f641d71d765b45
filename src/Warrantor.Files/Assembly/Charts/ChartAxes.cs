using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Turns the labels of a chart's rows and columns into numbers of periods of one length.</summary>
internal sealed class ChartAxes
{
    private readonly Chart chart;
    private readonly ChartDates dates;
    private readonly LabelKind rowKind;
    private readonly LabelKind columnKind;
    private readonly NumberedColumns? numbered;
    private readonly PeriodLength? rowLength;

    // The cohorts' own periods, which may be longer than the columns'.
    private readonly Timeline? cohorts;

    // How the rows' own numbers become those of periods, where the columns are of another length.
    private readonly int firstRowNumber;
    private readonly double periodsPerRow = 1;

    public ChartAxes(Chart read, DateOrder? order)
    {
        columnKind = LabelChecks.KindOfColumns(read);
        rowKind = PeriodLabel.UsualKind(read.Rows.Select(row => row.Label).Where(label => label.Text.Length > 0));
        chart = read with { Rows = read.Rows.FindAll(row => LabelChecks.Admit(read, row, rowKind)) };
        ChartAssembly.RequireRows(chart, chart.Rows.Count);
        dates = new ChartDates(chart, order);
        var down = HasDatedRows ? chart.Rows.ConvertAll(row => dates[row.Label]) : [];
        var across = columnKind == LabelKind.Date ? chart.Heads.ConvertAll(head => dates[head.Label]) : [];
        Timeline = down.Count + across.Count == 0 ? null : FindTimeline(down, across);
        cohorts = down.Count > 0 && IsLonger(down[0]) ? Timeline.Of(down) : Timeline;
        rowLength = Timeline?.Length ?? UndatedLength();

        var periods = HasDatedRows ? [.. down.Select(Timeline!.PeriodOf)] : UndatedPeriods.OfRows(chart, rowKind);
        numbered = columnKind == LabelKind.Number ? NumberedColumns.Of(chart, periods, rowLength) : null;
        if (numbered?.Length is { } length && rowLength is not null && length != rowLength)
        {
            firstRowNumber = periods.Min();
            periodsPerRow = (double)rowLength.Count / length.Count;
            periods = InLength(periods, length);
            Timeline = Timeline is null ? null : Timeline.Starting(Timeline.FirstDay(firstRowNumber), length);
            cohorts = periodsPerRow > 1 ? cohorts : Timeline;
        }

        Rows = [.. chart.Rows.Zip(periods, (row, period) => new PlacedRow(row, period))];
        Columns = ColumnPeriods(across, periods);
        LabelChecks.CheckColumns(chart, Columns, areNumbers: numbered is not null);
    }

    public List<PlacedRow> Rows { get; }

    /// <summary>The number of each column of returns.</summary>
    public int[] Columns { get; }

    /// <summary>Null unless there are dates.</summary>
    public Timeline? Timeline { get; }

    public bool HasDatedRows => rowKind == LabelKind.Date;

    /// <summary>Whether rows and columns are numbered on one calendar. Columns that start past 1 are no ages.</summary>
    public bool ShareCalendar => rowKind == columnKind && (numbered is null || (Columns.Min() > 1 && !SayAges));

    /// <summary>Whether the columns are known to be periods of the calendar.</summary>
    public bool SayCalendar => numbered is null || ShareCalendar;

    public bool SayAges => numbered is { AreAges: true };

    /// <summary>The unit of the ages, if it is known.</summary>
    public PeriodLength? AgeUnit => numbered?.Unit ?? rowLength;

    /// <summary>How many of those units a period is.</summary>
    public int AgesPerPeriod => numbered?.Step ?? 1;

    /// <summary>The periods in which the cohorts were shipped, if they are dated.</summary>
    public Timeline? Cohorts => HasDatedRows ? cohorts : null;

    /// <summary>The first period of the cohort that holds a date.</summary>
    public int PeriodOfSale(DatePeriod date) => Timeline!.PeriodOf(cohorts!.FirstDay(cohorts.PeriodOf(date)));

    /// <summary>The name of the cohort that starts in a period.</summary>
    public string NameOfCohort(int period) => cohorts!.NameOf(cohorts.PeriodOf(Timeline!.FirstDay(period)));

    /// <summary>The period that --as-of names, numbered as the dates are, or else as the rows.</summary>
    public int PeriodOf(string asOf, DateOrder? order)
    {
        var reading = DateText.Read(new Cell(asOf));
        var date = order is not null || reading.IsCertain ? reading[order ?? DateOrder.Dmy] : default;
        if (Timeline is not null && date.IsDate && (HasDatedRows || ShareCalendar))
        {
            return Timeline.PeriodOf(new DatePeriod(date.Last));
        }

        if (rowKind == LabelKind.Number && PeriodLabel.OfCohort(asOf) is { Kind: LabelKind.Number } label)
        {
            return (int)Math.Ceiling((label.Number + 1 - firstRowNumber) * periodsPerRow) - 1;
        }

        var problem = rowKind switch
        {
            LabelKind.Date => $"{Cell.Quote(asOf)} should be a date, such as 2025-06-30",
            LabelKind.Number => "the chart's rows are numbered, so give the number of its last period",
            _ => "the chart's rows have neither dates nor numbers to count from; label them, or leave out --as-of",
        };
        throw new BadInputException(new Place("--as-of"), problem);
    }

    private bool IsLonger(DatePeriod cohort) => (int)cohort.Unit > Timeline!.Length.Count;

    // The columns set the periods. A cohort may be dated by any day within one, or may span several.
    private Timeline FindTimeline(List<DatePeriod> down, List<DatePeriod> across)
    {
        var isTooFew = across.Count < 2 || (chart.MayOmitZeros && across.Count == 2 && across[0].Unit == DateUnit.Day);
        var timeline = Timeline.Of(isTooFew ? [.. across, .. down] : across);
        var start = across.Select(date => date.First).DefaultIfEmpty().Min();
        bool Fits(DatePeriod cohort)
        {
            var isWithinOne = (int)cohort.Unit <= (timeline!.Length.IsMonthly ? timeline.Length.Count : 0);
            var spansSeveral =
                timeline.Length.IsMonthly
                && down.TrueForAll(other => other.Unit == cohort.Unit)
                && (chart.MayOmitZeros || start <= cohort.Last);
            return cohort.Solar == timeline.Solar && (isWithinOne || spansSeveral);
        }

        return timeline is not null && down.TrueForAll(Fits)
            ? timeline
            : throw chart.Refusal(
                "the chart's periods are not all of one length and one calendar; "
                    + "use months throughout, or quarters, or years"
            );
    }

    private PeriodLength? UndatedLength()
    {
        if (rowKind == LabelKind.MonthName || columnKind == LabelKind.MonthName)
        {
            return PeriodLength.Month;
        }

        var header = chart.Table.Form == ChartForm.Transposed ? null : chart.Table.Plan[Roles.Period];
        var named = header is null ? null : PeriodLength.NamedIn(header.Words);
        return rowKind == LabelKind.Number ? chart.Rows[0].Label.Unit ?? named : null;
    }

    // Renumbers the cohorts in periods as long as the columns', from the oldest.
    private int[] InLength(int[] periods, PeriodLength length)
    {
        var gaps = Array.ConvertAll(periods, period => (long)(period - firstRowNumber) * rowLength!.Count);
        var isOneCohort = gaps.All(gap => gap == 0) && (Timeline is null || length.Base != TimeUnit.Hour);
        if (!isOneCohort && (length.Base != rowLength!.Base || gaps.Any(gap => gap % length.Count != 0)))
        {
            throw chart.Refusal(
                $"the cohorts are {rowLength.Plural} apart but the columns are {length.Plural}, so the cohorts' ages "
                    + "cannot be told; use one period for both, and give every period a column"
            );
        }

        return Array.ConvertAll(gaps, gap => (int)(gap / length.Count));
    }

    private int[] ColumnPeriods(List<DatePeriod> across, int[] rowPeriods) =>
        columnKind switch
        {
            LabelKind.Date => [.. across.Select(Timeline!.PeriodOf)],
            LabelKind.MonthName => UndatedPeriods.OfMonthColumns(chart, rowPeriods.DefaultIfEmpty().Min()),
            _ => numbered!.Periods,
        };
}
