using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Warrantor.Reports.Rendering;

/// <summary>Writes tables of data as CSV, a row at a time.</summary>
internal static class CsvTable
{
    private const int BufferSize = 1 << 16;

    /// <summary>Excel reads UTF-8 only after a byte-order mark, so text beyond ASCII restarts the file.</summary>
    public static void Write(DataTable table, Stream seekable)
    {
        if (!TryWrite(table, seekable, hasMark: false))
        {
            seekable.SetLength(0);
            TryWrite(table, seekable, hasMark: true);
        }
    }

    /// <summary>A zip with a file for each table.</summary>
    public static void WriteArchive(IEnumerable<DataTable> tables, Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var table in tables)
        {
            using var entry = archive.CreateEntry($"{table.Name}.csv", CompressionLevel.Fastest).Open();
            TryWrite(table, entry, hasMark: true);
        }
    }

    /// <summary>A spreadsheet would run text that starts like a formula, so an apostrophe goes before it.</summary>
    public static string Harmless(string words)
    {
        var text = TerminalText.Safe(words);
        return text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
    }

    public static string Cell(Value value)
    {
        if (value.Words is not { } words)
        {
            return value.Day?.ToString("O", CultureInfo.InvariantCulture) ?? value.Exact();
        }

        var text = Harmless(words);
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    // False if the table proves to need a mark that it was not given.
    private static bool TryWrite(DataTable table, Stream stream, bool hasMark)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(hasMark), BufferSize, leaveOpen: true);
        foreach (var row in table.Rows.Prepend([.. table.Headers.Select(header => (Value)header)]))
        {
            for (var column = 0; column < row.Length; column++)
            {
                var cell = IsNegativeNumber(row[column].Words) ? row[column].Words! : Cell(row[column]);
                if (!hasMark && !Ascii.IsValid(cell))
                {
                    return false;
                }

                text.Write(cell);
                text.Write(column + 1 < row.Length ? "," : "\r\n");
            }
        }

        return true;
    }

    // A label such as -40 is no formula, and an apostrophe would rename it.
    private static bool IsNegativeNumber(string? label) =>
        label is ['-', _, ..]
        && decimal.TryParse(label.AsSpan(1), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _);
}
