using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;
using Warrantor.Inputs;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>
/// Reads a column of ages into the common measure, and says what is wrong with a cell that holds none.
/// </summary>
internal sealed class AgeColumn
{
    private const int MostWordsRemembered = 1000;

    private readonly ColumnSample column;
    private readonly int index;
    private readonly int measureColumn;
    private readonly NumberColumn numbers;
    private readonly Measure? common;
    private readonly Measure? ofHeader;
    private readonly bool cellsShowMeasure;
    private readonly bool needsNoConversion;
    private readonly Dictionary<string, Measure?> measuresByWord = [];

    public AgeColumn(TableRows rows, AgeTable table, ColumnSample column, Measure? common)
    {
        this.column = column;
        this.common = common;
        index = column.Index;
        measureColumn = table.Plan.IndexOf(Roles.TimeUnit);
        numbers = rows.Numbers(column);
        ofHeader = CommonMeasure.InHeader(table, column) ?? CommonMeasure.InHeaders(table);
        cellsShowMeasure = CommonMeasure.InCells(table).Any();
        needsNoConversion = measureColumn < 0 && (ofHeader is null ? !cellsShowMeasure : ofHeader == common);
    }

    /// <summary>The measures other than the common one from which ages were converted.</summary>
    public HashSet<Measure> Converted { get; } = [];

    /// <summary>Whether any age was written as hours and minutes.</summary>
    public bool HasClockTimes { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSound(double age) => age is >= 0 and <= AllowedAttribute.Largest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell CellOf(RowCursor row) => row[index];

    /// <summary>The row's age, or NaN. Adding 0 turns −0 into 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(RowCursor row)
    {
        var number = numbers.Read(row[index], row.Line) + 0.0;
        return needsNoConversion && !double.IsNaN(number) ? number : ReadWithMeasure(row, number);
    }

    /// <summary>Why an age that is not sound will not do.</summary>
    public string Problem(RowCursor row, double age)
    {
        var cell = row[index];
        if (double.IsNaN(age))
        {
            return MeasureProblem(row) ?? NoNumber(cell);
        }

        return age < 0
            ? $"the age {cell.Quoted()} is negative; give the time since the unit was new"
            : $"the age {cell.Quoted()} is too large; the most is 1e100";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ReadWithMeasure(RowCursor row, double number)
    {
        if (!double.IsNaN(number))
        {
            return number == 0 ? 0 : Convert(number, MeasureOfNumber(row));
        }

        // One age with a unit says nothing of the plain numbers around it.
        var cell = row[index];
        if (cell.IsEmpty || (ofHeader is null && !cellsShowMeasure))
        {
            return double.NaN;
        }

        var hours = cell.Value is TimeSpan duration ? duration.TotalHours : ClockHours(cell.Text);
        HasClockTimes |= !double.IsNaN(hours);
        return double.IsNaN(hours) ? SumOfParts(cell.Text, row.Line) : Convert(hours, Measure.Hours);
    }

    // Under a header of minutes, 12:30 is as likely minutes and seconds.
    private double ClockHours(ReadOnlySpan<char> text) =>
        text.Count(':') == 1 && ofHeader is { Unit: null } ? double.NaN : AgeText.ClockHours(text);

    private double SumOfParts(ReadOnlySpan<char> text, long line)
    {
        var sum = 0.0;
        while (!text.IsEmpty && !double.IsNaN(sum))
        {
            var part = AgeText.TakePart(ref text);
            sum += MeasureCalled(part.Word) is { } measure
                ? Convert(numbers.Read(new Cell(part.Number), line), measure)
                : double.NaN;
        }

        return sum;
    }

    private Measure? MeasureOfNumber(RowCursor row) =>
        row[measureColumn].IsEmpty ? ofHeader : MeasureCalled(row[measureColumn].Text);

    private Measure? MeasureCalled(ReadOnlySpan<char> word)
    {
        var known = measuresByWord.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!known.TryGetValue(word, out var measure))
        {
            measure = Measure.Called(word);
            if (measuresByWord.Count < MostWordsRemembered)
            {
                known[word] = measure;
            }
        }

        return measure;
    }

    private double Convert(double amount, Measure? measure)
    {
        if (measure is null || common is null || !common.Accepts(measure))
        {
            return double.NaN;
        }

        if (measure.Size != common.Size)
        {
            Converted.Add(measure);
        }

        return measure.In(common, amount);
    }

    private string? MeasureProblem(RowCursor row)
    {
        var cell = row[index];
        var isNumber = !double.IsNaN(numbers.Read(cell, row.Line));
        var measure = isNumber ? MeasureOfNumber(row) : AgeText.MeasureOf(cell.ToString());
        if (!isNumber && measure is null)
        {
            return null;
        }

        var subject = $"{cell.Quoted()} in {column.Quoted}";
        const string Remedy =
            "give every age a unit, or name that of the plain numbers in the header, as in Age (days)";
        return measure switch
        {
            null when !row[measureColumn].IsEmpty =>
                $"{row[measureColumn].Quoted()} is not a unit of age; use one such as hours, days or km",
            null => $"{subject} has no unit, though other ages have one; {Remedy}",
            _ when ofHeader is null && !cellsShowMeasure =>
                $"{subject} has a unit, though other ages have none; {Remedy}",
            _ when !common!.Accepts(measure) =>
                $"{subject} is in {measure.Name}, which cannot be converted to the {common.Name} of the other ages",
            _ => null,
        };
    }

    private string NoNumber(Cell cell) =>
        cell.Text is ['>' or '≥', _, ..] or [.., >= '0' and <= '9', '+']
            ? $"{cell.Quoted()} in {column.Quoted} is not a number, but seems to mark a unit still running; "
                + "give the age alone, beside a column called failed with 0 for such units and 1 for the others"
        : DateText.LooksLikeDate(cell)
            ? $"{cell.Quoted()} in {column.Quoted} is a date, but this layout needs ages; "
                + "give the time since the unit was new"
        : $"{numbers.Explain(cell)}; give the unit's age";
}
