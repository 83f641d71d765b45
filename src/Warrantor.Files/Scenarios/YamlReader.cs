using System.Text.RegularExpressions;
using SharpYaml;
using SharpYaml.Events;

namespace Warrantor.Files.Scenarios;

/// <summary>Reads YAML or JSON into nodes, within limits that aliases cannot get round.</summary>
internal sealed partial class YamlReader
{
    private const int MostLevels = 64;
    private const int MostNodes = 1_000_000;

    private readonly IParser parser;
    private readonly Func<int, Place> placeOfLine;
    private readonly Dictionary<string, (Node Node, int Size, int Height)> anchors = [];
    private readonly List<Diagnostic> problems;
    private int nodes,
        deepest;

    private YamlReader(string text, Func<int, Place> placeOfLine, List<Diagnostic> problems)
    {
        (this.placeOfLine, this.problems) = (placeOfLine, problems);
        parser = Parser.CreateParser(new StringReader(text), 2 * MostLevels);
    }

    private Place Here => placeOfLine((parser.Current?.Start.Line ?? 0) + 1);

    /// <summary>Throws if the text cannot be parsed; faults that leave the rest readable go into <paramref name="problems"/>.</summary>
    public static Node Read(string text, Func<int, Place> placeOfLine, List<Diagnostic> problems)
    {
        // JSON may be indented with tabs, which YAML forbids.
        var reader = new YamlReader(
            text.AsSpan().TrimStart().StartsWith('{') ? text.Replace('\t', ' ') : text,
            placeOfLine,
            problems
        );
        try
        {
            return reader.Document();
        }
        catch (YamlException error)
        {
            // An error at the very end is about something that was opened earlier and never closed.
            var line = Math.Min(error.Start.Line + 1, text.AsSpan().TrimEnd().Count('\n') + 1);
            var hint =
                text.Split('\n').ElementAtOrDefault(line - 1)?.Contains('\t', StringComparison.Ordinal) == true
                    ? "Indent with spaces, not tabs"
                    : "Check the indentation, quotes, colons and brackets here and just above";
            throw new BadInputException(
                placeOfLine(line),
                $"this is not valid YAML or JSON ({Position().Replace(error.Message, "").TrimEnd('.')}). {hint}"
            );
        }
        catch (Exception error)
            when (error is ArgumentException or InvalidOperationException or FormatException or OverflowException)
        {
            throw new BadInputException(
                reader.Here,
                "this is not valid YAML or JSON. Check the tags, anchors and escapes here and just below"
            );
        }
    }

    [GeneratedRegex(@"^.*\(Lin: .*?\): ")]
    private static partial Regex Position();

    private Node Document()
    {
        Node? root = null;
        while (parser.MoveNext())
        {
            if (parser.Current is NodeEvent or AnchorAlias)
            {
                var node = Value(1);
                if (root is not null && node is not ScalarNode { IsNull: true })
                {
                    throw new BadInputException(
                        node.Place,
                        "a second document starts here; keep one scenario in each file"
                    );
                }

                root ??= node;
            }
        }

        return root ?? new ScalarNode(placeOfLine(1), "");
    }

    private Node Value(int level)
    {
        var (place, start, before, outerDeepest) = (Here, parser.Current, nodes, deepest);
        if (start is AnchorAlias alias)
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
            {
                throw new BadInputException(
                    place,
                    $"the alias {Spelling.Quote("*" + alias.Value)} has no finished anchor above it; mark the value to reuse with & and that name"
                );
            }

            Count(anchored.Size, level - 1 + anchored.Height, place);
            return anchored.Node;
        }

        deepest = 0;
        Count(1, start is Scalar ? level - 1 : level, place);
        Node node = start switch
        {
            Scalar scalar => new ScalarNode(place, scalar.Value, scalar.Style != ScalarStyle.Plain),
            SequenceStart => List(place, level),
            _ => Map(place, level),
        };
        if (start is NodeEvent { Anchor: { Length: > 0 } anchor })
        {
            anchors[anchor] = (node, nodes - before, deepest - (level - 1));
        }

        deepest = Math.Max(deepest, outerDeepest);
        return node;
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
        var (entries, merged) = (new Dictionary<string, Entry>(), new List<Entry>());
        while (parser.MoveNext() && parser.Current is not MappingEnd)
        {
            var keyPlace = Here;
            var key =
                Value(level + 1) as ScalarNode
                ?? throw new BadInputException(keyPlace, "a key must be a plain name, not a list or a block");
            parser.MoveNext();
            var value = Value(level + 1);
            if (key is { Text: "<<", IsQuoted: false })
            {
                foreach (var source in (value as ListNode)?.Items ?? [value])
                {
                    merged.AddRange(
                        (
                            source as MapNode
                            ?? throw new BadInputException(
                                keyPlace,
                                "<< merges blocks of keys only; give it an alias of one"
                            )
                        ).Entries
                    );
                }
            }
            else if (!entries.TryAdd(key.Text, new(key.Text, keyPlace, value)))
            {
                problems.Add(
                    new(
                        keyPlace,
                        $"the key {Spelling.Quote(key.Text)} is a duplicate of the one on line {entries[key.Text].Place.Line}; keep one of them"
                    )
                );
            }
        }

        merged.ForEach(entry => entries.TryAdd(entry.Key, entry));
        return new(place, [.. entries.Values]);
    }

    private void Count(int size, int level, Place place)
    {
        (nodes, deepest) = (nodes + size, Math.Max(deepest, level));
        if (nodes > MostNodes)
        {
            throw new BadInputException(
                place,
                "the scenario passes the limit of a million nodes once its aliases are expanded; make it smaller"
            );
        }

        if (level > MostLevels)
        {
            throw new BadInputException(
                place,
                $"the scenario passes the limit of {MostLevels} levels of nesting; flatten it"
            );
        }
    }
}
