using System.Text;
using Warrantor.Reports.Rendering;

namespace Warrantor.Cli.Workbench;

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

    public static Reply Page(string name) =>
        name == "report.css"
            ? new(TypeOf(name), Encoding.UTF8.GetBytes(HtmlReport.Styles))
            : Embedded("page/" + (name is "" ? "index.html" : name));

    public static Reply ExampleFile(string name) => Embedded("examples/" + name);

    public static RefusedException NotFound() => new(404, "The workbench has nothing at this address for this method.");

    private static Reply Embedded(string name)
    {
        using var content = typeof(Assets).Assembly.GetManifestResourceStream(name) ?? throw NotFound();
        return new(TypeOf(name), Exchange.Written(content.CopyTo));
    }
}
