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

    public KeyOptions(Command command, IReadOnlyList<Type> records, IEnumerable<Type> unlisted, bool describe)
    {
        var listed = records.SelectMany(InputKey.Of).Where(key => key.IsOffered).Select(key => key.Name).ToHashSet();
        foreach (var key in records.Concat(unlisted).SelectMany(InputKey.Of).DistinctBy(key => key.Name))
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
        var entries = new List<Entry>();
        foreach (var (key, option) in options)
        {
            if (parsed.GetResult(option) is { Implicit: false } result)
            {
                var place = new Place(option.Name);
                var item = Form.ItemOfList(key.Type);
                Node[] words =
                [
                    .. result
                        .Tokens.SelectMany(token => item == typeof(double) ? token.Value.Split(',') : [token.Value])
                        .Select(word => new ScalarNode(place, word, quoted: true)),
                ];
                entries.Add(
                    new(
                        key.Name,
                        place,
                        key.Type == typeof(bool) ? new ScalarNode(place, "true")
                            : item is null ? words[^1]
                            : new ListNode(place, words)
                    )
                );
            }
        }

        return new(new($"warrantor {parsed.CommandResult.Command.Name}"), entries);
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
