using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Warrantor.Files.Sources.Packing;
using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Excel;

/// <summary>
/// An encrypted workbook. One that is only protected against changes has Excel's built-in key, which ExcelDataReader
/// knows, and opens without a password. Any other is refused.
/// </summary>
internal static class ProtectedBook
{
    public static List<Grid> Read(Stream file, string source, Reading reading)
    {
        var warning =
            $"{source} is protected, so its error cells and unsaved formulas were read as blanks. "
            + "If it has any, save a copy without protection.";
        using var reader = Open(file, source);
        List<Sheet> sheets = [];
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            Limits.Tables.Check(sheets.Count + 1, source);
            sheets.Add(ReadSheet(reader, new StoredSheet(source, reading)) with { Warnings = [warning] });
        }

        return Sheet.Grids(sheets, source, reading);
    }

    private static IExcelDataReader Open(Stream file, string source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return ExcelReaderFactory.CreateReader(new StreamView(file));
        }
        catch (InvalidPasswordException)
        {
            throw Damage.Password(source);
        }
    }

    private static Sheet ReadSheet(IExcelDataReader reader, StoredSheet stored)
    {
        foreach (var range in reader.MergeCells ?? [])
        {
            var rows = range.ToRow - range.FromRow + 1;
            stored.Span(range.FromRow + 1, range.FromColumn, rows, range.ToColumn - range.FromColumn + 1);
        }

        var formats = new Dictionary<string, NumberFormat>();
        var row = new SheetRow();
        while (reader.Read())
        {
            row.Begin(row.Number + 1, isHidden: reader.RowHeight == 0);
            for (var column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is { } value)
                {
                    row.Add(column, CellOf(value, FormatOf(reader.GetNumberFormatString(column) ?? "")));
                }
            }

            stored.Add(row);
        }

        return stored.Finish(reader.Name ?? "", isHidden: reader.VisibleState is "hidden" or "veryhidden");

        NumberFormat FormatOf(string code) =>
            formats.TryGetValue(code, out var known) ? known : formats[code] = new NumberFormat(code);
    }

    private static SheetCell CellOf(object value, NumberFormat format) =>
        value switch
        {
            double number => format.Show(number, from1904: false),
            int number => format.Show(number, from1904: false),
            DateTime date => format.ShowIsoDate($"{date:O}", from1904: false),
            TimeSpan duration => SheetCell.Duration(duration),
            bool flag => SheetCell.Boolean(flag),
            _ => new SheetCell(value.ToString()),
        };
}
