using System.Text;
using SharpYaml;
using SharpYaml.Events;
using Warrantor.Files;
using Warrantor.Files.Scenarios;

namespace Warrantor.Workbench.Yaml;

/// <summary>
/// Changes YAML to hold new values, leaving alone the comments, layout and aliases of whatever stays.
/// An alias whose value is no longer its anchor's is written out, so that one edit changes one value.
/// </summary>
internal sealed class YamlEditor(string text)
{
    private readonly Dictionary<string, Node?> anchors = [];

    /// <summary>
    /// The new text. It is read back as a check, and written afresh if the old layout could not hold the values.
    /// </summary>
    public static (string Text, bool KeptComments) Rewrite(string text, MapNode wanted)
    {
        if (TryInPlace(text, wanted) is { } edited)
        {
            return (edited, true);
        }

        var lines = text.Split('\n');
        var heading = lines.TakeWhile(line => line.StartsWith('#')).ToList();
        var entries = wanted.Entries.Select(entry => YamlWriter.Block(entry.Key, entry.Value, 0)).DefaultIfEmpty("{}");
        var losesComments = lines.Skip(heading.Count).Any(line => line.Contains('#', StringComparison.Ordinal));
        return (string.Join('\n', heading.Concat(entries)) + "\n", !losesComments);
    }

    public static bool Same(Node? one, Node? other) =>
        (one, other) switch
        {
            (ScalarNode a, ScalarNode b) => a.IsNull ? b.IsNull : !b.IsNull && a.Text == b.Text,
            (ListNode a, ListNode b) => a.Items.Count == b.Items.Count && a.Items.Zip(b.Items, Same).All(same => same),
            (MapNode a, MapNode b) => a.Entries.Count == b.Entries.Count
                && a.Entries.All(entry => Same(entry.Value, b.Child(entry.Key)?.Value)),
            _ => false,
        };

