using System.Text;

namespace Warrantor.Studies;

/// <summary>
/// An embedded scenario. Its first comment says what it is, comments that start with "warrantor" say how to run it,
/// and it comes with every embedded data file that it names.
/// </summary>
internal sealed record Example(
    string Name,
    string Description,
    IReadOnlyList<string> Commands,
    IReadOnlyList<string> Files
)
{
    private const string Prefix = "examples/";

    public static IReadOnlyList<Example> All()
    {
        var files = typeof(Example)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .ToList();
        return
        [
            .. files
                .Where(file => file.EndsWith(".yaml", StringComparison.Ordinal))
                .Select(file => Describe(file, files))
                .OrderBy(example => example.Name, StringComparer.Ordinal),
        ];
    }

    public static bool Has(string file) => typeof(Example).Assembly.GetManifestResourceInfo(Prefix + file) is not null;

    public static byte[] Content(string file)
    {
        using var stream = typeof(Example).Assembly.GetManifestResourceStream(Prefix + file)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static Example Describe(string file, List<string> embedded)
    {
        var text = Encoding.UTF8.GetString(Content(file));
        var comments = text.Split('\n')
            .TakeWhile(line => line.StartsWith('#'))
            .Select(line => line[1..].Trim())
            .ToList();
        var words = text.Split([' ', '\n', ',', '[', ']', '}']);
        return new(
            Path.GetFileNameWithoutExtension(file),
            comments[0],
            comments.FindAll(line => line.StartsWith("warrantor ", StringComparison.Ordinal)),
            [file, .. embedded.Where(other => other != file && words.Contains(other)).Order(StringComparer.Ordinal)]
        );
    }
}
