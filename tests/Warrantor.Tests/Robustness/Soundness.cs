using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Warrantor.Tests.Sources;

namespace Warrantor.Tests.Robustness;

/// <summary>What must hold of any output. Each check gives its first fault, or null.</summary>
internal static partial class Soundness
{
    private const int LettersOfContext = 80;

    public static string? NonNumber(string where, string text)
    {
        if (NonNumberWord().Match(text) is not { Success: true } found)
        {
            return null;
        }

        var context = text[Math.Max(0, found.Index - LettersOfContext)..(found.Index + found.Length)];
        return $"{where} has {context.ReplaceLineEndings(" ")}";
    }

    /// <summary>An interval that is upside down, or a probability outside 0 to 1.</summary>
    public static string? Impossible(string json) => Impossible(JsonNode.Parse(json)).FirstOrDefault();

    public static string? MalformedPart(byte[] workbook)
    {
        foreach (var (name, bytes) in Workbooks.Parts(workbook))
        {
            try
            {
                XDocument.Load(new MemoryStream(bytes));
            }
            catch (XmlException error)
            {
                return $"{name} of the workbook is malformed: {error.Message}";
            }
        }

        return null;
    }

    private static IEnumerable<string> Impossible(JsonNode? node) =>
        node switch
        {
            JsonArray items => items.SelectMany(Impossible),
            JsonObject keys when Number(keys["lower"]) > Number(keys["upper"]) =>
            [
                $"{keys.GetPath()} runs from {keys["lower"]} down to {keys["upper"]}",
            ],
            JsonObject keys => keys.SelectMany(key => Impossible(key.Value)),
            JsonValue when Number(node) is < 0 or > 1 && ProbabilityKey().IsMatch(node.GetPath()) =>
            [
                $"{node.GetPath()} is {node}",
            ],
            _ => [],
        };

    private static double? Number(JsonNode? node) =>
        node is JsonValue value && value.TryGetValue<double>(out var number) ? number : null;

    [GeneratedRegex(@"\bNaN\b|Infinity|∞")]
    private static partial Regex NonNumberWord();

    [GeneratedRegex("(probability|reliability|uptake|share|weight|p_value)$")]
    private static partial Regex ProbabilityKey();
}
