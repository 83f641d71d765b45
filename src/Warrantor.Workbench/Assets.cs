using System.Text;
using Warrantor.Reports.Rendering;
using Warrantor.Studies;

namespace Warrantor.Workbench;

/// <summary>The files embedded in the tool. Nothing is served from disk.</summary>
internal static class Assets
{
    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
        [".csv"] = "text/csv; charset=utf-8",
        [".json"] = "application/json",
        [".xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    };

    public static string TypeOf(string name) =>
        Types.GetValueOrDefault(Path.GetExtension(name), "application/octet-stream");

    public static Reply Page(string path) =>
        path switch
        {
            "report.css" => new(TypeOf(path), Encoding.UTF8.GetBytes(HtmlReport.Styles)),
            "charts.js" => new(TypeOf(path), Encoding.UTF8.GetBytes(HtmlReport.Script)),
            "" => Page("index.html"),
            _ => Embedded(path),
        };

    public static Reply ExampleFile(string name) =>
        Example.Has(name) ? new(TypeOf(name), Example.Content(name)) : throw NotFound();

    public static RefusedException NotFound() => new(404, "The workbench has nothing at this address for this method.");

    // A build on Windows names a resource's folders with backslashes.
    private static Reply Embedded(string path)
    {
        var assembly = typeof(Assets).Assembly;
        var name = Array.Find(assembly.GetManifestResourceNames(), each => each.Replace('\\', '/') == $"page/{path}");
        using var content = assembly.GetManifestResourceStream(name ?? throw NotFound())!;
        return new(TypeOf(path), Exchange.Written(content.CopyTo));
    }
}
