using Warrantor.Files;
using Warrantor.Reports.Rendering;

namespace Warrantor.Studies;

/// <summary>The kinds of file that an answer can be written as, by extension.</summary>
internal static class OutputFormats
{
    private static readonly Dictionary<string, Action<Answer, Stream>> Writers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".html"] = (answer, stream) => HtmlReport.Write(answer.Document(), stream),
        [".xlsx"] = (answer, stream) => XlsxReport.Write(answer.Document(), stream),
        [".csv"] = (answer, stream) => CsvReport.Write(answer.Document(), stream),
        [".json"] = Json,
    };

    public static string Extensions => string.Join(", ", Writers.Keys);

    public static void Json(Answer answer, Stream stream) =>
        ResultJson.Write(
            stream,
            answer.Result,
            ("comparison", answer.Comparison),
            ("sensitivity", answer.Sensitivity),
            ("uncertainty", answer.Uncertainty),
            ("currency", answer.Currency)
        );

    public static Action<Answer, Stream> For(string path, params IEnumerable<string> otherExtensions) =>
        Writers.GetValueOrDefault(Path.GetExtension(path))
        ?? throw new BadInputException(
            new Place($"--out {path}"),
            $"the name must end in one of: {string.Join(", ", Writers.Keys.Union(otherExtensions))}"
        );
}
