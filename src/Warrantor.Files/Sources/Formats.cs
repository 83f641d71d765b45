using Warrantor.Files.Sources.Columnar;
using Warrantor.Files.Sources.Excel;
using Warrantor.Files.Sources.Markup;
using Warrantor.Files.Sources.Packing;
using Warrantor.Files.Sources.Text;

namespace Warrantor.Files.Sources;

/// <summary>
/// Tells a format by its bytes, since exports are often misnamed. Each library is named only by its own reader, so
/// that it is loaded only for a file that needs it.
/// </summary>
internal static class Formats
{
    private const int TarMarkOffset = 257;
    private const int BytesToTell = 512;

    /// <summary>At least one grid, or a <see cref="NoTableException"/>.</summary>
    public static List<Grid> Read(Content content, Reading reading)
    {
        reading.Cancellation.ThrowIfCancellationRequested();
        var grids = Damage.Guard(content.Source, () => ReadByStart(content, reading));
        return grids.Count > 0 ? grids : throw new NoTableException("holds no table; save the table as CSV or XLSX");
    }

    private static List<Grid> ReadByStart(Content content, Reading reading) =>
        content.Start(BytesToTell) switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => ReadZip(content, reading),
            [0x1F, 0x8B, ..] => Archives.ReadGzip(content, reading),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => XlsBook.ReadCompound(content, reading),

            // The oldest XLS files, and those of simple exporters, start with a bare BOF record.
            [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..] => XlsBook.ReadBare(content, reading),

            // A page or the footer follows the mark, which tells it from a header that starts with PAR1.
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15 or 0x16 or 0x19 or 0x26, ..] => ParquetTable.Read(
                content,
                reading
            ),
            var start when OtherArchive(start) is { } kind => throw new NoTableException(
                $"is a {kind} archive, and only zip and gzip are read; unpack it first"
            ),
            _ => ReadText(content, reading),
        };

    private static string? OtherArchive(ReadOnlySpan<byte> start) =>
        start switch
        {
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7z",
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => "RAR",
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', (byte)'Y', ..] => "bzip2",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "Zstandard",
            { Length: BytesToTell } when start[TarMarkOffset..].StartsWith("ustar"u8) => "tar",
            _ => null,
        };

    private static List<Grid> ReadZip(Content content, Reading reading)
    {
        var zip = reading.Own(new ZipParts(content, reading));
        if (ExcelPackage.Find(zip) is { } package)
        {
            zip.AdmitAsWorkbook();
            return package.IsBinary ? XlsbBook.Read(package, reading) : XlsxBook.Read(package, reading);
        }

        if (OdsBook.IsPackage(zip))
        {
            zip.AdmitAsWorkbook();
            return OdsBook.ReadPackage(zip, reading);
        }

        var isOtherDocument = zip.Has("[Content_Types].xml") || zip.Has("mimetype");
        return isOtherDocument ? throw NoTableException.OtherKind() : Archives.ReadZip(zip, content, reading);
    }

    private static List<Grid> ReadText(Content content, Reading reading)
    {
        var text = TextFile.Of(content, reading);
        return text.Kind switch
        {
            TextKind.Html => HtmlTables.Read(text, reading),
            TextKind.ExcelXml => ExcelXmlBook.Read(text, reading),
            TextKind.OpenDocumentXml => OdsBook.ReadFlat(text, reading),
            _ => [DelimitedText.Read(text, reading.Cancellation)],
        };
    }
}
