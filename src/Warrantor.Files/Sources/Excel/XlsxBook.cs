using System.Xml;
using Warrantor.Files.Sources.Markup;
using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Excel;

/// <summary>
/// An XLSX workbook, Transitional or Strict. ExcelDataReader gives errors and unsaved formulas as blanks, and makes
/// every row as wide as the widest; ClosedXML holds the whole sheet in memory.
/// </summary>
internal static class XlsxBook
{
    public static List<Grid> Read(ExcelPackage package, Reading reading)
    {
        var tables = new BookTables(package.Source, package.LacksStyles);
        List<ListedSheet> listed = [];
        var recalculatesOnLoad = false;
        using var xml = package.OpenXml(package.Workbook);
        foreach (var name in xml.Descendants())
        {
            switch (name)
            {
                case "workbookPr":
                    tables.From1904 |= xml.Flag("date1904");
                    break;
                case "calcPr":
                    recalculatesOnLoad = xml.Flag("fullCalcOnLoad");
                    break;
                case "sheet" when package.Worksheet(xml.Attribute("id")) is { } part:
                    Limits.Tables.Check(listed.Count + 1, package.Source);
                    var isHidden = xml.Plain("state") is "hidden" or "veryHidden";
                    listed.Add(new ListedSheet(Unescape(xml.Plain("name") ?? ""), isHidden, part));
                    break;
            }
        }

        ReadStyles(package, tables);
        ReadStrings(package, tables);
        return Sheet.Grids(listed.ConvertAll(SheetOf), package.Source, reading);

        Sheet SheetOf(ListedSheet entry)
        {
            var sheet = new XlsxSheet(package, entry.Part, tables, recalculatesOnLoad);
            return new Sheet(entry.Name, entry.IsHidden, sheet.Rows, sheet.Merges);
        }
    }

    /// <summary>The text of a shared or inline string: its runs, without the guides to their pronunciation.</summary>
    public static string ReadString(XmlScanner xml)
    {
        var text = "";
        foreach (var name in xml.Descendants())
        {
            if (name == "rPh")
            {
                xml.SkipInside();
            }
            else if (name == "t" && text.Length <= Cell.Longest)
            {
                text += xml.Text();
            }
        }

        return Unescape(text);
    }

    /// <summary>Characters that XML cannot hold are written like _x000D_.</summary>
    public static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text;

    private static void ReadStyles(ExcelPackage package, BookTables tables)
    {
        if (package.Styles is null)
        {
            return;
        }

        using var xml = package.OpenXml(package.Styles);
        foreach (var name in xml.Descendants())
        {
            switch (name)
            {
                // Named styles and conditional formats have elements of the same names as those of cells.
                case "cellStyleXfs" or "dxfs" or "extLst":
                    xml.SkipInside();
                    break;
                case "numFmt":
                    tables.AddFormat(FormatId(xml), xml.Plain("formatCode") ?? "");
                    break;
                case "xf":
                    tables.AddStyle(FormatId(xml));
                    break;
            }
        }

        static int FormatId(XmlScanner xml) => int.TryParse(xml.Plain("numFmtId"), out var id) ? id : 0;
    }

    private static void ReadStrings(ExcelPackage package, BookTables tables)
    {
        if (package.SharedStrings is null)
        {
            return;
        }

        using var xml = package.OpenXml(package.SharedStrings);
        foreach (var name in xml.Descendants())
        {
            if (name == "si")
            {
                tables.AddString(ReadString(xml));
            }
        }
    }

    private sealed record ListedSheet(string Name, bool IsHidden, string Part);
}
