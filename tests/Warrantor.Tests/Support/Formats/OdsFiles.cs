using System.Text;
using System.Xml;
using static Warrantor.Tests.Support.TableFormats;

namespace Warrantor.Tests.Support;

/// <summary>Writes ODS, with blanks repeated to the edges of each sheet as LibreOffice leaves them.</summary>
internal static class OdsFiles
{
    private const int Rows = 1 << 20;
    private const int Columns = 1 << 14;
    private const string Standard = "urn:oasis:names:tc:opendocument:xmlns";
    private const string MediaType = "application/vnd.oasis.opendocument.spreadsheet";

    public static byte[] Write(IReadOnlyList<SavedSheet> sheets) => Package(Each(sheets, SheetXml));

    /// <summary>A file around the XML of its tables.</summary>
    public static byte[] Package(string tables)
    {
        string[] prefixes = ["office", "table", "text", "style"];
        var content = $"""
            <office:document-content {Each(prefixes, prefix => $"xmlns:{prefix}='{Standard}:{prefix}:1.0' ")}
              xmlns:calcext='urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0'>
              <office:automatic-styles>
                <style:style style:name='hidden' style:family='table'>
                  <style:table-properties table:display='false'/>
                </style:style>
              </office:automatic-styles>
              <office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>
            </office:document-content>
            """;
        var manifest = $"""
            <manifest:manifest xmlns:manifest='{Standard}:manifest:1.0'>
              <manifest:file-entry manifest:full-path='/' manifest:media-type='{MediaType}'/>
              <manifest:file-entry manifest:full-path='content.xml' manifest:media-type='text/xml'/>
            </manifest:manifest>
            """;
        return Zip(
            ("mimetype", Utf8(MediaType)),
            ("content.xml", Utf8(content)),
            ("META-INF/manifest.xml", Utf8(manifest))
        );
    }

    private static string SheetXml(SavedSheet sheet)
    {
        var style = sheet.IsHidden ? " table:style-name='hidden'" : "";
        var xml = new StringBuilder($"<table:table table:name='{Escape(sheet.Name)}'{style}>");
        var last = 0;
        foreach (var row in sheet.Rows)
        {
            xml.Append(BlankRows(row.Number - last - 1)).Append(RowXml(sheet, row));
            last = row.Number;
        }

        return xml.Append(BlankRows(Rows - last)).Append("</table:table>").ToString();
    }

    private static string BlankRows(int count) =>
        count == 0 ? "" : $"<table:table-row table:number-rows-repeated='{count}'>{Blanks(Columns)}</table:table-row>";

    private static string Blanks(int count) =>
        count == 0 ? "" : $"<table:table-cell table:number-columns-repeated='{count}'/>";

    private static string RowXml(SavedSheet sheet, SavedRow row)
    {
        var xml = new StringBuilder(row.IsHidden ? "<table:table-row table:visibility='filter'>" : "<table:table-row>");
        var next = 0;
        foreach (var cell in row.Cells)
        {
            var merge = sheet.MergeAt(row, cell);
            var spans = $" table:number-rows-spanned='{merge.Rows}' table:number-columns-spanned='{merge.Columns}'";
            xml.Append(Blanks(cell.Column - next)).Append("<table:table-cell");
            xml.Append(merge.Rows * merge.Columns > 1 ? spans : "").Append(ValueXml(cell.Value));
            xml.Append("</table:table-cell>");
            next = cell.Column + 1;
        }

        return xml.Append(Blanks(Columns - next)).Append("</table:table-row>").ToString();
    }

    private static string ValueXml(object? value) =>
        value switch
        {
            string text => $" office:value-type='string'>{Each(text.Split('\n'), Paragraph)}",
            double number => $" office:value-type='float' office:value='{number}'>{Paragraph($"{number:0.##}")}",
            bool flag => $" office:value-type='boolean' office:boolean-value='{XmlConvert.ToString(flag)}'>",
            DateTime date => $" office:value-type='date' office:date-value='{date:s}'>",
            TimeSpan duration => $" office:value-type='time' office:time-value='{XmlConvert.ToString(duration)}'>",
            SavedError error => $" office:value-type='string' calcext:value-type='error'>{Paragraph(error.Text)}",
            SavedFormula formula => $" table:formula='of:=[.A1]'{ValueXml(formula.Result)}",
            _ => ">",
        };

    private static string Paragraph(string text) => $"<text:p>{Escape(text).Replace("  ", " <text:s/>")}</text:p>";
}
