using System.Text;
using static Warrantor.Tests.Support.BinaryFields;

namespace Warrantor.Tests.Support;

/// <summary>Writes XLSB. Records have the names and numbers that [MS-XLSB] gives them.</summary>
internal sealed class XlsbFiles(bool from1904)
{
    // Flags, then three bytes of tokens for the integer 1, then no further data.
    private static readonly byte[] Formula = Join((ushort)0, 3, (byte)0x1E, (ushort)1, 0);

    private readonly Dictionary<string, int> strings = [];

    private enum Brt
    {
        RowHdr = 0,
        CellRk = 2,
        CellError = 3,
        CellBool = 4,
        CellReal = 5,
        CellIsst = 7,
        FmlaString = 8,
        FmlaNum = 9,
        FmlaError = 11,
        SstItem = 19,
        Xf = 47,
        BeginSheet = 129,
        BeginBook = 131,
        BeginBundleShs = 143,
        BeginSheetData = 145,
        WbProp = 153,
        BundleSh = 156,
        BeginSst = 159,
        MergeCell = 176,
        BeginMergeCells = 177,
        BeginStyleSheet = 278,
        BeginCellXfs = 617,
    }

    public static byte[] Write(IReadOnlyList<SavedSheet> sheets, bool from1904) =>
        new XlsbFiles(from1904).Package(sheets);

    private static byte[] Text(string text) => Join(text.Length, Encoding.Unicode.GetBytes(text));

    private static byte[] Record(Brt type, params object[] fields)
    {
        var data = Join(fields);
        using var writer = new BinaryWriter(new MemoryStream());
        writer.Write7BitEncodedInt((int)type);
        writer.Write7BitEncodedInt(data.Length);
        writer.Write(data);
        return ((MemoryStream)writer.BaseStream).ToArray();
    }

    // The record that ends a list has the number after the one that begins it.
    private static byte[] List(Brt begin, IEnumerable<byte[]> records, params object[] fields) =>
        Join(Record(begin, fields), Join(records), Record(begin + 1));

    private static byte[] SheetEntry(SavedSheet sheet, int index) =>
        Record(Brt.BundleSh, sheet.IsHidden ? 1 : 0, index + 1, Text($"r{index}"), Text(sheet.Name));

    private static byte[] Merge(SavedMerge merge) =>
        Record(
            Brt.MergeCell,
            merge.Row - 1,
            merge.Row + merge.Rows - 2,
            merge.Column,
            merge.Column + merge.Columns - 1
        );

    private byte[] Package(IReadOnlyList<SavedSheet> sheets)
    {
        const string MainType = "application/vnd.ms-excel.sheet.binary.macroEnabled.main";
        var sheetParts = sheets
            .Select((sheet, index) => ($"xl/worksheets/sheet{index + 1}.bin", Sheet(sheet)))
            .ToList();
        var settings = Record(Brt.WbProp, from1904 ? 1 : 0, 0, Text(""));
        var styles = SavedCell.StyleFormats.Select(id => Record(Brt.Xf, (ushort)0, (ushort)id, new byte[12]));
        var shared = strings.Keys.Select(text => Record(Brt.SstItem, (byte)0, Text(text)));
        return TableFormats.Zip([
            .. XlsxFiles.Lists(sheets.Count, "bin", XlsxFiles.TransitionalRelations, MainType),
            ("xl/workbook.bin", List(Brt.BeginBook, [settings, List(Brt.BeginBundleShs, sheets.Select(SheetEntry))])),
            ("xl/styles.bin", List(Brt.BeginStyleSheet, [List(Brt.BeginCellXfs, styles, styles.Count())])),
            ("xl/sharedStrings.bin", List(Brt.BeginSst, shared, strings.Count, strings.Count)),
            .. sheetParts,
        ]);
    }

    private byte[] Sheet(SavedSheet sheet)
    {
        var merges = List(Brt.BeginMergeCells, sheet.Merges.Select(Merge), sheet.Merges.Count);
        return List(Brt.BeginSheet, [List(Brt.BeginSheetData, sheet.Rows.Select(Row)), merges]);
    }

    private byte[] Row(SavedRow row)
    {
        const ushort Height = 300;
        var flags = (ushort)(row.IsHidden ? 0x1000 : 0);
        return Join(Record(Brt.RowHdr, row.Number - 1, 0, Height, flags, (byte)0, 0), Join(row.Cells.Select(Cell)));
    }

    private byte[] Cell(SavedCell cell)
    {
        var place = Join(cell.Column, cell.Style);
        return cell.Value switch
        {
            string text => Record(Brt.CellIsst, place, IndexOf(text)),
            bool flag => Record(Brt.CellBool, place, (byte)(flag ? 1 : 0)),
            SavedError error => Record(Brt.CellError, place, error.Code),
            SavedFormula { Result: string text } => Record(Brt.FmlaString, place, Text(text), Formula),
            SavedFormula { Result: SavedError error } => Record(Brt.FmlaError, place, error.Code, Formula),
            SavedFormula formula => Record(Brt.FmlaNum, place, formula.Result ?? double.NaN, Formula),
            double number when number == (short)number => Record(Brt.CellRk, place, ((int)number << 2) | 2),
            _ => Record(Brt.CellReal, place, cell.Serial(from1904)!.Value),
        };
    }

    private int IndexOf(string text)
    {
        strings.TryAdd(text, strings.Count);
        return strings[text];
    }
}
