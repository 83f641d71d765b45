using System.Text.Json;
using Warrantor.Files;
using Warrantor.Files.Scenarios;

namespace Warrantor.Workbench;

/// <summary>
/// Between JSON and a scenario's nodes. Scalars go out as text, so that a form shows what was written.
/// </summary>
internal static class JsonNodes
{
    public static Node Read(JsonElement json, Place place) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => new MapNode(
                place,
                [.. json.EnumerateObject().Select(entry => new Entry(entry.Name, place, Read(entry.Value, place)))]
            ),
            JsonValueKind.Array => new ListNode(place, [.. json.EnumerateArray().Select(item => Read(item, place))]),
            JsonValueKind.String => new ScalarNode(place, json.Deserialize<string>()!, quoted: true),
            _ => new ScalarNode(place, json.GetRawText()),
        };

    /// <summary>A scenario's values.</summary>
    public static MapNode Block(JsonElement json) =>
        Read(json, new("value")) as MapNode ?? throw new BadInputException(new Place("value"), "must be an object");

    public static object? Plain(Node node) =>
        node switch
        {
            MapNode map => map.Entries.ToDictionary(entry => entry.Key, entry => Plain(entry.Value)),
            ListNode list => list.Items.Select(Plain).ToList(),
            ScalarNode { IsNull: false } scalar => scalar.Text,
            _ => null,
        };
}
