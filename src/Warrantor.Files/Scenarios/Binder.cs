using System.Collections;
using System.Globalization;
using Warrantor.Files.Values;
using Warrantor.Inputs;
using Warrantor.Planning;

namespace Warrantor.Files.Scenarios;

/// <summary>Turns nodes into typed inputs, gathering every problem with the place where it was written.</summary>
internal sealed class Binder(List<Diagnostic> problems, FittedLifetimes? fits = null)
{
    // Safely below long.MaxValue, which a double cannot hold.
    private const double LargestLong = 9e18;

    public List<string> Warnings { get; } = [];

    /// <summary>False for command-line options, whose place already names them.</summary>
    public bool NamesKeys { get; init; } = true;

    /// <summary>What a rate such as 5%/year is converted to.</summary>
    public RateUnit RateUnit { get; init; } = RateUnit.Unknown;

    /// <summary>Settles a date such as 03/04/2025, which is otherwise refused.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// Whether a block that stands for something else, as a lifetime's does, is left as it was written.
    /// </summary>
    public bool KeepsStandIns { get; init; }

    /// <summary>The input, or a <see cref="BadInputException"/> with every problem found so far.</summary>
    public object Bind(Type type, MapNode root)
    {
        var value = Read(type, new("", root.Place, root), "", AllowedAttribute.AnyNumber);
        return problems.Count == 0
            ? value!
            : throw new BadInputException([
                .. problems
                    .Distinct()
                    .OrderBy(problem => problem.Place.Source != root.Place.Source)
                    .ThenBy(problem => problem.Place.Line),
            ]);
    }

    // Rates and days have grammars of their own, which say for themselves what is wrong.
    private object? ReadKey(InputKey key, Entry entry, string path)
    {
        try
        {
            return entry.Value switch
            {
                ScalarNode { IsNull: false, Number: null } rate when key.IsMoneyRate => RateUnit.Convert(
                    rate.Text,
                    key.Allowed
                ),
                ScalarNode { IsNull: false } day when key.Type == typeof(DateOnly) => NamedDay.Read(
                    day.Text,
                    DateOrder
                ),
                ScalarNode { Number: not null } when key.MayBeOne => Read(typeof(double), entry, path, key.Allowed)
                    is double one
                    ? new[] { one }
                    : null,
                _ => Read(key.Type, entry with { Value = InFull(key, entry.Value) }, path, key.Allowed),
            };
        }
        catch (InvalidInputException error)
        {
            Report(error.Problems, entry, path);
            return null;
        }
    }

    // Some keys have short forms, which are read as the long ones that they stand for.
    private static Node InFull(InputKey key, Node value) =>
        PriceTable.Is(key.Type) ? PriceTable.InFull(value)
        : key.HoldsPairs && value is MapNode pairs ? AsText(pairs)
        : value;

    private static Node AsText(MapNode pairs)
    {
        Node[] words =
        [
            .. pairs.Entries.Select(pair =>
                pair.Value is ScalarNode value
                    ? new ScalarNode(pair.Place, $"{pair.Key}={value.Text}", quoted: true)
                    : pair.Value
            ),
        ];
        return words is [var only] ? only : new ListNode(pairs.Place, words);
    }

    private object? Read(Type type, Entry entry, string path, AllowedAttribute allowed)
    {
        var before = problems.Count;
        var value = entry.Value switch
        {
            ScalarNode { IsNull: true } => null,
            ScalarNode scalar when Form.IsScalar(type) => ReadScalar(type, scalar),
            ScalarNode scalar when Form.ShorthandOf(type) is { } shorthand => ReadScalar(shorthand.Type, scalar)
                is { } word
                ? shorthand.Expand(word)
                : null,
            ScalarNode scalar when Form.ItemOfList(type) == typeof(string) => new[] { scalar.Text },
            ListNode list when Form.ItemOfList(type) is { } item => ReadList(item, list, path, allowed),
            MapNode map when Form.ValueOfNames(type) is { } named => ReadNames(named, map, path, allowed),
            MapNode map when !Form.IsScalar(type) && Form.ItemOfList(type) is null => ReadBlock(
                Form.BlockOf(type),
                map,
                entry.Place,
                path
            ),
            _ => null,
        };
        if (problems.Count > before)
        {
            return null;
        }

        if (value is null)
        {
            var form = type == typeof(double) && allowed?.Max <= 1 ? Form.Fraction : Form.Describe(type);
            Report(entry.Place, path, $"is {entry.Value.Describe()}, but must be {form}");
        }
        else if (InputCheck.OutOfRange(value, allowed) is { } reason)
        {
            Report(entry.Place, path, reason);
        }
        else if (value is IHasRules rules)
        {
            Report(rules.BrokenRules(), entry, path);
        }

        return problems.Count > before ? null
            : value is IStandIn standIn && !KeepsStandIns ? Resolve(standIn, entry, path)
            : value;
    }

