using SharpYaml;
using SharpYaml.Events;

namespace Warrantor.Files.Scenarios;

/// <summary>
/// Text in YAML 1.2 or JSON, adjusted for a parser of YAML 1.1. Every character keeps its position.
/// </summary>
internal sealed class YamlText(string text)
{
    // Well above the reader's own limit, whose message is the clearer.
    private const int DeepestParsed = 128;

    // These ended a line in YAML 1.1, and are now ordinary text. The parser sees a stand-in for each, from the code
    // points that Unicode keeps for a program's own use.
    private const string FormerBreaks = "\u0085\u2028\u2029";
    private const string StandIns = "\uFDD0\uFDD1\uFDD2";

    private readonly bool hasFormerBreaks = text.AsSpan().ContainsAny(FormerBreaks);

    public IParser Parse()
    {
        // JSON may be indented with tabs, which YAML forbids.
        var spaced = text.AsSpan().TrimStart().StartsWith('{') ? text.Replace('\t', ' ') : text;
        return Parser.CreateParser(new StringReader(Swap(spaced, FormerBreaks, StandIns)), DeepestParsed);
    }

    /// <summary>A parsed scalar, as it was written.</summary>
    public string ValueOf(Scalar scalar) => Swap(scalar.Value, StandIns, FormerBreaks);

    private string Swap(string words, string from, string to) =>
        hasFormerBreaks ? from.Zip(to).Aggregate(words, (each, pair) => each.Replace(pair.First, pair.Second)) : words;
}
