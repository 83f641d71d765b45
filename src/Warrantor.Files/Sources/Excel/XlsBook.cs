using System.Text;
using OpenMcdf;
using Warrantor.Files.Sources.Sheets;
using Warrantor.Files.Sources.Text;

namespace Warrantor.Files.Sources.Excel;

/// <summary>
/// An XLS workbook of any version from Excel 2 to 2003 (BIFF2 to BIFF8). ExcelDataReader gives errors as blanks, so it
/// is used only where the records are encrypted.
/// </summary>
internal sealed class XlsBook(byte[] bytes, string source)
{
    /// <summary>Excel 97 to 2003, the first version with Unicode.</summary>
    public const int Biff8 = 8;

    /// <summary>Excel 5 and 95, the first version with several sheets.</summary>
    public const int Biff5 = 5;

    private const int Biff8Mark = 0x0600;
    private const int WorksheetMark = 0x0010;
    private const int Utf16CodePage = 1200;

    private static readonly string[] StreamNames = ["Workbook", "Book"];

    private Encoding? codePage;

    public byte[] Bytes => bytes;

    public BookTables Tables { get; } = new(source);

    public int Version { get; private set; }

    public static List<Grid> ReadCompound(Content content, Reading reading)
    {
        var file = reading.Seekable(content);
        Limits.XlsBytes.Check(file.Length, content.Source);
        using var storage = RootStorage.Open(file, StorageModeFlags.LeaveOpen);
        if (storage.ContainsEntry("EncryptedPackage"))
        {
            return ProtectedBook.Read(file, content.Source, reading);
        }

        var name = StreamNames.FirstOrDefault(storage.ContainsEntry) ?? throw NoTableException.OtherKind();
        using var stream = storage.OpenStream(name);
        return stream.Length <= file.Length
            ? Read(stream, file, content.Source, reading)
            : throw new InvalidDataException("The workbook is longer than its file.");
    }

    public static List<Grid> ReadBare(Content content, Reading reading)
    {
        var file = reading.Seekable(content);
        Limits.XlsBytes.Check(file.Length, content.Source);
        return Read(file, file, content.Source, reading);
    }

    /// <summary>A string, after its length.</summary>
    public string ReadString(XlsRecords record, int length)
    {
        if (Version == Biff8)
        {
            return record.UnicodeString(length);
        }

        var letters = record.Take(Math.Min(length, record.Left));
        return (codePage ?? CodePages.Get(CodePages.Western)).GetString(letters);
    }

    private static List<Grid> Read(Stream records, Stream file, string source, Reading reading)
    {
        var bytes = new byte[records.Length];
        records.ReadExactly(bytes);
        var book = new XlsBook(bytes, source);
        if (reading.Options.Encoding is { } name)
        {
            book.codePage = TextDecoding.Named(name);
        }

        return book.ReadSheetList() is { } listed
            ? Sheet.Grids(listed.ConvertAll(book.SheetOf), source, reading)
            : ProtectedBook.Read(file, source, reading);
    }

    private Sheet SheetOf(ListedSheet listed) => new XlsSheet(this, listed.Offset).Describe(listed, source);

    // Null if the records are encrypted.
    private List<ListedSheet>? ReadSheetList()
    {
        var record = new XlsRecords(bytes, 0);
        record.Next();
        Version = VersionOf(record.Type, mark: record.UInt16());

        // Old versions and simple exporters write one sheet, with the workbook's records among its own.
        var isOneSheet = record.UInt16() == WorksheetMark;
        List<ListedSheet> listed = isOneSheet ? [new ListedSheet("Sheet", IsHidden: false, Offset: 0)] : [];
        for (record.Next(); record.Type != XlsRecord.End; record.Next())
        {
            if (record.Type == XlsRecord.Password)
            {
                return null;
            }

            if (record.Type != XlsRecord.Sheet)
            {
                ReadSetting(record);
            }
            else if (ReadSheetEntry(record) is { } sheet)
            {
                Limits.Tables.Check(listed.Count + 1, source);
                listed.Add(sheet);
            }
        }

        return listed;
    }

    private static int VersionOf(XlsRecord begin, int mark) =>
        begin switch
        {
            XlsRecord.Begin2 => 2,
            XlsRecord.Begin3 => 3,
            XlsRecord.Begin4 => 4,
            XlsRecord.Begin => mark == Biff8Mark ? Biff8 : Biff5,
            _ => throw new InvalidDataException("The workbook has no beginning."),
        };

    // Null for a chart or a macro.
    private ListedSheet? ReadSheetEntry(XlsRecords record)
    {
        const int HiddenBits = 3;
        var offset = record.Int32();
        var isHidden = (record.Byte() & HiddenBits) != 0;
        var isWorksheet = record.Byte() == 0;
        return isWorksheet ? new ListedSheet(ReadString(record, record.Byte()), isHidden, offset) : null;
    }

    private void ReadSetting(XlsRecords record)
    {
        switch (record.Type)
        {
            case XlsRecord.From1904:
                Tables.From1904 = record.UInt16() != 0;
                break;
            case XlsRecord.CodePage when record.UInt16() is not Utf16CodePage and var number:
                codePage ??= TextDecoding.Find($"{number}");
                break;

            // Before Excel 5, a format's number is its place in the list.
            case XlsRecord.Format2:
                Tables.AddFormat(Tables.FormatCount, ReadString(record, record.Byte()));
                break;
            case XlsRecord.Format:
                var id = record.UInt16();
                var code = ReadString(record, Version == Biff8 ? record.UInt16() : record.Byte());
                Tables.AddFormat(Version >= Biff5 ? id : Tables.FormatCount, code);
                break;

            // A style names its font and then its format.
            case XlsRecord.Style:
                record.Take(sizeof(ushort));
                Tables.AddStyle(record.UInt16());
                break;
            case XlsRecord.Style3 or XlsRecord.Style4:
                record.Take(sizeof(byte));
                Tables.AddStyle(record.Byte());
                break;
            case XlsRecord.SharedStrings:
                ReadSharedStrings(record);
                break;
        }
    }

    // The counts that come first are often wrong, so strings are read for as long as there are any.
    private void ReadSharedStrings(XlsRecords record)
    {
        record.Take(2 * sizeof(int));
        while (record.Left > 0 || record.IsContinued)
        {
            if (record.Left == 0)
            {
                record.Continue();
                continue;
            }

            Tables.AddString(record.UnicodeString(record.UInt16()));
        }
    }

    /// <summary>A sheet as the workbook lists it, with the offset of its first record.</summary>
    internal sealed record ListedSheet(string Name, bool IsHidden, int Offset);
}
