using System.Text.RegularExpressions;
using SharpYaml;
using SharpYaml.Events;

namespace Warrantor.Files.Scenarios;

/// <summary>Reads YAML or JSON into nodes, within limits that aliases cannot get round.</summary>
internal sealed partial class YamlReader
{
    private const int MostLevels = 64;
    private const int MostNodes = 1_000_000;

    private readonly YamlText source;
    private readonly IParser parser;
    private readonly Func<int, Place> placeOfLine;
    private readonly List<Diagnostic> problems;
    private readonly Dictionary<string, Anchored> anchors = [];

    // Both count as if every alias were written out.
    private int nodes;
    private int deepest;

    private YamlReader(string text, Func<int, Place> placeOfLine, List<Diagnostic> problems)
    {
        this.placeOfLine = placeOfLine;
        this.problems = problems;
        source = new YamlText(text);
        parser = source.Parse();
    }

    private Place Here => placeOfLine((parser.Current?.Start.Line ?? 0) + 1);

    /// <summary>
    /// Throws if the text cannot be parsed. Faults that leave the rest readable go into <paramref name="problems"/>.
    /// </summary>
    public static Node Read(string text, Func<int, Place> placeOfLine, List<Diagnostic> problems)
    {
        var reader = new YamlReader(text, placeOfLine, problems);
        try
        {
            return reader.Document();
        }
        catch (YamlException error)
        {
            throw SyntaxError(error, text, placeOfLine);
        }
        catch (Exception error)
            when (error is ArgumentException or InvalidOperationException or FormatException or OverflowException)
        {
            const string Fault =
                "this is not valid YAML or JSON. Check the tags, anchors and escapes here and just below";
            throw new BadInputException(reader.Here, Fault);
        }
    }

    private static BadInputException SyntaxError(YamlException error, string text, Func<int, Place> placeOfLine)
    {
        // An error at the very end is about something that was opened earlier and never closed.
        var lines = text.TrimEnd().Split('\n');
        var line = Math.Clamp(error.Start.Line + 1, 1, lines.Length);
        var cause = Position().Replace(error.Message, "").TrimEnd('.');
        var advice = lines[line - 1].Contains('\t', StringComparison.Ordinal)
            ? "Indent with spaces, not tabs"
            : "Check the indentation, quotes, colons and brackets here and just above";
        return new(placeOfLine(line), $"this is not valid YAML or JSON ({cause}). {advice}");
    }

    [GeneratedRegex(@"^.*\(Lin: .*?\): ")]
    private static partial Regex Position();

    // What << brings into a block: the entries of one other block, or of a list of them.
    private static IEnumerable<Entry> MergedFrom(Node value, Place place)
    {
        var blocks = (value as ListNode)?.Items ?? [value];
        return blocks.All(block => block is MapNode)
            ? blocks.Cast<MapNode>().SelectMany(block => block.Entries)
            : throw new BadInputException(place, "<< merges blocks of keys only; give it an alias of one");
    }

    private Node Document()
    {
        Node? root = null;
        while (parser.MoveNext())
        {
            if (parser.Current is not (NodeEvent or AnchorAlias))
            {
                continue;
            }

            var node = Value(level: 1);
            if (root is not null && node is not ScalarNode { IsNull: true })
            {
                throw new BadInputException(
                    node.Place,
                    "a second document starts here; keep one scenario in each file"
                );
            }

            root ??= node;
        }

        return root ?? new ScalarNode(placeOfLine(1), "");
    }

    private Node Value(int level)
    {
        var place = Here;
        var start = parser.Current;
        if (start is AnchorAlias alias)
        {
            return Aliased(alias.Value, level, place);
        }

        // The depth is measured afresh within this value, in case an anchor needs its height.
        var nodesBefore = nodes;
        var deepestBefore = deepest;
        deepest = 0;
        Count(1, start is Scalar ? level - 1 : level, place);
        Node node = start switch
        {
            Scalar scalar => new ScalarNode(place, source.ValueOf(scalar), quoted: scalar.Style != ScalarStyle.Plain),
            SequenceStart => List(place, level),
            _ => Map(place, level),
        };
        if (start is NodeEvent { Anchor: { Length: > 0 } anchor })
        {
            anchors[anchor] = new Anchored(node, Size: nodes - nodesBefore, Height: deepest - (level - 1));
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private Node Aliased(string name, int level, Place place)
    {
        if (!anchors.TryGetValue(name, out var anchored))
        {
            var fault =
                $"the alias {Spelling.Quote("*" + name)} has no finished anchor above it; "
                + "mark the value to reuse with & and that name";
            throw new BadInputException(place, fault);
        }

        Count(anchored.Size, level - 1 + anchored.Height, place);
        return anchored.Node;
    }

    private ListNode List(Place place, int level)
    {
        var items = new List<Node>();
        while (parser.MoveNext() && parser.Current is not SequenceEnd)
        {
            items.Add(Value(level + 1));
        }

        return new(place, items);
    }

    private MapNode Map(Place place, int level)
    {
        var entries = new Dictionary<string, Entry>();
        var merged = new List<Entry>();
        while (parser.MoveNext() && parser.Current is not MappingEnd)
        {
            var keyPlace = Here;
            if (Value(level + 1) is not ScalarNode key)
            {
                throw new BadInputException(keyPlace, "a key must be a plain name, not a list or a block");
            }

            parser.MoveNext();
            var value = Value(level + 1);
            if (key is { Text: "<<", IsQuoted: false })
            {
                merged.AddRange(MergedFrom(value, keyPlace));
            }
            else if (!entries.TryAdd(key.Text, new Entry(key.Text, keyPlace, value)))
            {
                ReportDuplicate(entries[key.Text], keyPlace);
            }
        }

        // A block's own keys come before merged ones, wherever they stand.
        merged.ForEach(entry => entries.TryAdd(entry.Key, entry));
        return new(place, [.. entries.Values]);
    }

    private void ReportDuplicate(Entry first, Place place)
    {
        var fault = $"the key {Spelling.Quote(first.Key)} is a duplicate of the one on line {first.Place.Line}";
        problems.Add(new Diagnostic(place, $"{fault}; keep one of them"));
    }

    private void Count(int size, int level, Place place)
    {
        nodes += size;
        deepest = Math.Max(deepest, level);
        if (nodes > MostNodes)
        {
            const string Limit = "a million nodes once its aliases are expanded";
            throw new BadInputException(place, $"the scenario passes the limit of {Limit}; make it smaller");
        }

        if (level > MostLevels)
        {
            var limit = $"{MostLevels} levels of nesting";
            throw new BadInputException(place, $"the scenario passes the limit of {limit}; flatten it");
        }
    }

    /// <param name="Node">The value that an anchor marks.</param>
    /// <param name="Size">The nodes in it.</param>
    /// <param name="Height">The levels of nesting in it.</param>
    private sealed record Anchored(Node Node, int Size, int Height);
}
