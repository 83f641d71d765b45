using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Excel;

/// <summary>An XLSB workbook: the parts of XLSX, written as binary records.</summary>
internal sealed class XlsbBook(ExcelPackage package)
{
    private const int From1904Flag = 1;
    private const int HiddenRowFlag = 1 << 12;
    private const int StyleBits = 0xFF_FFFF;

    private readonly BookTables tables = new(package.Source, package.LacksStyles);

    public static List<Grid> Read(ExcelPackage package, Reading reading)
    {
        var book = new XlsbBook(package);
        var sheets = book.ReadSheetList();
        book.ReadStyles();
        book.ReadStrings();
        return Sheet.Grids(sheets, package.Source, reading);
    }

    private IEnumerable<XlsbRecords> Records(string? part)
    {
        using var records = new XlsbRecords(part is null ? Stream.Null : package.Open(part), package.Source);
        while (records.Next())
        {
            yield return records;
        }
    }

    private List<Sheet> ReadSheetList()
    {
        List<Sheet> sheets = [];
        foreach (var record in Records(package.Workbook))
        {
            if (record.Type == XlsbRecord.BookProperties)
            {
                tables.From1904 = (record.Int32() & From1904Flag) != 0;
            }
            else if (record.Type == XlsbRecord.Sheet)
            {
                Limits.Tables.Check(sheets.Count + 1, package.Source);
                var isHidden = record.Int32() != 0;
                record.Skip(sizeof(int));
                if (record.String() is { Length: > 0 } id && package.Worksheet(id) is { } part)
                {
                    sheets.Add(new Sheet(record.String(), isHidden, () => Rows(part), () => Merges(part)));
                }
            }
        }

        return sheets;
    }

    private void ReadStyles()
    {
        var inCellStyles = false;
        foreach (var record in Records(package.Styles))
        {
            switch (record.Type)
            {
                case XlsbRecord.BeginCellStyles or XlsbRecord.EndCellStyles:
                    inCellStyles = record.Type == XlsbRecord.BeginCellStyles;
                    break;
                case XlsbRecord.Format:
                    tables.AddFormat(id: record.UInt16(), code: record.String());
                    break;
                case XlsbRecord.Style when inCellStyles:
                    record.Skip(sizeof(ushort));
                    tables.AddStyle(record.UInt16());
                    break;
            }
        }
    }

    private void ReadStrings()
    {
        foreach (var record in Records(package.SharedStrings).Where(record => record.Type == XlsbRecord.StringItem))
        {
            tables.AddString(RichString(record));
        }
    }

    private static string RichString(XlsbRecords record)
    {
        record.Skip(sizeof(byte));
        return record.String();
    }

    private IEnumerable<MergedRange> Merges(string part) =>
        Records(part)
            .Where(record => record.Type == XlsbRecord.MergedRange)
            .Select(record => new MergedRange(
                FirstRow: record.Int32() + 1L,
                LastRow: record.Int32() + 1L,
                FirstColumn: record.Int32(),
                LastColumn: record.Int32()
            ));

    private IEnumerable<SheetRow> Rows(string part)
    {
        var row = new SheetRow();
        var column = -1;
        foreach (var record in Records(part).TakeWhile(record => record.Type != XlsbRecord.EndOfRows))
        {
            switch (record.Type)
            {
                case XlsbRecord.RowHeader:
                    yield return row;
                    BeginRow(record, row);
                    column = -1;
                    break;
                case (>= XlsbRecord.Blank and <= XlsbRecord.ErrorFormula) or XlsbRecord.RichString:
                    column = record.Int32();
                    row.Add(column, ReadCell(record, record.Type));
                    break;

                // The short forms come in the same order as the long, and stand in the next column.
                case >= XlsbRecord.ShortBlank
                and <= XlsbRecord.ShortSharedString:
                    row.Add(++column, ReadCell(record, XlsbRecord.Blank + (record.Type - XlsbRecord.ShortBlank)));
                    break;
            }
        }

        yield return row;
    }

    private static void BeginRow(XlsbRecords record, SheetRow row)
    {
        var number = record.Int32() + 1L;

        // Its style and its height.
        record.Skip(sizeof(int) + sizeof(ushort));
        row.Begin(number, isHidden: (record.UInt16() & HiddenRowFlag) != 0);
    }

    private SheetCell ReadCell(XlsbRecords record, XlsbRecord type)
    {
        var style = record.Int32() & StyleBits;
        return type switch
        {
            XlsbRecord.Rk => tables.Number(BookTables.FromRk(record.Int32()), style),
            XlsbRecord.Real => tables.Number(record.Double(), style),
            XlsbRecord.NumberFormula => Result(record.Double()),
            XlsbRecord.Error or XlsbRecord.ErrorFormula => BookTables.Error(record.Byte()),
            XlsbRecord.Boolean or XlsbRecord.BooleanFormula => SheetCell.Boolean(record.Byte() != 0),
            XlsbRecord.InlineString or XlsbRecord.StringFormula => new SheetCell(record.String()),
            XlsbRecord.RichString => new SheetCell(RichString(record)),
            XlsbRecord.SharedString => tables.String(record.Int32()),
            _ => default,
        };

        SheetCell Result(double number) => double.IsNaN(number) ? SheetCell.Unsaved() : tables.Number(number, style);
    }
}
