using Warrantor.Files.Sources.Packing;
using Warrantor.Files.Sources.Sheets;
using Warrantor.Files.Sources.Text;

namespace Warrantor.Files.Sources.Markup;

/// <summary>An OpenDocument spreadsheet, zipped (ODS) or flat (FODS).</summary>
internal sealed class OdsBook(XmlScanner xml, string source, Reading reading)
{
    private const string ContentPart = "content.xml";
    private const string ManifestPart = "META-INF/manifest.xml";
    private const string EncryptedPart = "encrypted-package";
    private const int UsualTextLength = 16;

    private readonly HashSet<string?> hiddenStyles = [];
    private readonly SheetRow row = new();
    private long repeatedCells;

    /// <summary>Two of its three parts are enough, so that a damaged one is not taken for an archive.</summary>
    public static bool IsPackage(ZipParts zip) =>
        zip.Has(EncryptedPart) || new[] { "mimetype", ContentPart, ManifestPart }.Count(zip.Has) >= 2;

    public static List<Grid> ReadPackage(ZipParts zip, Reading reading)
    {
        if (IsEncrypted(zip))
        {
            throw Damage.Password(zip.Source);
        }

        using var xml = new XmlScanner(zip.Open(ContentPart), zip.Source);
        return Sheet.Grids(new OdsBook(xml, zip.Source, reading).ReadSheets(), zip.Source, reading);
    }

    public static List<Grid> ReadFlat(TextFile text, Reading reading)
    {
        using var xml = new XmlScanner(text.Open(), text.Source);
        return Sheet.Grids(new OdsBook(xml, text.Source, reading).ReadSheets(), text.Source, reading);
    }

    private static bool IsEncrypted(ZipParts zip)
    {
        if (!zip.Has(ManifestPart))
        {
            return zip.Has(EncryptedPart);
        }

        using var manifest = new XmlScanner(zip.Open(ManifestPart), zip.Source);
        foreach (var name in manifest.Descendants())
        {
            if (name == "encryption-data")
            {
                return true;
            }
        }

        return false;
    }

    private List<Sheet> ReadSheets()
    {
        List<Sheet> sheets = [];
        string? style = null;
        foreach (var name in xml.Descendants())
        {
            switch (name)
            {
                case "style":
                    style = xml.Attribute("name");
                    break;
                case "table-properties" when xml.Attribute("display") == "false":
                    Limits.Styles.Check(hiddenStyles.Count + 1, source);
                    hiddenStyles.Add(style);
                    break;
                case "dde-links":
                    xml.SkipInside();
                    break;
                case "table":
                    Limits.Tables.Check(sheets.Count + 1, source);
                    sheets.Add(ReadSheet(sheets.Count + 1));
                    break;
            }
        }

        return sheets;
    }

    private Sheet ReadSheet(int position)
    {
        var sheetName = xml.Attribute("name") ?? $"Sheet{position}";
        var isHidden = hiddenStyles.Contains(xml.Attribute("style-name"));
        var stored = new StoredSheet(source, reading);
        var number = 1L;

        // Rows may lie in groups, to any depth.
        foreach (var name in xml.Descendants())
        {
            if (name != "table-row")
            {
                continue;
            }

            var repeats = xml.Count("number-rows-repeated") ?? 1;
            row.Begin(number, isHidden: xml.Attribute("visibility") is "collapse" or "filter");
            ReadCells(stored);
            CountRepeated((repeats - 1L) * row.Cells.Count);
            stored.Add(row, repeats);
            number += repeats;
        }

        return stored.Finish(sheetName, isHidden);
    }

    // Every row ends with a blank cell repeated to the edge of the sheet, so blanks have to cost nothing.
    private void ReadCells(StoredSheet stored)
    {
        var column = 0L;
        foreach (var name in xml.Children())
        {
            if (name is not ("table-cell" or "covered-table-cell"))
            {
                continue;
            }

            var repeats = xml.Count("number-columns-repeated") ?? 1;
            var rowsSpanned = xml.Count("number-rows-spanned") ?? 1;
            var columnsSpanned = xml.Count("number-columns-spanned") ?? 1;
            var cell = OdsCell.Read(xml);
            if (!cell.IsBlank)
            {
                Limits.Columns.Check(column + repeats, source, row.Number);
                Limits.CellLength.Check(cell.Text!.Length, source, row.Number);

                // The copies of a long text take as much room as many cells.
                CountRepeated((repeats - 1L) * (1 + (cell.Text.Length / UsualTextLength)));
                for (var copy = (int)column; copy < column + repeats; copy++)
                {
                    row.Add(copy, cell);
                    stored.Span(row.Number, copy, rowsSpanned, columnsSpanned);
                }
            }

            column += repeats;
        }
    }

    private void CountRepeated(long cells)
    {
        repeatedCells += Math.Max(0, cells);
        Limits.RepeatedCells.Check(repeatedCells, source, row.Number);
    }
}
