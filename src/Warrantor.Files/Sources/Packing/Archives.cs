using System.IO.Compression;

namespace Warrantor.Files.Sources.Packing;

/// <summary>The tables in gzip and zip files. Text is unpacked anew for each cursor, and never put on disk.</summary>
internal static class Archives
{
    private const int MostNamed = 10;

    private static readonly string[] JunkNames = ["__MACOSX", "Thumbs.db", "desktop.ini"];

    // Any text can be split into cells, so only the name tells these from a table.
    private static readonly string[] OtherText =
    [
        ".md",
        ".json",
        ".yaml",
        ".yml",
        ".ini",
        ".sql",
        ".py",
        ".css",
        ".js",
    ];

    public static List<Grid> ReadGzip(Content packed, Reading reading)
    {
        var source = packed.Source;
        Limits.Nesting.Check(packed.Depth + 1, source);
        var paidFor = 0L;
        var grids = Formats.Read(new Content(source, Open, packed.Depth + 1), reading);
        return grids.ConvertAll(grid => grid with { Description = $"{grid.Description} Unpacked from gzip." });

        // A gzip file does not declare its size, so it is measured on the way. One that is cut short throws only
        // because Directory.Build.props turns on System.IO.Compression.UseStrictValidation.
        Stream Open()
        {
            var input = packed.Open();
            var length = 0L;
            var unpacked = new GZipStream(input, CompressionMode.Decompress);
            return new UnpackingStream(unpacked, source, Measure, reading.Cancellation);

            void Measure(ReadOnlySpan<byte> block)
            {
                length += block.Length;
                if (input.CanSeek)
                {
                    UnpackingBudget.CheckRatio(length, input.Position, source);
                }

                reading.Budget.Spend(Math.Max(0, length - paidFor), source);
                paidFor = Math.Max(paidFor, length);
            }
        }
    }

    public static List<Grid> ReadZip(ZipParts zip, Content packed, Reading reading)
    {
        Limits.Nesting.Check(packed.Depth + 1, zip.Source);
        var entries = zip.Entries.Where(entry => !IsJunk(ZipParts.NameOf(entry))).ToList();
        reading.Budget.Spend(ZipParts.UnpackedLength(entries), zip.Source);

        List<Grid> grids = [];
        List<string> unread = [];
        foreach (var entry in entries)
        {
            var name = ZipParts.NameOf(entry);
            var source = $"{zip.Source}[{name}]";
            var found = TablesIn(new Content(source, () => zip.Open(entry, source), packed.Depth + 1), name, reading);
            if (found.Count == 0)
            {
                unread.Add(name);
            }

            grids.AddRange(found.Select(grid => InArchive(grid, name, alone: found.Count == 1)));
            Limits.Tables.Check(grids.Count, zip.Source);
        }

        if (unread.Count == 0)
        {
            return grids;
        }

        if (grids.Count == 0)
        {
            throw new NoTableException($"holds no table, only {Listed(unread)}; save the table as CSV or XLSX");
        }

        var warning = $"Not read from {zip.Source}, as no table was found there: {Listed(unread)}.";
        return grids.ConvertAll(grid => grid with { Warnings = [.. grid.Warnings, warning] });
    }

    // Folders, what operating systems leave behind, and Office's lock files.
    private static bool IsJunk(string name)
    {
        var parts = name.Split('/');
        return parts[^1] is "" or ".DS_Store" or ['.', '_' or '~', ..] or ['~', '$', ..]
            || parts.Intersect(JunkNames, StringComparer.OrdinalIgnoreCase).Any();
    }

    private static List<Grid> TablesIn(Content content, string name, Reading reading)
    {
        if (OtherText.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase))
        {
            return [];
        }

        try
        {
            return Formats.Read(content, reading);
        }
        catch (NoTableException)
        {
            return [];
        }
    }

    private static Grid InArchive(Grid grid, string entry, bool alone) =>
        grid with
        {
            Sheet = alone ? entry : $"{entry}/{grid.Sheet}",
            Description = $"{grid.Description} Unpacked from {Cell.Quote(entry)} in a zip archive.",
        };

    private static string Listed(List<string> names)
    {
        var shown = string.Join(", ", names.Take(MostNamed).Select(Cell.Quote));
        return names.Count > MostNamed ? $"{shown} and {names.Count - MostNamed} more" : shown;
    }
}
