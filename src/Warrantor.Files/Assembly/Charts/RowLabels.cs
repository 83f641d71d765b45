using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Reads the periods of a table's rows, whose years may stand beside them or on rows of their own.</summary>
internal sealed class RowLabels
{
    private readonly ColumnSample? period;
    private readonly ColumnSample? years;
    private readonly PeriodLength? unit;
    private readonly bool hasYearRows;
    private readonly bool hasQuarterRows;
    private int year;

    public RowLabels(TablePlan plan)
    {
        period = plan[Roles.Period];
        years = plan.ColumnsOf(Roles.Period).ElementAtOrDefault(1);
        unit = years is null ? null : PeriodLength.NamedIn(period!.Words);
        var labels = period?.Filled.Select(PeriodLabel.OfCohort).Where(label => label.IsPeriod).ToList() ?? [];
        hasYearRows =
            labels.Exists(label => label.IsYear)
            && 2 * labels.Count(label => !label.IsYear) >= labels.Count
            && labels[0].IsYear;
        hasQuarterRows = hasYearRows && labels.Exists(label => label.Kind == LabelKind.MonthName);
    }

    /// <summary>For the label last read: 2 for a year over other rows, 1 for a quarter over months, or 0.</summary>
    public int Level { get; private set; }

    public PeriodLabel Read(RowCursor row)
    {
        var label = PeriodLabel.OfCohort(row[period?.Index ?? -1].ToString());
        var beside = years is null ? null : PeriodLabel.OfCohort(row[years.Index].ToString());
        var yearLabel = beside ?? (hasYearRows ? label : null);
        if (yearLabel is { IsYear: true })
        {
            year = yearLabel.LikelyDate.MonthNumber / 12;
        }

        var isYearRow = yearLabel is { IsYear: true } && (beside is null || label.Text.Length == 0);
        var isQuarterRow = hasQuarterRows && label.Unit == PeriodLength.Quarter;
        Level = isYearRow ? 2 : (isQuarterRow ? 1 : 0);
        if (isYearRow)
        {
            return yearLabel!;
        }

        // A subtotal's label may stand in the column of years.
        if (beside is { IsPeriod: false, Text.Length: > 0 } && label.Text.Length == 0)
        {
            return beside;
        }

        return year > 0 ? (label with { Unit = label.Unit ?? unit }).InYear(year) : label;
    }
}
