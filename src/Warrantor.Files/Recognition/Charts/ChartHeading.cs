using Warrantor.Files.Sources;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>A column, and the period that heads it.</summary>
internal sealed record PeriodColumn(ColumnSample Column, PeriodLabel Label);

/// <summary>A header that has periods in it, joined with the rows above that complete it.</summary>
internal sealed class ChartHeading
{
    // Under more rows of titles than this, a row of periods is a row of some other table's data.
    private const int RowsTried = 40;

    // A pivot table may have years, and then quarters, above its months.
    private const int MostLevelsAbove = 2;

    private readonly Sample sample;
    private readonly int row;
    private readonly string[] names;
    private readonly PeriodLabel[] labels;
    private int top;
    private bool hasYears;

    private ChartHeading(Sample sample, int row, PeriodLabel[] labels)
    {
        this.sample = sample;
        this.row = row;
        this.labels = labels;
        top = row;

        // A column of totals may have no header, not even an empty one.
        var width = sample.Rows.Skip(row).Max(below => below.Cells.Count);
        names = [.. Enumerable.Range(0, width).Select(column => sample.Rows[row][column])];
        JoinYears();
        JoinStub();
        Heading = new Heading(sample, names, sample.Rows[top].Line, sample.Rows[row].Line);
        Periods = [.. Heading.Columns.Zip(labels, (column, label) => new PeriodColumn(column, label)).Where(IsPeriod)];
    }

    public Heading Heading { get; }

    /// <summary>At least one, from left to right.</summary>
    public IReadOnlyList<PeriodColumn> Periods { get; }

    /// <summary>The sampled rows under it, with totals and notes.</summary>
    public IEnumerable<SampleRow> RowsBelow => sample.Rows.Skip(row + 1);

    /// <summary>Each row that could head a chart, from the top.</summary>
    public static IEnumerable<ChartHeading> In(Sample sample, Func<string, PeriodLabel> read)
    {
        // Years or quarters that stand over months are only a part of a header.
        var all = RowsOfPeriods(sample, read).ToList();
        return all.Where(upper =>
            !all.Exists(lower => lower.hasYears && lower.top <= upper.row && upper.row < lower.row)
        );
    }

    private static IEnumerable<ChartHeading> RowsOfPeriods(Sample sample, Func<string, PeriodLabel> read)
    {
        // A row no wider than a row of words above it is that header's data.
        var widestWords = 1;
        var followsWords = false;
        foreach (var (index, row) in sample.Rows.Take(RowsTried).Index())
        {
            var filled = row.Filled.Count();
            var mayHead = filled > widestWords || (followsWords && row[0].Length == 0) || HeadsUnits(sample, index);
            var labels = mayHead ? LabelsOf(row, read) : [];
            var hasPeriods = labels.Any(label => label.IsPeriod);
            if (hasPeriods)
            {
                yield return new ChartHeading(sample, index, labels);
            }

            followsWords = !hasPeriods && !row.Filled.Any(HeaderRows.IsValue);
            widestWords = followsWords ? Math.Max(widestWords, row.Filled.Distinct().Count()) : widestWords;
        }
    }

    // Whatever stands above it, a row with "Shipped" over a number is a header.
    private static bool HeadsUnits(Sample sample, int row) =>
        sample.Rows.ElementAtOrDefault(row + 1) is { } next
        && sample
            .Rows[row]
            .Cells.Zip(next.Cells)
            .Any(pair =>
                pair.First.Any(char.IsLetter)
                && HeaderRows.IsValue(pair.Second)
                && ChartWords.ShippedScore(pair.First) > 0
            );

    private static bool IsPeriod(PeriodColumn column) => column.Label.IsPeriod;

    private static PeriodLabel[] LabelsOf(SampleRow row, Func<string, PeriodLabel> read)
    {
        var labels = row.Cells.Select(read).ToArray();
        if (labels.Any(label => label.IsPeriod))
        {
            return labels;
        }

        // One header such as "R/1000 at 12 MIS" may be a table's margin, but a row of them heads its returns.
        PeriodLabel WithoutClues(string cell) => read(cell.Any(char.IsDigit) ? CellClues.WithoutClues(cell) : "");
        var plainer = row.Cells.Select(WithoutClues).ToArray();
        return plainer.Count(label => label.IsPeriod) > 1 ? plainer : labels;
    }

    // A year stands over the first of its months, or over each.
    private void JoinYears()
    {
        var first = Array.FindIndex(labels, label => label.IsPeriod);
        var above = Enumerable.Range(1, Math.Min(row, MostLevelsAbove)).Select(up => row - up);
        var yearRow = above.FirstOrDefault(at => PeriodLabel.OfReturns(sample.Rows[at][first]).IsYear, -1);
        if (yearRow < 0 || !labels.All(label => !label.IsPeriod || label.IsPartOfYear))
        {
            return;
        }

        // Small numbers, each under a year of its own, are a row of data.
        var years = sample.Rows[yearRow].Cells.Distinct().Count(cell => PeriodLabel.OfReturns(cell).IsYear);
        var isBare = labels[first] is { Kind: LabelKind.Number, Unit: null };
        if (isBare && years >= labels.Count(label => label.IsPeriod))
        {
            return;
        }

        hasYears = true;
        top = yearRow;
        var year = 0;
        for (var column = 0; column < names.Length; column++)
        {
            var over = PeriodLabel.OfReturns(sample.Rows[yearRow][column]);
            year = over.IsYear ? over.LikelyDate.MonthNumber / 12 : year;
            if (column < labels.Length && labels[column].IsPeriod)
            {
                labels[column] = labels[column].InYear(year);
                names[column] = labels[column].Text;
            }
            else if (names[column].Length == 0 && column > first)
            {
                names[column] = NameAbove(column);
            }
        }
    }

    // "Month" and "Shipped" may stand a row higher than the periods, beside "Returns".
    private void JoinStub()
    {
        var first = Array.FindIndex(labels, label => label.IsPeriod);
        if (row == 0 || first == 0 || names.Take(first).Any(name => name.Length > 0))
        {
            return;
        }

        var upper = sample.Rows[top < row ? top : row - 1];
        if (upper.Filled.Count() < 2 || upper.Cells.Take(first).All(cell => new Cell(cell).IsEmpty))
        {
            return;
        }

        top = Math.Min(top, row - 1);
        for (var column = 0; column < names.Length; column++)
        {
            names[column] = names[column].Length > 0 ? names[column] : upper[column];
        }
    }

    private string NameAbove(int column) =>
        string.Join(' ', sample.Rows.Take(top..row).Select(upper => upper[column])).Trim();
}
