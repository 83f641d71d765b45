using System.CommandLine;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;

namespace Warrantor.Cli.Commands;

/// <summary>
/// Offers the properties of option records as command-line options, and hands back what was typed as nodes to bind.
/// </summary>
internal sealed class KeyOptions
{
    private readonly List<(InputKey Key, Option Option)> options = [];

    public KeyOptions(Command command, IReadOnlyList<InputKey> keys, IEnumerable<Type> unlisted, bool describe)
    {
        var listed = keys.Where(key => key.IsOffered).Select(key => key.Name).ToHashSet();
        foreach (var key in keys.Concat(unlisted.SelectMany(InputKey.Of)).DistinctBy(key => key.Name))
        {
            var name = "--" + key.Name.Replace('_', '-');
            Option option =
                key.Type == typeof(bool) ? new Option<bool>(name) { Arity = ArgumentArity.Zero }
                : Form.ItemOfList(key.Type) is null ? new Option<string>(name)
                : new Option<string[]>(name);
            option.Hidden = !listed.Contains(key.Name);
            if (describe)
            {
                option.Description = KeyDocs.Of(key) + DefaultOf(key);
                option.HelpName = NameOfValue(key);
            }

            options.Add((key, option));
            command.Add(option);
        }
    }

    public MapNode Read(ParseResult parsed)
    {
        var entries =
            from each in options
            let typed = parsed.GetResult(each.Option)
            where typed is { Implicit: false }
            let place = new Place(each.Option.Name)
            select new Entry(each.Key.Name, place, ValueOf(each.Key, typed.Tokens.Select(token => token.Value), place));
        return new(new($"warrantor {parsed.CommandResult.Command.Name}"), [.. entries]);
    }

    private static Node ValueOf(InputKey key, IEnumerable<string> typed, Place place)
    {
        if (key.Type == typeof(bool))
        {
            return new ScalarNode(place, "true");
        }

        var item = Form.ItemOfList(key.Type);
        var words = item == typeof(double) ? typed.SelectMany(numbers => numbers.Split(',')) : typed;
        Node[] values = [.. words.Select(word => new ScalarNode(place, word, quoted: true))];
        return item is null ? values[^1] : new ListNode(place, values);
    }

    private static string DefaultOf(InputKey key)
    {
        var defaults = Activator.CreateInstance(key.Property.DeclaringType!, nonPublic: true);
        return key.Property.GetValue(defaults) switch
        {
            Enum choice => $" [default: {InputKey.Spell(choice)}]",
            (int or long or double) and var number => $" [default: {number}]",
            _ => "",
        };
    }

    private static string? NameOfValue(InputKey key) =>
        key.Type.IsEnum ? string.Join('|', Form.Choices(key.Type))
        : key.Type == typeof(bool) ? null
        : key.Type == typeof(DateOnly) ? "date"
        : key.IsMoneyRate ? "rate"
        : key.Type.IsPrimitive ? "number"
        : "value";
}
