using static Warrantor.Tests.Support.TableFormats;

namespace Warrantor.Tests.Support;

/// <summary>
/// Writes XLSX: Transitional with shared strings and serials, or Strict with inline strings and ISO dates.
/// </summary>
internal sealed class XlsxFiles(bool isStrict, bool from1904)
{
    public const string TransitionalRelations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly Dictionary<string, int> strings = [];

    private string Main =>
        isStrict
            ? "xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'"
            : "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";

    private string Relations =>
        isStrict ? "http://purl.oclc.org/ooxml/officeDocument/relationships" : TransitionalRelations;

    public static byte[] Write(IReadOnlyList<SavedSheet> sheets, bool isStrict, bool from1904) =>
        new XlsxFiles(isStrict, from1904).Package(sheets);

    /// <summary>The parts that say where the others are. Sheet i has the id ri.</summary>
    public static IEnumerable<(string, byte[])> Lists(int sheets, string extension, string relations, string mainType)
    {
        const string Packaging = "http://schemas.openxmlformats.org/package/2006";
        var types =
            "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
            + $"<Default Extension='{extension}' ContentType='{mainType}'/>";
        var parts =
            Each(Enumerable.Range(0, sheets), index => Link($"r{index}", "worksheet", $"worksheets/sheet{index + 1}"))
            + Link("styles", "styles", "styles")
            + Link("strings", "sharedStrings", "sharedStrings");
        yield return ("[Content_Types].xml", Utf8($"<Types xmlns='{Packaging}/content-types'>{types}</Types>"));
        yield return ("_rels/.rels", List(Link("book", "officeDocument", "xl/workbook")));
        yield return ($"xl/_rels/workbook.{extension}.rels", List(parts));

        string Link(string id, string kind, string target) =>
            $"<Relationship Id='{id}' Type='{relations}/{kind}' Target='{target}.{extension}'/>";

        static byte[] List(string links) =>
            Utf8($"<Relationships xmlns='{Packaging}/relationships'>{links}</Relationships>");
    }

    private static string Reference(int row, int column) => $"{Letters(column)}{row}";

    private static string Letters(int column) =>
        column < 0 ? "" : $"{Letters((column / 26) - 1)}{(char)('A' + (column % 26))}";

    private static string MergeXml(SavedMerge merge)
    {
        var last = Reference(merge.Row + merge.Rows - 1, merge.Column + merge.Columns - 1);
        return $"<mergeCell ref='{Reference(merge.Row, merge.Column)}:{last}'/>";
    }

    private static string SheetEntry((int Index, SavedSheet Item) sheet) =>
        $"<sheet name='{Escape(sheet.Item.Name)}' sheetId='{sheet.Index + 1}' r:id='r{sheet.Index}' "
        + $"state='{(sheet.Item.IsHidden ? "hidden" : "visible")}'/>";

    private byte[] Package(IReadOnlyList<SavedSheet> sheets)
    {
        const string MainType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml";
        var sheetParts = sheets
            .Select((sheet, index) => ($"xl/worksheets/sheet{index + 1}.xml", Sheet(sheet)))
            .ToList();
        var settings = from1904 ? $"<workbookPr date1904='{(isStrict ? "true" : "1")}'/>" : "";
        var book = $"{settings}<sheets>{Each(sheets.Index(), SheetEntry)}</sheets>";
        var styles = Each(SavedCell.StyleFormats, id => $"<xf numFmtId='{id}' applyNumberFormat='1'/>");
        var shared = Each(strings.Keys, text => $"<si><t xml:space='preserve'>{Escape(text)}</t></si>");
        return Zip([
            .. Lists(sheets.Count, "xml", Relations, MainType),
            ("xl/workbook.xml", Utf8($"<workbook {Main} xmlns:r='{Relations}'>{book}</workbook>")),
            ("xl/styles.xml", Utf8($"<styleSheet {Main}><cellXfs>{styles}</cellXfs></styleSheet>")),
            ("xl/sharedStrings.xml", Utf8($"<sst {Main}>{shared}</sst>")),
            .. sheetParts,
        ]);
    }

    private byte[] Sheet(SavedSheet sheet)
    {
        var merges = sheet.Merges.Count == 0 ? "" : $"<mergeCells>{Each(sheet.Merges, MergeXml)}</mergeCells>";
        return Utf8($"<worksheet {Main}><sheetData>{Each(sheet.Rows, RowXml)}</sheetData>{merges}</worksheet>");
    }

    private string RowXml(SavedRow row)
    {
        var cells = Each(row.Cells, cell => $"<c r='{Reference(row.Number, cell.Column)}'{ValueXml(cell)}</c>");
        return $"<row r='{row.Number}'{(row.IsHidden ? " hidden='1'" : "")}>{cells}</row>";
    }

    private string ValueXml(SavedCell cell) =>
        cell.Value switch
        {
            string text when isStrict => $" t='inlineStr'><is><t xml:space='preserve'>{Escape(text)}</t></is>",
            string text => $" t='s'><v>{IndexOf(text)}</v>",
            bool flag => $" t='b'><v>{(flag ? 1 : 0)}</v>",
            SavedError error => $" t='e'><v>{error.Text}</v>",
            SavedFormula { Result: string text } => $" t='str'><f>A1</f><v>{Escape(text)}</v>",
            SavedFormula { Result: SavedError error } => $" t='e'><f>A1</f><v>{error.Text}</v>",
            SavedFormula formula => $"><f>A1</f><v>{formula.Result}</v>",
            DateTime date when isStrict => $" s='{cell.Style}' t='d'><v>{date:s}</v>",
            _ => $" s='{cell.Style}'><v>{cell.Serial(from1904)}</v>",
        };

    private int IndexOf(string text)
    {
        strings.TryAdd(text, strings.Count);
        return strings[text];
    }
}
