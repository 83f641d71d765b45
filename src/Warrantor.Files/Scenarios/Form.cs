using Warrantor.Inputs;
using Warrantor.Lifetimes;
using Warrantor.Maintenance;
using Warrantor.Planning;
using Warrantor.Repairs;

namespace Warrantor.Files.Scenarios;

/// <summary>A block of keys that is written one way and stands for a library type.</summary>
internal interface IStandIn
{
    object Resolve(FittedLifetimes? fits, List<string> warnings);
}

/// <summary>A single word or number that may be written in place of a block.</summary>
/// <param name="Type">What it is read as: a number, a string or an enum.</param>
/// <param name="Expand">The value that it stands for.</param>
internal sealed record Shorthand(Type Type, Func<object, object> Expand);

internal enum RepairWord
{
    Minimal,
    Replace,
    None,
}

/// <summary>How each type of input is written, where that is not simply its properties as keys.</summary>
internal static class Form
{
    public static Type BlockOf(Type type) => type == typeof(Lifetime) ? typeof(LifetimeBlock) : type;

    public static Shorthand? ShorthandOf(Type type) =>
        type == typeof(Bounds) ? new(typeof(double), value => (Bounds)(double)value)
        : type == typeof(SystemStructure) ? new(typeof(string), name => (SystemStructure)(string)name)
        : type == typeof(RepairMix) ? new(typeof(RepairWord), word => word switch
                {
                    RepairWord.Replace => RepairMix.Perfect,
                    RepairWord.None => RepairMix.None,
                    _ => RepairMix.Minimal,
                })
        : null;

    public static Type? ItemOfList(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>)
            ? type.GenericTypeArguments[0]
            : null;

    /// <summary>An option's list of numbers may be written as on the command line: 36,48.</summary>
    public static Node AsTyped(InputKey option, Node value) =>
        ItemOfList(option.Type) == typeof(double) && value is ScalarNode { IsNull: false } numbers
            ? new ListNode(value.Place, [.. numbers.Text.Split(',').Select(each => new ScalarNode(value.Place, each))])
            : value;

    public static Type? ValueOfNames(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyDictionary<,>)
            ? type.GenericTypeArguments[1]
            : null;

    public static bool IsScalar(Type type) =>
        type.IsPrimitive
        || type.IsEnum
        || type == typeof(string)
        || type == typeof(DateOnly)
        || type == typeof(ImperfectParts);

    public static string[] Choices(Type choice) =>
        [
            .. Enum.GetValuesAsUnderlyingType(choice)
                .Cast<object>()
                .Select(value => InputKey.Spell((Enum)Enum.ToObject(choice, value))),
        ];

    /// <summary>The word that may stand for the parts of an imperfect repair.</summary>
    public const string Proportional = "proportional";

    /// <summary>What would be right for a number that is at most 1.</summary>
    public const string Fraction = "a plain number, such as 0.05 for 5 %";

    /// <summary>What would be right, for a message.</summary>
    public static string Describe(Type type) =>
        type == typeof(double) ? "a plain number, such as 1250.5"
        : type == typeof(int) || type == typeof(long) ? "a whole number"
        : type == typeof(bool) ? "true or false"
        : type == typeof(string) ? "a name"
        : type == typeof(ImperfectParts) ? $"a number, or {Proportional}"
        : type == typeof(DateOnly) ? "a date, such as 2025-06-30"
        : type == typeof(Lifetime)
            ? "a block such as {distribution: lognormal, mu: 9.7, sigma: 0.5} or {distribution: weibull, scale: "
                + "42, shape: 2.4}"
        : type == typeof(Crew) ? "one of parallel, single, or a number of workers"
        : type.IsEnum ? $"one of {string.Join(", ", Choices(type))}"
        : ItemOfList(type) is not null ? "a list"
        : ValueOfNames(type) is not null ? "a block of names"
        : (ShorthandOf(type) is { } shorthand ? Describe(shorthand.Type) + ", or " : "")
            + $"a block with {string.Join(", ", InputKey.Of(BlockOf(type)).Select(key => key.Name))}";
}
