using System.Text.RegularExpressions;

namespace Warrantor.Files.Scenarios;

/// <summary>Writes nodes as a person would: on one line where they fit, and quoted only where they must be.</summary>
internal static partial class YamlWriter
{
    private const int Width = 110;
    private const int Indent = 2;

    public static string Flow(Node node) =>
        node switch
        {
            MapNode map =>
                $"{{{string.Join(", ", map.Entries.Select(entry => $"{Word(entry.Key)}: {Flow(entry.Value)}"))}}}",
            ListNode list => $"[{string.Join(", ", list.Items.Select(Flow))}]",
            ScalarNode { IsNull: false } scalar => Word(scalar.Text),
            _ => "null",
        };

    /// <summary>An entry of a block whose keys start at a column, or an item if it has no key.</summary>
    public static string Block(string? key, Node value, int column)
    {
        var lead = key is null ? "-" : Word(key) + ":";
        var flow = Flow(value);
        var inside = column + Indent;
        List<string> lines = value switch
        {
            _ when flow.Length + column <= Width => [],
            MapNode map => [.. map.Entries.Select(entry => Block(entry.Key, entry.Value, inside))],
            ListNode list when list.Items.Any(item => item is not ScalarNode) =>
            [
                .. list.Items.Select(item => Block(null, item, inside)),
            ],
            _ => [],
        };
        var newLine = "\n" + new string(' ', inside);
        return lines.Count == 0 ? $"{lead} {flow}" : lead + (key is null ? " " : newLine) + string.Join(newLine, lines);
    }

    public static string Word(string text) =>
        Plain().IsMatch(text) && !text.Equals("null", StringComparison.OrdinalIgnoreCase)
            ? text
            : $"\"{Special().Replace(text, Escaped)}\"";

    private static string Escaped(Match special) =>
        special.Value is "\"" or "\\" ? "\\" + special.Value : $"\\u{(int)special.Value[0]:X4}";

    [GeneratedRegex(@"\A-?[\p{L}\d._+]([\p{L}\d._+/=% -]*[\p{L}\d._+])?\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"[""\\\p{Cc}\u2028\u2029\uFEFF\uFFFE\uFFFF]")]
    private static partial Regex Special();
}
