using System.IO.Compression;
using System.Net;
using System.Text;

namespace Warrantor.Tests.Support;

/// <summary>Saves one table in each format that is read.</summary>
internal static class TableFormats
{
    /// <summary>The formats that have sheets and typed cells.</summary>
    public static IReadOnlyList<string> Workbooks { get; } = ["xlsx", "strict-xlsx", "xls", "xlsb", "ods", "xml2003"];

    public static IReadOnlyList<string> All { get; } = ["csv", .. Workbooks, "parquet", "gz", "zip", "html"];

    /// <summary>
    /// Plain numbers and ISO days become typed cells where the format has them, and all else stays text. For Parquet
    /// the first row is the header, and a column is typed only if all of its cells agree.
    /// </summary>
    public static byte[] Write(string format, IReadOnlyList<string[]> rows) =>
        format switch
        {
            "csv" => Csv(rows),
            "gz" => Gzip(Csv(rows)),
            "zip" => Zip(("table.csv", Csv(rows))),
            "html" => Html(rows),
            "parquet" => ParquetFiles.Write(rows),
            _ => Workbook(format, [SavedSheet.Of("Data", rows.Select(row => Array.ConvertAll(row, SavedCell.Typed)))]),
        };

    public static byte[] Workbook(string format, IReadOnlyList<SavedSheet> sheets, bool from1904 = false) =>
        format switch
        {
            "xlsx" => XlsxFiles.Write(sheets, isStrict: false, from1904),
            "strict-xlsx" => XlsxFiles.Write(sheets, isStrict: true, from1904),
            "xls" => XlsFiles.Write(sheets, from1904),
            "xlsb" => XlsbFiles.Write(sheets, from1904),
            "ods" => OdsFiles.Write(sheets),
            "xml2003" => ExcelXmlFiles.Write(sheets),
            _ => throw new ArgumentOutOfRangeException(nameof(format), format, "No such format."),
        };

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> entries)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in entries)
            {
                var level = name == "mimetype" ? CompressionLevel.NoCompression : CompressionLevel.Optimal;
                var entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static string Each<T>(IEnumerable<T> items, Func<T, string> text) => string.Concat(items.Select(text));

    /// <summary>Text for XML or HTML.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(text).Replace("\r", "&#13;");

    private static byte[] Csv(IReadOnlyList<string[]> rows)
    {
        return Utf8(Each(rows, row => $"{string.Join(',', row.Select(Quoted))}\n"));

        static string Quoted(string text) => text.Any(",\"\r\n".Contains) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private static byte[] Html(IReadOnlyList<string[]> rows)
    {
        var body = Each(rows, row => $"<tr>{Each(row, text => $"<td>{CellText(text)}</td>")}</tr>\n");
        return Utf8($"<html><head><meta charset=\"utf-8\"></head><body><table>\n{body}</table></body></html>");

        static string CellText(string text) => Escape(text).Replace("\n", "<br>");
    }
}