    private static string? TryInPlace(string text, MapNode wanted)
    {
        try
        {
            var outline = Outline.Of(text);
            var faults = new List<Diagnostic>();
            var body = new YamlEditor(text).Keep(outline, Read(text, faults), wanted);
            var edited = text[..outline.Start] + body + text[outline.End..];
            return Same(Read(edited, faults), wanted) && faults.Count == 0 ? edited : null;
        }
        catch (Exception error) when (error is BadInputException or YamlException or ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    private static Node Read(string text, List<Diagnostic> faults) =>
        YamlReader.Read(text, line => new("", line), faults);

    // The value's own text, edited; or null if it has to be written anew.
    private string? Keep(Outline outline, Node? old, Node wanted)
    {
        var kept = (outline.Event, old, wanted) switch
        {
            (AnchorAlias alias, _, _) when Same(anchors.GetValueOrDefault(alias.Value), wanted) => TextOf(outline),
            (Scalar, _, _) when Same(old, wanted) => TextOf(outline),
            (AnchorAlias or Scalar, _, _) => null,
            (_, MapNode before, MapNode after) => Join(outline, Entries(outline, before, after)),
            (_, ListNode before, ListNode after) => Join(outline, Items(outline, before, after)),
            _ => null,
        };
        if (outline.Event is NodeEvent { Anchor: { Length: > 0 } anchor })
        {
            anchors[anchor] = kept is null ? null : wanted;
        }

        return kept;
    }

    private string TextOf(Outline outline) => text[outline.Start..outline.End];

    private IEnumerable<Piece> Entries(Outline outline, MapNode old, MapNode wanted)
    {
        var inherited = new List<Entry>();
        foreach (var (index, part) in outline.Parts.Index())
        {
            // A merge can stay only while every key that it brings is still wanted.
            if (MergedBy(part) is { } merged && merged.Entries.All(entry => wanted.Child(entry.Key) is not null))
            {
                inherited.AddRange(merged.Entries);
                yield return new Piece(index, text[part.Start..part.End]);
            }
            else if (part.Key is { Value: var key } && wanted.Child(key) is { } entry)
            {
                yield return new Piece(index, Edit(outline, part, old.Child(key)?.Value, entry.Value));
            }
        }

        var written = outline.Parts.Select(part => part.Key?.Value).ToHashSet();
        bool IsInherited(Entry entry) => Same(inherited.Find(other => other.Key == entry.Key)?.Value, entry.Value);
        foreach (var entry in wanted.Entries.Where(entry => !written.Contains(entry.Key) && !IsInherited(entry)))
        {
            yield return new Piece(OldIndex: null, Write(outline, entry.Key, entry.Value));
        }
    }

    private MapNode? MergedBy(Part part) =>
        part is { Key.Value: "<<", Value.Event: AnchorAlias alias }
            ? anchors.GetValueOrDefault(alias.Value) as MapNode
            : null;

    // Items are matched from the end while they are the same, and the rest from the start, so that a removal takes only
    // its own comments.
    private IEnumerable<Piece> Items(Outline outline, ListNode old, ListNode wanted)
    {
        var tail = old.Items.Reverse().Zip(wanted.Items.Reverse(), Same).TakeWhile(same => same).Count();
        int? OldIndexOf(int position) =>
            position >= wanted.Items.Count - tail ? position + old.Items.Count - wanted.Items.Count
            : position < old.Items.Count - tail ? position
            : null;

        foreach (var (position, item) in wanted.Items.Index())
        {
            yield return OldIndexOf(position) is { } index
                ? new Piece(index, Edit(outline, outline.Parts[index], old.Items[index], item))
                : new Piece(OldIndex: null, Write(outline, key: null, item));
        }
    }

    private string Edit(Outline parent, Part part, Node? old, Node wanted)
    {
        var value = part.Value;
        var lead = text[part.Start..value.Start];
        var comment = text[value.End..part.End];
        if (Keep(value, old, wanted) is { } kept)
        {
            return lead + kept + comment;
        }

        var fitsInPlace = wanted is ScalarNode && !value.IsBlock && value.End > value.Start;
        return (fitsInPlace ? lead + YamlWriter.Flow(wanted) : Write(parent, part.Key?.Value, wanted)) + comment;
    }

    private string Write(Outline parent, string? key, Node value)
    {
        if (parent.IsBlock)
        {
            return YamlWriter.Block(key, value, Column(parent));
        }

        return key is null ? YamlWriter.Flow(value) : $"{YamlWriter.Word(key)}: {YamlWriter.Flow(value)}";
    }

    private int Column(Outline block)
    {
        var start = block.Parts[0].Start;
        return start - text.AsSpan(0, start).LastIndexOf('\n') - 1;
    }

    private string? Join(Outline outline, IEnumerable<Piece> pieces)
    {
        var parts = outline.Parts;
        if (parts.Count == 0)
        {
            return null;
        }

        var body = new StringBuilder();
        foreach (var piece in pieces)
        {
            var gap = GapBefore(piece, outline);
            if (body.Length == 0)
            {
                // The first needs no separator, but keeps the comments above it.
                gap = outline.IsBlock ? gap.TrimStart() : "";
            }

            body.Append(gap).Append(piece.Text);
        }

        return body.Length == 0 ? null : text[outline.Start..parts[0].Start] + body + text[parts[^1].End..outline.End];
    }

    // An old part brings the gap that came before it, with any comments there.
    private string GapBefore(Piece piece, Outline outline)
    {
        if (piece.OldIndex is > 0 and { } index)
        {
            return text[outline.Parts[index - 1].End..outline.Parts[index].Start];
        }

        return outline.IsBlock ? "\n" + new string(' ', Column(outline)) : ", ";
    }

    /// <param name="OldIndex">The part that it comes from, or null if it is new.</param>
    /// <param name="Text">An entry or item, as it is to be written.</param>
    private sealed record Piece(int? OldIndex, string Text);
}
