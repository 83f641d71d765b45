using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace Warrantor.Inputs;

/// <summary>Marks a property that only a program can set, never a file or a command line.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotAKeyAttribute : Attribute;

/// <summary>Marks text of the form NAME=VALUE, or a list of it, which a scenario may also write as a block.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PairsAttribute : Attribute;

/// <summary>Marks a list of numbers that a scenario may write as one plain number.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MayBeOneAttribute : Attribute;

/// <summary>Marks a choice of words for which a number may be written, which then sets another property.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OrNumberAttribute(string property) : Attribute
{
    public string Property => property;
}

/// <summary>Names a key that is not its property's name in snake case.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KeyNameAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <summary>Marks a key that a derived record refuses, and so does not offer in its help or its schema.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotInheritedAttribute : Attribute;

/// <summary>Marks a rate of inflation or discount, which as text may name its own period: 5%/year.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MoneyRateAttribute : Attribute;

/// <summary>A settable property of an input record, as the key that a scenario file knows it by.</summary>
internal sealed class InputKey(PropertyInfo property)
{
    private static readonly ConcurrentDictionary<Type, InputKey[]> Known = new();

    public PropertyInfo Property => property;

    public string Name { get; } = property.GetCustomAttribute<KeyNameAttribute>()?.Name ?? SnakeCase(property.Name);

    public Type Type { get; } = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    public bool IsRequired { get; } = property.IsDefined(typeof(RequiredMemberAttribute));

    public bool IsMoneyRate { get; } = property.IsDefined(typeof(MoneyRateAttribute));

    public bool MayBeOne { get; } = property.IsDefined(typeof(MayBeOneAttribute));

    /// <summary>What a number sets, where the key is otherwise a word.</summary>
    public InputKey? AsNumber { get; } =
        property.GetCustomAttribute<OrNumberAttribute>() is { } other
            ? new(property.DeclaringType!.GetProperty(other.Property)!)
            : null;

    public bool HoldsPairs { get; } = property.IsDefined(typeof(PairsAttribute));

    public bool IsOffered { get; } =
        property.ReflectedType == property.DeclaringType || !property.IsDefined(typeof(NotInheritedAttribute));

    public AllowedAttribute Allowed { get; } =
        property.GetCustomAttribute<AllowedAttribute>() ?? AllowedAttribute.AnyNumber;

    public static IReadOnlyList<InputKey> Of(Type type) =>
        Known.GetOrAdd(type, static record =>
            [
                .. record
                    .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Where(p => p.SetMethod is { IsPublic: true } && !p.IsDefined(typeof(NotAKeyAttribute)))
                    .Select(p => new InputKey(p)),
            ]
        );

    public static string Join(string path, string key) =>
        path.Length == 0 || key.Length == 0 ? path + key : $"{path}.{key}";

    /// <summary>How an enum's value is written in files, options and results.</summary>
    public static string Spell(Enum value) => SnakeCase(value.ToString()).Replace('_', '-');

    public static string SnakeCase(string name)
    {
        var text = new StringBuilder();
        foreach (var letter in name)
        {
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "_" : "").Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }
}
