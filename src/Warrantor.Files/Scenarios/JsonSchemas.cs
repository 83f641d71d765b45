using System.Text.Json.Nodes;
using Warrantor.Inputs;
using Warrantor.Maintenance;
using Warrantor.Planning;

namespace Warrantor.Files.Scenarios;

/// <summary>Describes input types as JSON Schema, from the same keys, ranges and forms that the binder reads.</summary>
internal sealed class JsonSchemas
{
    private readonly JsonObject definitions = [];
    private readonly HashSet<Type> open = [];

    public static JsonObject OfScenario(string kind, Type type)
    {
        var schemas = new JsonSchemas();
        var schema = schemas.Block(type);
        var properties = schema["properties"]!.AsObject();
        properties.Insert(
            0,
            "$schema",
            new JsonObject { ["type"] = "string", ["description"] = "Where an editor finds this schema." }
        );
        properties.Insert(
            1,
            "version",
            new JsonObject { ["const"] = ScenarioFile.Version, ["description"] = "The version of the file format." }
        );
        properties.Insert(
            2,
            "kind",
            new JsonObject { ["const"] = kind, ["description"] = "The command that runs this scenario." }
        );
        properties[Borrowed.Key] = new JsonObject
        {
            ["description"] = Borrowed.Description,
            ["type"] = "object",
            ["additionalProperties"] = new JsonObject { ["type"] = new JsonArray("number", "string") },
        };
        schema["required"]!.AsArray().Insert(0, "kind");
        schema["required"]!.AsArray().Insert(0, "version");
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", $"Warrantor {kind} scenario");
        if (schemas.definitions.Count > 0)
        {
            schema["$defs"] = schemas.definitions;
        }

        return schema;
    }

    public static JsonObject OfOptions(Type type) => new JsonSchemas().Block(type);

    private JsonObject Key(InputKey key, AllowedAttribute allowed) =>
        key.IsMoneyRate ? NumberOrText(allowed, WrittenRate.Pattern)
        : key.Type == typeof(ImperfectParts) ? NumberOrText(allowed, $"^{Form.Proportional}$")
        : key.MayBeOne ? new() { ["anyOf"] = new JsonArray(Scalar(typeof(double), allowed), Value(key.Type, allowed)) }
        : key.AsNumber is { } number
            ? new() { ["anyOf"] = new JsonArray(Scalar(key.Type, allowed), Scalar(number.Type, number.Allowed)) }
        : PriceTable.Is(key.Type) ? Prices(key.Type, allowed)
        : key.Type == typeof(IReadOnlyList<Component>) ? ListOrFile(key.Type, allowed)
        : Value(key.Type, allowed);

    private JsonObject ListOrFile(Type list, AllowedAttribute allowed)
    {
        var either = Value(list, allowed);
        either["type"] = new JsonArray("array", "string");
        return either;
    }

    private JsonObject Prices(Type rows, AllowedAttribute allowed)
    {
        var byAge = Value(typeof(IReadOnlyDictionary<string, double>), allowed);
        return new() { ["anyOf"] = new JsonArray(Scalar(typeof(double), allowed), Value(rows, allowed), byAge) };
    }

    private JsonObject Value(Type type, AllowedAttribute allowed)
    {
        if (Form.IsScalar(type))
        {
            return Scalar(type, allowed);
        }

        if (Form.ItemOfList(type) is { } item)
        {
            var list = new JsonObject { ["type"] = "array", ["items"] = Value(item, allowed) };
            return item == typeof(string) ? new() { ["anyOf"] = new JsonArray(Scalar(item, allowed), list) } : list;
        }

        if (Form.ValueOfNames(type) is { } named)
        {
            return new() { ["type"] = "object", ["additionalProperties"] = Value(named, allowed) };
        }

        var block = Block(Form.BlockOf(type), type.IsAssignableTo(typeof(IHasNumbers)) ? allowed : null);
        return Form.ShorthandOf(type) is { } shorthand
            ? new() { ["anyOf"] = new JsonArray(Scalar(shorthand.Type, allowed), block) }
            : block;
    }

    // Only a type that contains itself needs a definition; the rest read better in place.
    private JsonObject Block(Type type, AllowedAttribute? inherited = null)
    {
        var reference = new JsonObject { ["$ref"] = $"#/$defs/{type.Name}" };

        // A lifetime contains itself only in its modes, and programs look for its keys in place.
        var staysInPlace = type == typeof(LifetimeBlock);
        if ((definitions.ContainsKey(type.Name) && !staysInPlace) || !open.Add(type))
        {
            definitions.TryAdd(type.Name, null);
            return reference;
        }

        var properties = new JsonObject();
        var required = new JsonArray();
        var defaults = Activator.CreateInstance(type, nonPublic: true);
        foreach (var key in InputKey.Of(type).Where(key => key.IsOffered))
        {
            var property = Key(key, inherited ?? key.Allowed);
            property.Insert(0, "description", KeyDocs.Of(key));
            if (key.IsRequired)
            {
                required.Add((JsonNode)key.Name);
            }
            else if (Default(key.Property.GetValue(defaults)) is { } value)
            {
                property["default"] = value;
            }

            properties[key.Name] = property;
        }

        open.Remove(type);
        var block = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = required,
            ["additionalProperties"] = false,
        };
        if (!definitions.ContainsKey(type.Name))
        {
            return block;
        }

        definitions[type.Name] = block.DeepClone();
        return staysInPlace ? block : reference;
    }

    private static JsonNode? Default(object? value) =>
        value switch
        {
            double number => number,
            int number => number,
            long number => number,
            bool flag => flag,
            Enum choice => InputKey.Spell(choice),
            _ => null,
        };

    // The range binds only a number, and the pattern only a string.
    private static JsonObject NumberOrText(AllowedAttribute allowed, string pattern)
    {
        var either = Scalar(typeof(double), allowed);
        either["type"] = new JsonArray("number", "string");
        either["pattern"] = pattern;
        return either;
    }

    private static JsonObject Scalar(Type type, AllowedAttribute allowed)
    {
        if (type.IsEnum)
        {
            return new() { ["enum"] = new JsonArray([.. Form.Choices(type).Select(choice => (JsonNode)choice)]) };
        }

        if (type == typeof(string) || type == typeof(DateOnly) || type == typeof(bool))
        {
            return new() { ["type"] = type == typeof(bool) ? "boolean" : "string" };
        }

        var number = new JsonObject { ["type"] = type == typeof(double) ? "number" : "integer" };
        if (allowed.Min > -AllowedAttribute.Largest)
        {
            number[allowed.AboveMin ? "exclusiveMinimum" : "minimum"] = allowed.Min;
        }

        if (allowed.Max < AllowedAttribute.Largest)
        {
            number[allowed.BelowMax ? "exclusiveMaximum" : "maximum"] = allowed.Max;
        }

        return number;
    }
}
