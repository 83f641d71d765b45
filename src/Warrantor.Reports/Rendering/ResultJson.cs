using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Reports.Rendering;

/// <summary>
/// A result's public properties as JSON. It walks them itself because <see cref="JsonSerializer"/> spends longer
/// building its metadata than most studies take, and would pass an overflow on as a crash.
/// </summary>
internal static class ResultJson
{
    private static readonly ConcurrentDictionary<Type, (string Name, PropertyInfo Property)[]> Members = new();

    public static Utf8JsonWriter Writer(Stream stream) =>
        new(stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) });

    public static void Write(Stream stream, object result, Comparison? comparison = null)
    {
        using (var json = Writer(stream))
        {
            if (comparison is null)
            {
                WriteValue(json, result);
            }
            else
            {
                json.WriteStartObject();
                WriteMembers(json, result);
                json.WritePropertyName("comparison");
                WriteValue(json, comparison);
                json.WriteEndObject();
            }
        }

        stream.WriteByte((byte)'\n');
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case double number:
                json.WriteNumberValue(double.IsFinite(number) ? number + 0 : throw NoAnswerException.Overflow());
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, null));
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case string or Enum or DateOnly:
                json.WriteStringValue(value switch { Enum choice => InputKey.Spell(choice), DateOnly day => Value.Date(day).ToString(), _ => (string)value });
                break;
            case JsonNode node:
                node.WriteTo(json);
                break;
            case IEnumerable items and not IDictionary:
                json.WriteStartArray();
                foreach (var item in items)
                {
                    WriteValue(json, item);
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteStartObject();
                WriteMembers(json, value);
                json.WriteEndObject();
                break;
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, object value)
    {
        if (value is Lifetime lifetime)
        {
            json.WriteString("distribution", lifetime.Distribution);
            value = lifetime.Parameters;
        }

        if (value is IDictionary named)
        {
            foreach (DictionaryEntry entry in named)
            {
                json.WritePropertyName((string)entry.Key);
                WriteValue(json, entry.Value);
            }

            return;
        }

        foreach (var (name, property) in Members.GetOrAdd(value.GetType(), BaseFirst))
        {
            json.WritePropertyName(name);
            WriteValue(json, property.GetValue(value));
        }
    }

    private static (string, PropertyInfo)[] BaseFirst(Type type) =>
    [
        .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .OrderBy(property => property.DeclaringType == type ? 2 : property.DeclaringType == type.BaseType ? 1 : 0)
            .Select(property => (InputKey.SnakeCase(property.Name), property)),
    ];
}
