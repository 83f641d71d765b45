using SharpYaml;
using SharpYaml.Events;

namespace Warrantor.Workbench.Yaml;

/// <summary>
/// An entry or item, from its key or dash to its value's end or, in a block, to the end of that line.
/// </summary>
internal sealed record Part(int Start, int End, Scalar? Key, Outline Value);

/// <summary>Where a value and its parts lie in the text.</summary>
internal sealed record Outline(ParsingEvent Event, int End, IReadOnlyList<Part> Parts)
{
    public int Start => Event.Start.Index;

    public bool IsBlock => Event is MappingStart { Style: YamlStyle.Block } or SequenceStart { Style: YamlStyle.Block };

    /// <summary>The outline of text that is known to be a block of keys.</summary>
    public static Outline Of(string text)
    {
        var parser = Parser.CreateParser(new StringReader(text), 128);
        while (parser.Current is not NodeEvent)
        {
            parser.MoveNext();
        }

        return Read(parser, text);
    }

    private static Outline Read(IParser parser, string text)
    {
        var parts = new List<Part>();
        var outline = new Outline(parser.Current!, parser.Current!.End.Index, parts);
        if (outline.Event is not (MappingStart or SequenceStart))
        {
            return outline;
        }

        while (parser.MoveNext() && parser.Current is not (MappingEnd or SequenceEnd))
        {
            var key = outline.Event is MappingStart ? Read(parser, text) : null;
            if (key is not null)
            {
                parser.MoveNext();
            }

            var value = Read(parser, text);
            var start = key?.Start ?? (outline.IsBlock ? text.LastIndexOf('-', value.Start - 1) : value.Start);
            var lineEnd = text.IndexOf('\n', value.End) is >= 0 and var found ? found : text.Length;
            parts.Add(new(start, outline.IsBlock ? lineEnd : value.End, key?.Event as Scalar, value));
        }

        return outline with
        {
            End = outline.IsBlock ? parts[^1].End : text.IndexOfAny([']', '}'], parser.Current!.Start.Index) + 1,
        };
    }
}
