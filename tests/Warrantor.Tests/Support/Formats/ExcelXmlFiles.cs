using static Warrantor.Tests.Support.TableFormats;

namespace Warrantor.Tests.Support;

/// <summary>Writes Excel 2003 XML.</summary>
internal static class ExcelXmlFiles
{
    private const string Office = "urn:schemas-microsoft-com:office";

    public static byte[] Write(IReadOnlyList<SavedSheet> sheets) =>
        Utf8(
            $"""
            <?xml version="1.0"?>
            <?mso-application progid="Excel.Sheet"?>
            <Workbook xmlns="{Office}:spreadsheet" xmlns:ss="{Office}:spreadsheet">
              <Styles>
                <Style ss:ID="s0"/>
                <Style ss:ID="s1"><NumberFormat ss:Format="Short Date"/></Style>
                <Style ss:ID="s2"><NumberFormat ss:Format="[h]:mm:ss"/></Style>
              </Styles>
              {Each(sheets, SheetXml)}
            </Workbook>
            """
        );

    private static string SheetXml(SavedSheet sheet)
    {
        const string Hidden =
            $"<WorksheetOptions xmlns='{Office}:excel'><Visible>SheetHidden</Visible></WorksheetOptions>";
        var table = $"<Table>{Each(sheet.Rows, row => RowXml(sheet, row))}</Table>";
        return $"<Worksheet ss:Name='{Escape(sheet.Name)}'>{table}{(sheet.IsHidden ? Hidden : "")}</Worksheet>";
    }

    private static string RowXml(SavedSheet sheet, SavedRow row)
    {
        var cells = Each(row.Cells, cell => CellXml(cell, sheet.MergeAt(row, cell)));
        return $"<Row ss:Index='{row.Number}' ss:Hidden='{(row.IsHidden ? 1 : 0)}'>{cells}</Row>\n";
    }

    private static string CellXml(SavedCell cell, SavedMerge merge)
    {
        var spans = $" ss:MergeDown='{merge.Rows - 1}' ss:MergeAcross='{merge.Columns - 1}'";
        var start = $"<Cell ss:Index='{cell.Column + 1}' ss:StyleID='s{cell.Style}'";
        return $"{start}{(merge.Rows * merge.Columns > 1 ? spans : "")}{ValueXml(cell.Value)}</Cell>";
    }

    private static string ValueXml(object? value) =>
        value switch
        {
            string text => Data("String", Escape(text)),
            double number => Data("Number", $"{number}"),
            bool flag => Data("Boolean", flag ? "1" : "0"),
            DateTime date => Data("DateTime", $"{date:s}.000"),
            TimeSpan duration => ValueXml(new DateTime(1899, 12, duration.TotalDays < 60 ? 31 : 30) + duration),
            SavedError error => Data("Error", error.Text),
            SavedFormula formula => $" ss:Formula='=R1C1'{ValueXml(formula.Result)}",
            _ => ">",
        };

    private static string Data(string type, string text) => $"><Data ss:Type='{type}'>{text}</Data>";
}
