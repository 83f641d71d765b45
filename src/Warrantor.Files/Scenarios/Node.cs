using System.Globalization;
using Warrantor.Inputs;

namespace Warrantor.Files.Scenarios;

/// <summary>
/// A value in a scenario, and where it was written. Nodes never change, so aliases and overrides share them.
/// </summary>
internal abstract class Node(Place place)
{
    public Place Place => place;

    /// <summary>How a message refers to this value.</summary>
    public abstract string Describe();

    /// <summary>The entry or item that one step of a dotted path leads to.</summary>
    public virtual Entry? Child(string step) => null;

    /// <summary>Every single value within this one, with its dotted path.</summary>
    public IEnumerable<(string Path, ScalarNode Value)> Leaves() =>
        Within("").Where(each => each.Value is ScalarNode).Select(each => (each.Path, (ScalarNode)each.Value));

    /// <summary>This value and all those within it, given its own dotted path.</summary>
    public IEnumerable<(string Path, Node Value)> Within(string path)
    {
        var inside = this switch
        {
            MapNode map => map.Entries.SelectMany(entry => entry.Value.Within(InputKey.Join(path, entry.Key))),
            ListNode list => list.Items.SelectMany(
                (item, index) => item.Within(InputKey.Join(path, Text.Of($"{index}")))
            ),
            _ => [],
        };
        return inside.Prepend((path, this));
    }

    /// <summary>The value at a dotted path, with that path by positions and not names. Null if there is none.</summary>
    public (string Path, Node Value)? Find(string path)
    {
        var node = this;
        var steps = new List<string>();
        foreach (var step in path.Split('.'))
        {
            if (node.Child(step) is not { } child)
            {
                return null;
            }

            node = child.Value;
            steps.Add(child.Key);
        }

        return (string.Join('.', steps), node);
    }

    /// <summary>A dotted path by positions, with names in place of those that have one.</summary>
    public string Named(string path)
    {
        var node = this;
        var steps = path.Split('.');
        for (var i = 0; i < steps.Length && node.Child(steps[i]) is { } child; i++)
        {
            var name = node is ListNode ? (child.Value as MapNode)?.Text("name") : null;
            var findsIt = name is not null && !name.Contains('.') && node.Child(name)?.Key == child.Key;
            steps[i] = findsIt ? name! : steps[i];
            node = child.Value;
        }

        return string.Join('.', steps);
    }

    /// <summary>Where the value at a dotted path was written, or else the nearest block around it.</summary>
    public Place Locate(string path)
    {
        var entry = new Entry("", place, this);
        foreach (var step in path.Split('.', StringSplitOptions.RemoveEmptyEntries))
        {
            if (entry.Value.Child(step) is not { } child)
            {
                break;
            }

            entry = child;
        }

        return entry.Place;
    }
}

internal sealed record Entry(string Key, Place Place, Node Value);

internal sealed class ScalarNode(Place place, string text, bool quoted = false) : Node(place)
{
    public string Text => text;

    public bool IsQuoted => quoted;

    public bool IsNull => !quoted && text is ("" or "~" or "null" or "Null" or "NULL");

    public double? Number =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : InOtherBase;

    /// <summary>The number with all its digits, if it is written as a whole one.</summary>
    public long? Integer => long.TryParse(text, CultureInfo.InvariantCulture, out var exact) ? exact : InOtherBase;

    // YAML 1.2 has 0x1F and 0o17, with no sign.
    private long? InOtherBase =>
        text switch
        {
            ['0', 'x', _, ..] => Digits(text.AsSpan(2), radix: 16),
            ['0', 'o', _, ..] => Digits(text.AsSpan(2), radix: 8),
            _ => null,
        };

    public override string Describe() => IsNull ? "empty" : Spelling.Quote(text);

    private static long? Digits(ReadOnlySpan<char> letters, int radix)
    {
        var value = 0L;
        foreach (var letter in letters)
        {
            var digit = "0123456789abcdef".AsSpan(0, radix).IndexOf(char.ToLowerInvariant(letter));
            if (digit < 0 || value > long.MaxValue / radix)
            {
                return null;
            }

            value = (value * radix) + digit;
        }

        return value;
    }
}

internal sealed class ListNode(Place place, IReadOnlyList<Node> items) : Node(place)
{
    public IReadOnlyList<Node> Items => items;

    public override string Describe() => "a list";

    /// <summary>An item is named by its position from 0, or by its own <c>name</c>.</summary>
    public override Entry? Child(string step)
    {
        if (!int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index))
        {
            index = items.TakeWhile(item => (item as MapNode)?.Text("name") != step).Count();
        }

        return index < items.Count
            ? new(index.ToString(CultureInfo.InvariantCulture), items[index].Place, items[index])
            : null;
    }
}

internal sealed class MapNode(Place place, IReadOnlyList<Entry> entries) : Node(place)
{
    public IReadOnlyList<Entry> Entries => entries;

    public override string Describe() => "a block of keys";

    public override Entry? Child(string step) => entries.FirstOrDefault(entry => entry.Key == step);

    public string? Text(string key) => Child(key)?.Value is ScalarNode { IsNull: false } scalar ? scalar.Text : null;

    public MapNode Where(Func<string, bool> keep) => new(Place, [.. entries.Where(entry => keep(entry.Key))]);
}
