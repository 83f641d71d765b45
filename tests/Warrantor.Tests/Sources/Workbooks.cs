using System.IO.Compression;

namespace Warrantor.Tests.Sources;

/// <summary>Zipped workbooks with one of their parts replaced.</summary>
internal static class Workbooks
{
    public static Dictionary<string, byte[]> Parts(byte[] book)
    {
        using var zip = new ZipArchive(new MemoryStream(book));
        return zip.Entries.ToDictionary(entry => entry.FullName, BytesOf);

        static byte[] BytesOf(ZipArchiveEntry entry)
        {
            using var stream = entry.Open();
            var bytes = new byte[entry.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }

    public static byte[] With(Dictionary<string, byte[]> parts, string name, byte[] bytes) =>
        TableFormats.Zip(parts.Select(part => (part.Key, part.Key == name ? bytes : part.Value)));

    /// <summary>An XLSX file of one sheet with these rows, and with these parts of xl/ as given.</summary>
    public static byte[] Xlsx(string rows, params (string Name, string Xml)[] others)
    {
        var parts = Parts(TableFormats.Write("xlsx", []));
        parts["xl/worksheets/sheet1.xml"] = TableFormats.Utf8($"<worksheet><sheetData>{rows}</sheetData></worksheet>");
        foreach (var (name, xml) in others)
        {
            parts[$"xl/{name}.xml"] = TableFormats.Utf8(xml);
        }

        return TableFormats.Zip(parts.Select(part => (part.Key, part.Value)));
    }
}
