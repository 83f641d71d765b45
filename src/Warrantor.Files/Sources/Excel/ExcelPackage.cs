using Warrantor.Files.Sources.Markup;
using Warrantor.Files.Sources.Packing;

namespace Warrantor.Files.Sources.Excel;

/// <summary>
/// Finds the parts of an XLSX or XLSB file, which refer to each other through lists of relationships.
/// </summary>
internal sealed class ExcelPackage
{
    private const string RootList = "_rels/.rels";

    private readonly ZipParts zip;
    private readonly List<Relationship> related;

    private ExcelPackage(ZipParts zip, string workbook)
    {
        this.zip = zip;
        Workbook = workbook;
        var folder = workbook[..(workbook.LastIndexOf('/') + 1)];
        related = ReadList(zip, $"{folder}_rels/{workbook[folder.Length..]}.rels", folder);
        SharedStrings = PartOfKind("sharedStrings", folder);
        Styles = PartOfKind("styles", folder);
    }

    public string Source => zip.Source;

    public string Workbook { get; }

    public string? SharedStrings { get; }

    public string? Styles { get; }

    /// <summary>Whether the workbook lists styles that are not there.</summary>
    public bool LacksStyles => Styles is null && related.Exists(part => part.Kind == "styles");

    public bool IsBinary => Workbook.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if the zip is no Excel workbook.</summary>
    public static ExcelPackage? Find(ZipParts zip)
    {
        string[] usual = ["xl/workbook.xml", "xl/workbook.bin"];
        var workbook = usual.FirstOrDefault(zip.Has);
        if (workbook is null && zip.Has(RootList))
        {
            var main = ReadList(zip, RootList, "").Find(part => part.Kind == "officeDocument")?.Target;
            workbook = main?.Contains("workbook", StringComparison.OrdinalIgnoreCase) == true ? main : null;
        }

        return workbook is null ? null : new ExcelPackage(zip, workbook);
    }

    /// <summary>The part that holds a sheet's cells; null for a chart or a macro, which has none.</summary>
    public string? Worksheet(string? id)
    {
        var part = related.Find(part => part.Id == id) ?? throw new InvalidDataException("A sheet has no part.");
        return part.Kind == "worksheet" ? part.Target : null;
    }

    public Stream Open(string part) => zip.Open(part);

    public XmlScanner OpenXml(string part) => new(zip.Open(part), Source);

    private static List<Relationship> ReadList(ZipParts zip, string name, string folder)
    {
        List<Relationship> list = [];
        using var xml = new XmlScanner(zip.Open(name), zip.Source);
        foreach (var element in xml.Descendants())
        {
            if (element == "Relationship")
            {
                Limits.ZipEntries.Check(list.Count + 1, zip.Source);
                var kind = xml.Plain("Type")?.Split('/')[^1];
                list.Add(new Relationship(xml.Plain("Id"), kind, Resolve(folder, xml.Plain("Target") ?? "")));
            }
        }

        return list;
    }

    private static string Resolve(string folder, string target)
    {
        var path = Uri.UnescapeDataString(target).Replace('\\', '/');
        List<string> steps = [];
        foreach (var step in (path.StartsWith('/') ? path : folder + path).Split('/'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    // Some exporters leave a part out of the list, and others list one that they never wrote.
    private string? PartOfKind(string kind, string folder)
    {
        var name = related.Find(part => part.Kind == kind)?.Target ?? $"{folder}{kind}{Path.GetExtension(Workbook)}";
        return zip.Has(name) ? name : null;
    }

    private sealed record Relationship(string? Id, string? Kind, string Target);
}
