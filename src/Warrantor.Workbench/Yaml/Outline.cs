using SharpYaml;
using SharpYaml.Events;
using Warrantor.Files.Scenarios;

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
        var parser = new YamlText(text).Parse();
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
            parts.Add(ReadPart(outline, parser, text));
        }

        // The parser ends a block only where the next thing starts, which is after any comments between them.
        var end = outline.IsBlock ? parts[^1].End : text.IndexOfAny([']', '}'], parser.Current!.Start.Index) + 1;
        return outline with { End = end };
    }

    private static Part ReadPart(Outline parent, IParser parser, string text)
    {
        Outline? key = null;
        if (parent.Event is MappingStart)
        {
            key = Read(parser, text);
            parser.MoveNext();
        }

        var value = Read(parser, text);
        var start = key?.Start ?? (parent.IsBlock ? text.LastIndexOf('-', value.Start - 1) : value.Start);
        var end = parent.IsBlock ? EndOfLine(text, value.End) : value.End;
        return new Part(start, end, key?.Event as Scalar, value);
    }

    private static int EndOfLine(string text, int from)
    {
        var lineBreak = text.IndexOf('\n', from);
        return lineBreak < 0 ? text.Length : lineBreak;
    }
}
