using System.Buffers.Binary;
using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Excel;

/// <summary>
/// One sheet of an XLS workbook. Its cells may come in any order, so it starts by listing where they are.
/// </summary>
internal sealed class XlsSheet
{
    private const int HiddenRowFlag = 0x20;

    // A result that is no number has this in its last two bytes, and its kind in the first.
    private const ushort NotANumber = 0xFFFF;
    private const byte StringResult = 0;
    private const byte BooleanResult = 1;
    private const byte ErrorResult = 2;
    private const byte EmptyResult = 3;

    private readonly XlsBook book;
    private readonly List<CellRecord> cells = [];
    private readonly HashSet<int> hiddenRows = [];
    private readonly List<MergedRange> merges = [];
    private bool hasFormulas;
    private bool hasResults;

    public XlsSheet(XlsBook book, int offset)
    {
        this.book = book;
        var record = new XlsRecords(book.Bytes, offset);

        // A chart on the sheet has a beginning, an end and numbers of its own.
        var depth = 0;
        do
        {
            record.Next();
            depth += record.IsBegin ? 1 : 0;
            if (depth == 0)
            {
                throw new InvalidDataException("A sheet has no beginning.");
            }

            if (depth == 1)
            {
                Note(record);
            }

            depth -= record.Type == XlsRecord.End ? 1 : 0;
        } while (depth > 0);

        cells.Sort((one, other) => (one.Row, one.Offset).CompareTo((other.Row, other.Offset)));
    }

    public Sheet Describe(XlsBook.ListedSheet listed, string source)
    {
        var warning =
            $"Every formula in sheet {Cell.Quote(listed.Name)} of {source} was saved as 0 or as blank, as programs "
            + "that cannot calculate do. If they should have values, open it in a spreadsheet and save it again.";
        return new Sheet(listed.Name, listed.IsHidden, Rows, () => merges)
        {
            Warnings = hasFormulas && !hasResults ? [warning] : [],
        };
    }

    private static bool IsFormula(XlsRecord type) =>
        type is XlsRecord.Formula or XlsRecord.Formula3 or XlsRecord.Formula4;

    private static bool IsNumber(ReadOnlySpan<byte> result) =>
        BinaryPrimitives.ReadUInt16LittleEndian(result[^sizeof(ushort)..]) != NotANumber;

    private void Note(XlsRecords record)
    {
        switch (record.Type)
        {
            case XlsRecord.Row:
                NoteRow(record);
                break;
            case XlsRecord.MergedRanges:
                for (var left = record.UInt16(); left > 0; left--)
                {
                    merges.Add(new(record.UInt16() + 1, record.UInt16() + 1, record.UInt16(), record.UInt16()));
                }

                break;
            case >= XlsRecord.Integer2 and <= XlsRecord.BooleanOrError2:
            case >= XlsRecord.Number and <= XlsRecord.BooleanOrError:
            case XlsRecord.Rk or XlsRecord.ManyRk or XlsRecord.SharedLabel or XlsRecord.RichLabel:
                cells.Add(new CellRecord(record.UInt16(), record.Offset));
                break;
            case var type when IsFormula(type):
                cells.Add(new CellRecord(record.UInt16(), record.Offset));
                record.Take(sizeof(ushort));
                ReadFormat(record);
                var result = record.Take(sizeof(double));
                hasFormulas = true;
                hasResults |= IsNumber(result) ? result.ContainsAnyExcept((byte)0) : result[0] != EmptyResult;
                break;
        }
    }

    private void NoteRow(XlsRecords record)
    {
        var index = record.UInt16();

        // Its first and last columns, its height, and two unused fields.
        record.Take(5 * sizeof(ushort));
        if ((record.Byte() & HiddenRowFlag) != 0)
        {
            hiddenRows.Add(index);
        }
    }

