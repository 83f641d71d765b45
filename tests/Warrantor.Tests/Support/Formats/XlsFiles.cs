using System.Text;
using OpenMcdf;
using static Warrantor.Tests.Support.BinaryFields;

namespace Warrantor.Tests.Support;

/// <summary>Writes XLS as Excel 97 does. Records have the names and numbers that [MS-XLS] gives them.</summary>
internal sealed class XlsFiles(bool from1904)
{
    private const int LongestRecord = 8224;
    private const byte Wide = 1;

    // Flags and a cache, then the tokens of 1+1, or of the integer 1.
    private static readonly byte[] Sum = [0, 0, 0, 0, 0, 0, 7, 0, 0x1E, 1, 0, 0x1E, 1, 0, 0x03];
    private static readonly byte[] One = [0, 0, 0, 0, 0, 0, 3, 0, 0x1E, 1, 0];

    private readonly Dictionary<string, int> strings = [];

    private enum Biff : ushort
    {
        Formula = 0x0006,
        Eof = 0x000A,
        Date1904 = 0x0022,
        Continue = 0x003C,
        BoundSheet = 0x0085,
        Xf = 0x00E0,
        MergeCells = 0x00E5,
        Sst = 0x00FC,
        LabelSst = 0x00FD,
        Number = 0x0203,
        BoolErr = 0x0205,
        String = 0x0207,
        Row = 0x0208,
        Bof = 0x0809,
    }

    public static byte[] Write(IReadOnlyList<SavedSheet> sheets, bool from1904)
    {
        var file = new MemoryStream();
        using (var storage = RootStorage.Create(file, OpenMcdf.Version.V3, StorageModeFlags.LeaveOpen))
        {
            using var stream = storage.CreateStream("Workbook");
            stream.Write(new XlsFiles(from1904).Records(sheets));
        }

        return file.ToArray();
    }

    private static byte[] Record(Biff type, params object[] fields)
    {
        var data = Join(fields);
        return Join((ushort)type, checked((ushort)data.Length), data);
    }

    private static byte[] Part(ushort kind, params IEnumerable<byte[]> records) =>
        Join(Record(Biff.Bof, (ushort)0x0600, kind, new byte[12]), Join(records), Record(Biff.Eof));

    private static byte[] Letters(string text) => Join(Wide, Encoding.Unicode.GetBytes(text));

    private static byte[] Result(byte kind, byte value = 0) => [kind, 0, value, 0, 0, 0, 0xFF, 0xFF];

    private static byte[] Merge(SavedMerge merge)
    {
        int[] bounds = [merge.Row - 1, merge.Row + merge.Rows - 2, merge.Column, merge.Column + merge.Columns - 1];
        return Record(Biff.MergeCells, (ushort)1, Join(bounds.Select(bound => (object)(ushort)bound)));
    }

    private static byte[] SheetEntry(SavedSheet sheet, int offset) =>
        Record(Biff.BoundSheet, offset, (ushort)(sheet.IsHidden ? 1 : 0), (byte)sheet.Name.Length, Letters(sheet.Name));

    private byte[] Records(IReadOnlyList<SavedSheet> sheets)
    {
        const ushort Globals = 0x05;
        const ushort Worksheet = 0x10;
        var parts = sheets.Select(sheet => Part(Worksheet, [.. sheet.Rows.Select(Row), .. sheet.Merges.Select(Merge)]));
        var bodies = parts.ToList();
        var styles = Join(SavedCell.StyleFormats.Select(id => Record(Biff.Xf, (ushort)0, (ushort)id, new byte[16])));
        var shared = Join(SharedStrings());
        return Join(Head(Head(0).Length), Join(bodies));

        byte[] Head(int length)
        {
            var entries = sheets.Select(
                (sheet, at) => SheetEntry(sheet, length + bodies[..at].Sum(body => body.Length))
            );
            return Part(Globals, Record(Biff.Date1904, (ushort)(from1904 ? 1 : 0)), styles, Join(entries), shared);
        }
    }

    // A string may be split between records, but not within its length and flags.
    private IEnumerable<byte[]> SharedStrings()
    {
        const int LeastRoom = 5;
        var type = Biff.Sst;
        List<byte> data = [.. Join(strings.Count, strings.Count)];
        foreach (var text in strings.Keys)
        {
            if (data.Count + LeastRoom > LongestRecord)
            {
                yield return Take();
            }

            data.AddRange(Join(checked((ushort)text.Length), Wide));
            foreach (var letter in text)
            {
                if (data.Count + sizeof(char) > LongestRecord)
                {
                    yield return Take();
                    data.Add(Wide);
                }

                data.AddRange(BitConverter.GetBytes(letter));
            }
        }

        yield return Take();

        byte[] Take()
        {
            var record = Record(type, data.ToArray());
            type = Biff.Continue;
            data.Clear();
            return record;
        }
    }

    private byte[] Row(SavedRow row)
    {
        const ushort Height = 300;
        var index = checked((ushort)(row.Number - 1));
        var header = Record(Biff.Row, index, 0, Height, 0, row.IsHidden ? 0x120 : 0x100);
        return Join(header, Join(row.Cells.Select(cell => Cell(index, cell))));
    }

    private byte[] Cell(ushort row, SavedCell cell)
    {
        var place = Join(row, (ushort)cell.Column, (ushort)cell.Style);
        return cell.Value switch
        {
            string text => Record(Biff.LabelSst, place, IndexOf(text)),
            bool flag => Record(Biff.BoolErr, place, (ushort)(flag ? 1 : 0)),
            SavedError error => Record(Biff.BoolErr, place, error.Code, (byte)1),
            SavedFormula { Result: double number } => Record(Biff.Formula, place, number, One),
            SavedFormula { Result: SavedError error } => Record(Biff.Formula, place, Result(2, error.Code), One),
            SavedFormula { Result: "" } => Record(Biff.Formula, place, Result(3), One),
            SavedFormula { Result: string text } => Join(
                Record(Biff.Formula, place, Result(0), One),
                Record(Biff.String, (ushort)text.Length, Letters(text))
            ),

            // As xlwt saves every formula: with an empty string.
            SavedFormula => Record(Biff.Formula, place, Result(3), Sum),
            _ => Record(Biff.Number, place, cell.Serial(from1904)!.Value),
        };
    }

    private int IndexOf(string text)
    {
        strings.TryAdd(text, strings.Count);
        return strings[text];
    }
}