    private static object? ReadScalar(Type type, ScalarNode scalar)
    {
        if (type.IsEnum)
        {
            var index = Array.IndexOf(Form.Choices(type), scalar.Text.Trim().ToLowerInvariant().Replace('_', '-'));
            return index < 0 ? null : Enum.ToObject(type, Enum.GetValuesAsUnderlyingType(type).GetValue(index)!);
        }

        if (type == typeof(ImperfectParts))
        {
            var isProportional = scalar.Text.Trim().Equals(Form.Proportional, StringComparison.OrdinalIgnoreCase);
            return isProportional ? ImperfectParts.Proportional
                : scalar.Number is { } count ? ImperfectParts.FromDouble(count)
                : null;
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Double => scalar.Number,
            TypeCode.Int32 => (int?)WholeNumber(scalar, int.MaxValue),
            TypeCode.Int64 => scalar.Integer ?? WholeNumber(scalar, LargestLong),
            TypeCode.Boolean => scalar.Text.ToLowerInvariant() switch
            {
                "true" or "yes" => true,
                "false" or "no" => false,
                _ => null,
            },
            _ => scalar.Text,
        };
    }

    private static long? WholeNumber(ScalarNode scalar, double largest) =>
        scalar.Number is { } number && double.IsInteger(number) && Math.Abs(number) <= largest ? (long)number : null;

    private Array ReadList(Type item, ListNode list, string path, AllowedAttribute allowed)
    {
        var items = Array.CreateInstance(item, list.Items.Count);
        for (var i = 0; i < items.Length; i++)
        {
            var index = i.ToString(CultureInfo.InvariantCulture);
            var entry = new Entry(index, list.Items[i].Place, list.Items[i]);
            items.SetValue(Read(item, entry, InputKey.Join(path, index), allowed), i);
        }

        return items;
    }

    private IDictionary ReadNames(Type named, MapNode map, string path, AllowedAttribute allowed)
    {
        var values = (IDictionary)
            Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), named))!;
        foreach (var entry in map.Entries)
        {
            values[entry.Key] = Read(named, entry, InputKey.Join(path, entry.Key), allowed);
        }

        return values;
    }

    private object ReadBlock(Type type, MapNode map, Place place, string path)
    {
        var block = Activator.CreateInstance(type, nonPublic: true)!;
        var keys = InputKey.Of(type);
        var mentioned = new HashSet<string>();
        foreach (var entry in map.Entries)
        {
            if (keys.FirstOrDefault(known => known.Name == entry.Key) is not { } key)
            {
                string[] names = [.. keys.Select(known => known.Name)];
                ReportUnknown(entry, path, names);

                // A misspelt key is not also reported as missing.
                mentioned.Add(Spelling.Nearest(entry.Key, names) ?? "");
                continue;
            }

            mentioned.Add(key.Name);
            var leftOut = IsLeftOut(key, entry.Value, block);
            var target = entry.Value is ScalarNode { Number: not null } ? key.AsNumber ?? key : key;
            if (!leftOut && ReadKey(target, entry, InputKey.Join(path, key.Name)) is { } value)
            {
                target.Property.SetValue(block, value);
            }
        }

        foreach (var key in keys.Where(key => key.IsRequired && !mentioned.Contains(key.Name)))
        {
            Report(place, InputKey.Join(path, key.Name), $"is missing; add it as {Form.Describe(key.Type)}");
        }

        return block;
    }

    private void ReportUnknown(Entry entry, string path, string[] known)
    {
        var within = path.Length == 0 ? "" : $" in {path}";
        var fault = $"unknown key {Spelling.Quote(entry.Key)}{within}; {Spelling.Suggest(entry.Key, known)}";
        problems.Add(new(entry.Place, fault, InputKey.Join(path, entry.Key)));
    }

    // A key with nothing after it may be a slip, so only the word null gives up a value for its default.
    private static bool IsLeftOut(InputKey key, Node value, object block) =>
        value is ScalarNode { IsNull: true } empty
        && !key.IsRequired
        && (empty.Text.Length > 0 || key.Property.GetValue(block) is null);

    private object? Resolve(IStandIn standIn, Entry entry, string path)
    {
        try
        {
            return standIn.Resolve(fits, Warnings);
        }
        catch (InvalidInputException error)
        {
            Report(error.Problems, entry, path);
        }
        catch (BadInputException error)
        {
            // A fault of the whole data file, such as its absence, is shown at the line that names the file.
            problems.AddRange(
                error.Diagnostics.Select(fault =>
                    fault.Place.Line > 0 ? fault with { Key = path } : new(entry.Place, $"{path}: {fault}", path)
                )
            );
        }

        return null;
    }

    private void Report(IEnumerable<InputProblem> found, Entry entry, string path)
    {
        foreach (var problem in found)
        {
            var isWritten = entry.Value.Child(problem.Key.Split('.')[0]) is not null;
            var place = isWritten ? entry.Value.Locate(problem.Key) : entry.Place;
            Report(place, InputKey.Join(path, problem.Key), problem.Message);
        }
    }

    private void Report(Place place, string path, string message) =>
        problems.Add(new(place, NamesKeys && path.Length > 0 ? $"{path} {message}" : message, path));
}
