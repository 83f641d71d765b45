using System.Globalization;

namespace Warrantor.Tests.Support;

/// <summary>An error in a cell, with its number in the binary formats.</summary>
internal sealed record SavedError(string Text, byte Code);

/// <summary>
/// A formula. Its result is a string, a double or a <see cref="SavedError"/>, or null if none was saved.
/// </summary>
internal sealed record SavedFormula(object? Result);

/// <summary>A string, double, bool, DateTime, TimeSpan, error or formula, in a column counted from 0.</summary>
internal sealed record SavedCell(int Column, object Value)
{
    /// <summary>The number formats of the styles that the Excel formats use, by index.</summary>
    public static readonly int[] StyleFormats = [0, 14, 46];

    public int Style =>
        Value switch
        {
            DateTime => 1,
            TimeSpan => 2,
            _ => 0,
        };

    /// <summary>The number that Excel keeps for it, if any.</summary>
    public double? Serial(bool from1904) =>
        Value switch
        {
            double number => number,
            TimeSpan duration => duration.TotalDays,
            DateTime date when from1904 => (date - new DateTime(1904, 1, 1)).TotalDays,
            DateTime date when date < new DateTime(1900, 3, 1) => date.ToOADate() - 1,
            DateTime date => date.ToOADate(),
            _ => null,
        };

    /// <summary>Text as a spreadsheet would keep it: a number or a day only if that is written back the same.</summary>
    public static object Typed(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (DateTime.TryParseExact(text, "yyyy-MM-dd", culture, DateTimeStyles.None, out var day) && day.Year >= 1900)
        {
            return day;
        }

        // Zeros at the end of a fraction, as in 12.50, make no difference to a plain number.
        const int ExactDigits = 15;
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        var isPlain =
            decimal.TryParse(text, Plain, culture, out var number)
            && number.ToString(culture) == text
            && text.Count(char.IsDigit) <= ExactDigits;
        return isPlain ? double.Parse(text, culture) : text;
    }
}

/// <summary>A row, numbered from 1.</summary>
internal sealed record SavedRow(int Number, IReadOnlyList<SavedCell> Cells, bool IsHidden = false)
{
    /// <summary>Nulls and empty strings are blanks.</summary>
    public static SavedRow Of(int number, params object?[] values) =>
        new(number, [.. values.Index().Where(cell => cell.Item is not (null or "")).Select(CellOf)]);

    private static SavedCell CellOf((int Index, object? Item) cell) =>
        new(cell.Index, cell.Item is int whole ? (double)whole : cell.Item!);
}

/// <summary>Merged cells, from a row counted from 1 and a column counted from 0.</summary>
internal sealed record SavedMerge(int Row, int Column, int Rows, int Columns);

/// <summary>A sheet for the tests to save in any kind of workbook.</summary>
internal sealed record SavedSheet(string Name, IReadOnlyList<SavedRow> Rows)
{
    public bool IsHidden { get; init; }

    public IReadOnlyList<SavedMerge> Merges { get; init; } = [];

    public static SavedSheet Of(string name, params IEnumerable<object?[]> rows) =>
        new(name, [.. rows.Select((values, index) => SavedRow.Of(index + 1, values))]);

    public SavedMerge MergeAt(SavedRow row, SavedCell cell) =>
        Merges.FirstOrDefault(merge => merge.Row == row.Number && merge.Column == cell.Column)
        ?? new SavedMerge(row.Number, cell.Column, 1, 1);
}
