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

        var heading = text.Split('\n').TakeWhile(line => line.StartsWith('#')).ToList();
        var lines = heading.Concat(
            wanted.Entries.Select(entry => YamlWriter.Block(entry.Key, entry.Value, 0)).DefaultIfEmpty("{}")
        );
        return (
            string.Join('\n', lines) + "\n",
            !text.Split('\n').Skip(heading.Count).Any(line => line.Contains('#', StringComparison.Ordinal))
        );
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
            var edited =
                text[..outline.Start]
                + new YamlEditor(text).Keep(outline, Read(text, faults), wanted)
                + text[outline.End..];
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
            (AnchorAlias alias, _, _) => Same(anchors.GetValueOrDefault(alias.Value), wanted)
                ? text[outline.Start..outline.End]
                : null,
            (Scalar, _, _) => Same(old, wanted) ? text[outline.Start..outline.End] : null,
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

    private IEnumerable<(int Index, string Text)> Entries(Outline outline, MapNode old, MapNode wanted)
    {
        var written = outline.Parts.Select(part => part.Key?.Value).ToHashSet();
        var inherited = new List<Entry>();
        foreach (var (index, part) in outline.Parts.Index())
        {
            if (
                part is { Key.Value: "<<", Value.Event: AnchorAlias alias }
                && anchors.GetValueOrDefault(alias.Value) is MapNode merged
                && merged.Entries.All(entry => wanted.Child(entry.Key) is not null)
            )
            {
                inherited.AddRange(merged.Entries);
                yield return (index, text[part.Start..part.End]);
            }
            else if (part.Key is { Value: var key } && wanted.Child(key) is { } entry)
            {
                yield return (index, Edit(outline, part, old.Child(key)?.Value, entry.Value));
            }
        }

        foreach (
            var entry in wanted.Entries.Where(entry =>
                !written.Contains(entry.Key)
                && !Same(inherited.Find(other => other.Key == entry.Key)?.Value, entry.Value)
            )
        )
        {
            yield return (-1, Write(outline, entry.Key, entry.Value));
        }
    }

    // Items are matched from the end while they are the same, and the rest from the start, so that a removal takes only
    // its own comments.
    private IEnumerable<(int Index, string Text)> Items(Outline outline, ListNode old, ListNode wanted)
    {
        var tail = old.Items.Reverse().Zip(wanted.Items.Reverse(), Same).TakeWhile(same => same).Count();
        foreach (var (position, item) in wanted.Items.Index())
        {
            var index =
                position >= wanted.Items.Count - tail ? position + old.Items.Count - wanted.Items.Count
                : position < old.Items.Count - tail ? position
                : -1;
            yield return (
                index,
                index < 0 ? Write(outline, null, item) : Edit(outline, outline.Parts[index], old.Items[index], item)
            );
        }
    }

    private string Edit(Outline parent, Part part, Node? old, Node wanted)
    {
        var value = part.Value;
        var rest = text[value.End..part.End];
        return Keep(value, old, wanted) is { } kept ? text[part.Start..value.Start] + kept + rest
            : wanted is ScalarNode && !value.IsBlock && value.End > value.Start
                ? text[part.Start..value.Start] + YamlWriter.Flow(wanted) + rest
            : Write(parent, part.Key?.Value, wanted) + rest;
    }

    private string Write(Outline parent, string? key, Node value) =>
        parent.IsBlock
            ? YamlWriter.Block(key, value, Column(parent))
            : (key is null ? "" : YamlWriter.Word(key) + ": ") + YamlWriter.Flow(value);

    private int Column(Outline block) =>
        block.Parts[0].Start - text.AsSpan(0, block.Parts[0].Start).LastIndexOf('\n') - 1;

    // Each old part brings the gap that came before it, with any comments there. A new part has the index -1.
    private string? Join(Outline outline, IEnumerable<(int Index, string Text)> pieces)
    {
        var parts = outline.Parts;
        if (parts.Count == 0)
        {
            return null;
        }

        var body = new StringBuilder();
        foreach (var (index, piece) in pieces)
        {
            var gap =
                index > 0 ? text[parts[index - 1].End..parts[index].Start]
                : outline.IsBlock ? "\n" + new string(' ', Column(outline))
                : ", ";
            body.Append(
                    body.Length > 0 ? gap
                    : outline.IsBlock ? gap.TrimStart()
                    : ""
                )
                .Append(piece);
        }

        return body.Length == 0 ? null : text[outline.Start..parts[0].Start] + body + text[parts[^1].End..outline.End];
    }
}
