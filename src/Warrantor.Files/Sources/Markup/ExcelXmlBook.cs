using System.Globalization;
using Warrantor.Files.Sources.Sheets;
using Warrantor.Files.Sources.Text;

namespace Warrantor.Files.Sources.Markup;

/// <summary>An Excel 2003 XML spreadsheet, which many systems export under the name .xls.</summary>
internal sealed class ExcelXmlBook(XmlScanner xml, string source, Reading reading)
{
    private readonly Dictionary<string, NumberFormat> formats = [];
    private readonly Dictionary<int, string> columnStyles = [];
    private readonly SheetRow row = new();
    private bool from1904;

    public static List<Grid> Read(TextFile text, Reading reading)
    {
        using var xml = new XmlScanner(text.Open(), text.Source);
        var sheets = new ExcelXmlBook(xml, text.Source, reading).ReadSheets();
        return Sheet.Grids(sheets.ConvertAll(sheet => sheet with { Warnings = text.Warnings }), text.Source, reading);
    }

    // A format is a code, or one of a few names.
    private static NumberFormat FormatOf(string code) =>
        code switch
        {
            "General Date" or "Long Date" or "Medium Date" or "Short Date" => new("yyyy-mm-dd"),
            "Long Time" or "Medium Time" or "Short Time" => new("h:mm:ss"),
            "Euro Currency" => new("€0.00"),
            "General Number" or "Currency" or "Fixed" or "Standard" or "Percent" => NumberFormat.General,
            "Scientific" or "Yes/No" or "True/False" or "On/Off" => NumberFormat.General,
            _ => new(code),
        };

    private List<Sheet> ReadSheets()
    {
        List<Sheet> sheets = [];
        var style = "";
        foreach (var name in xml.Descendants())
        {
            switch (name)
            {
                case "Date1904":
                    from1904 = true;
                    break;
                case "Style":
                    Limits.Styles.Check(formats.Count + 1, source);
                    style = xml.Attribute("ID") ?? "";
                    formats[style] = formats.GetValueOrDefault(xml.Attribute("Parent") ?? "", NumberFormat.General);
                    break;
                case "NumberFormat" when xml.Attribute("Format") is { } code:
                    formats[style] = FormatOf(code);
                    break;
                case "Worksheet":
                    Limits.Tables.Check(sheets.Count + 1, source);
                    sheets.Add(ReadSheet(sheets.Count + 1));
                    break;
            }
        }

        return sheets;
    }

    private Sheet ReadSheet(int position)
    {
        var sheetName = xml.Attribute("Name") ?? $"Sheet{position}";
        var stored = new StoredSheet(source, reading);
        var isHidden = false;
        foreach (var name in xml.Descendants())
        {
            if (name == "Table")
            {
                ReadTable(stored);
            }
            else if (name == "Visible")
            {
                isHidden = xml.Text() is "SheetHidden" or "SheetVeryHidden";
            }
        }

        return stored.Finish(sheetName, isHidden);
    }

    // Each row and column follows the last unless it has an Index, and Span is the number of further ones like it.
    private void ReadTable(StoredSheet stored)
    {
        var lastRow = 0L;
        var lastColumn = 0L;
        columnStyles.Clear();
        foreach (var name in xml.Children())
        {
            if (name == "Column")
            {
                var first = xml.Count("Index") ?? lastColumn + 1;
                lastColumn = first + (xml.Count("Span") ?? 0);
                KeepColumnStyle(first, lastColumn);
            }
            else if (name == "Row")
            {
                row.Begin(xml.Count("Index") ?? lastRow + 1, xml.Flag("Hidden"));
                lastRow = row.Number + (xml.Count("Span") ?? 0);
                ReadCells(stored, xml.Attribute("StyleID"));
                stored.Add(row);
            }
        }
    }

    private void KeepColumnStyle(long first, long last)
    {
        if (xml.Attribute("StyleID") is not { } style)
        {
            return;
        }

        for (var number = first; number <= Math.Min(last, Limits.Columns.Most); number++)
        {
            columnStyles[(int)number - 1] = style;
        }
    }

    private void ReadCells(StoredSheet stored, string? rowStyle)
    {
        var next = 0;
        foreach (var name in xml.Children())
        {
            if (name != "Cell")
            {
                continue;
            }

            var column = (xml.Count("Index") - 1) ?? next;
            var across = xml.Count("MergeAcross") ?? 0;
            var style = xml.Attribute("StyleID") ?? rowStyle ?? columnStyles.GetValueOrDefault(column, "");
            stored.Span(row.Number, column, 1 + (xml.Count("MergeDown") ?? 0), 1 + across);
            row.Add(column, ReadCell(formats.GetValueOrDefault(style, NumberFormat.General)));
            next = column + across + 1;
        }
    }

    private SheetCell ReadCell(NumberFormat format)
    {
        var formula = xml.Attribute("Formula");
        SheetCell? saved = null;
        foreach (var name in xml.Children())
        {
            if (name == "Data")
            {
                saved = ValueOf(xml.Attribute("Type"), xml.Text(), format);
            }
        }

        return saved ?? (formula is null ? default : SheetCell.Unsaved(formula));
    }

    private SheetCell? ValueOf(string? type, string text, NumberFormat format) =>
        type switch
        {
            "Error" => SheetCell.Error(text),
            "Number" or "DateTime" or "Boolean" when text.Length == 0 => null,
            "Boolean" => SheetCell.Boolean(XmlScanner.IsTrue(text.ToLowerInvariant())),
            "DateTime" => format.ShowIsoDate(text, from1904),
            "Number" when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                format.Show(number, from1904),
            _ => new SheetCell(text),
        };
}
