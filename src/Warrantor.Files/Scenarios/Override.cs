namespace Warrantor.Files.Scenarios;

/// <summary>A value that replaces a scenario's own, at a dotted path.</summary>
internal sealed record Override(string Key, Node Value)
{
    private const int MostSteps = 64;

    public static bool IsKey(string key) =>
        key.Split('.') is { Length: <= MostSteps } steps && !steps.Any(string.IsNullOrWhiteSpace);

    /// <summary>Reads KEY=VALUE, where the value is YAML.</summary>
    public static Override Parse(string assignment, string option = "--set")
    {
        var place = new Place($"{option} {assignment}");
        if (assignment.Split('=', 2) is not [var key, var value] || !IsKey(key))
        {
            throw new BadInputException(place, "write KEY=VALUE with a dotted key, such as decisions.price=255");
        }

        var problems = new List<Diagnostic>();
        var node = YamlReader.Read(value, _ => place, problems);
        return problems.Count == 0 ? new(key.Trim(), node) : throw new BadInputException(problems);
    }

    public MapNode ApplyTo(MapNode root) => (MapNode)Replace(root, Key.Split('.'), 0);

    // Copies only the blocks on the path, so that other uses of an alias keep their value.
    private Node Replace(Node? node, string[] steps, int depth)
    {
        if (depth == steps.Length)
        {
            return Value;
        }

        var old = node?.Child(steps[depth]);
        var replacement = Replace(old?.Value, steps, depth + 1);
        if (node is ListNode list)
        {
            var index = old is not null
                ? int.Parse(old.Key, System.Globalization.CultureInfo.InvariantCulture)
                : throw new BadInputException(
                    Value.Place,
                    $"{string.Join('.', steps[..depth])} has {list.Items.Count} items, counted from 0, "
                        + $"and none is {Spelling.Quote(steps[depth])}"
                );
            return new ListNode(list.Place, [.. list.Items.Select((item, i) => i == index ? replacement : item)]);
        }

        var entry = new Entry(
            steps[depth],
            old is null || depth == steps.Length - 1 ? Value.Place : old.Place,
            replacement
        );
        var others = (node as MapNode)?.Entries ?? [];
        return new MapNode(
            (node as MapNode)?.Place ?? Value.Place,
            old is null ? [.. others, entry] : [.. others.Select(other => other.Key == entry.Key ? entry : other)]
        );
    }
}
