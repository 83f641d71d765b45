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
/// JSON that was written earlier and put away, so that a great many results need not be held at once.
/// </summary>
internal sealed record StoredJson(Func<byte[]> Read);

/// <summary>
/// A result's public properties as JSON. It walks them itself because <see cref="JsonSerializer"/> spends longer
/// building its metadata than most studies take, and would pass an overflow on as a crash.
/// </summary>
internal static class ResultJson
{
    private static readonly ConcurrentDictionary<Type, (string Name, PropertyInfo Property)[]> Members = new();

    public static byte[] Compact(object result)
    {
        using var bytes = new MemoryStream();
        using (var json = Writer(bytes, indented: false))
        {
            WriteValue(json, result);
        }

        return bytes.ToArray();
    }

    public static Utf8JsonWriter Writer(Stream stream, bool indented = true) =>
        new(
            stream,
            new JsonWriterOptions
            {
                Indented = indented,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            }
        );

    public static void Write(Stream stream, object result, params IEnumerable<(string Key, object? Value)> extras)
    {
        using (var json = Writer(stream))
        {
            WriteValue(json, result, extras);
        }

        stream.WriteByte((byte)'\n');
    }

    private static void WriteValue(
        Utf8JsonWriter json,
        object? value,
        IEnumerable<(string Key, object? Value)>? extras = null
    )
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
                json.WriteStringValue(
                    value switch
                    {
                        Enum choice => InputKey.Spell(choice),
                        DateOnly day => Value.Date(day).ToString(),
                        _ => (string)value,
                    }
                );
                break;
            case StoredJson stored:
                json.WriteRawValue(stored.Read(), skipInputValidation: true);
                json.Flush();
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
                foreach (var (key, extra) in extras?.Where(each => each.Value is not null) ?? [])
                {
                    json.WritePropertyName(key);
                    WriteValue(json, extra);
                }

                json.WriteEndObject();
                break;
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, object value)
    {
        if (value is Lifetime lifetime)
        {
            json.WriteString("distribution", lifetime.Distribution);
            value =
                lifetime.Modes.Count > 0
                    ? new Dictionary<string, object> { ["modes"] = lifetime.Modes }
                    : lifetime.Parameters;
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
                .OrderBy(property =>
                    property.DeclaringType == type ? 2
                    : property.DeclaringType == type.BaseType ? 1
                    : 0
                )
                .Select(property => (InputKey.SnakeCase(property.Name), property)),
        ];
}