    private IEnumerable<SheetRow> Rows()
    {
        var row = new SheetRow();
        foreach (var (index, offset) in cells)
        {
            if (row.Number != index + 1)
            {
                yield return row;
                row.Begin(index + 1, hiddenRows.Contains(index));
            }

            var record = new XlsRecords(book.Bytes, offset);
            record.Next();
            record.Take(sizeof(ushort));
            ReadCells(record, row);
        }

        yield return row;
    }

    private void ReadCells(XlsRecords record, SheetRow row)
    {
        const int PackedLength = sizeof(ushort) + sizeof(int);
        var column = record.UInt16();
        do
        {
            row.Add(column++, ReadCell(record, ReadFormat(record)));
        } while (record.Type == XlsRecord.ManyRk && record.Left > PackedLength);
    }

    // A cell of Excel 2 names its format, in the second of three bytes. Later ones name their style.
    private NumberFormat ReadFormat(XlsRecords record)
    {
        const int FormatBits = 0x3F;
        var isOldest = record.Type == XlsRecord.Formula ? book.Version == 2 : record.Type < XlsRecord.Formula;
        return isOldest
            ? book.Tables.Format(record.Take(3)[1] & FormatBits)
            : book.Tables.FormatOfStyle(record.UInt16());
    }

    private SheetCell ReadCell(XlsRecords record, NumberFormat format)
    {
        var from1904 = book.Tables.From1904;
        return record.Type switch
        {
            XlsRecord.Integer2 => format.Show(record.UInt16(), from1904),
            XlsRecord.Number or XlsRecord.Number2 => format.Show(record.Double(), from1904),
            XlsRecord.Rk or XlsRecord.ManyRk => format.Show(BookTables.FromRk(record.Int32()), from1904),
            XlsRecord.SharedLabel => book.Tables.String(record.Int32()),
            XlsRecord.Label or XlsRecord.RichLabel => new SheetCell(book.ReadString(record, record.UInt16())),
            XlsRecord.Label2 => new SheetCell(book.ReadString(record, record.Byte())),
            XlsRecord.BooleanOrError or XlsRecord.BooleanOrError2 => BooleanOrError(record.Byte(), record.Byte()),
            _ => ReadFormula(record, format),
        };

        static SheetCell BooleanOrError(byte value, byte isError) =>
            isError != 0 ? BookTables.Error(value) : SheetCell.Boolean(value != 0);
    }

    private SheetCell ReadFormula(XlsRecords record, NumberFormat format)
    {
        var result = record.Take(sizeof(double));
        if (IsNumber(result))
        {
            var number = BinaryPrimitives.ReadDoubleLittleEndian(result);
            return double.IsNaN(number) ? SheetCell.Unsaved() : format.Show(number, book.Tables.From1904);
        }

        return result[0] switch
        {
            StringResult => FollowingString(record),
            BooleanResult => SheetCell.Boolean(result[2] != 0),
            ErrorResult => BookTables.Error(result[2]),
            EmptyResult when !EndsInArithmetic(record.Take(record.Left)) => default,
            _ => SheetCell.Unsaved(),
        };
    }

    // Programs that cannot calculate save an empty string, which a sum or a product can never be. A formula's last
    // token is its outermost step: an operator from + to ^, or SUM in its short or its long form.
    private static bool EndsInArithmetic(ReadOnlySpan<byte> formula) =>
        formula is [.., >= 0x03 and <= 0x07] or [.., 0x19, 0x10, _, _] or [.., 0x22 or 0x42, _, 0x04, 0x00];

    private SheetCell FollowingString(XlsRecords record)
    {
        do
        {
            record.Next();
        } while (
            record.Type is XlsRecord.SharedFormula or XlsRecord.Array or XlsRecord.DataTable or XlsRecord.Continue
        );

        return record.Type switch
        {
            XlsRecord.String => new SheetCell(book.ReadString(record, record.UInt16())),
            XlsRecord.String2 => new SheetCell(book.ReadString(record, record.Byte())),
            _ => SheetCell.Unsaved(),
        };
    }

    /// <summary>Where a record of cells starts, and its row from 0.</summary>
    private readonly record struct CellRecord(int Row, int Offset);
}
