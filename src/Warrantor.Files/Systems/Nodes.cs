using System.Globalization;
using Warrantor.Files.Scenarios;

namespace Warrantor.Files.Systems;

/// <summary>Makes a scenario's nodes out of what another kind of file says.</summary>
internal static class Nodes
{
    public static ScalarNode Word(Place place, string text) => new(place, text, quoted: true);

    public static ScalarNode Number(Place place, double number) =>
        new(place, number.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>A key with no value is left out.</summary>
    public static MapNode Block(Place place, params IEnumerable<(string Key, Node? Value)> keys) =>
        new(
            place,
            [.. from key in keys where key.Value is not null select new Entry(key.Key, key.Value.Place, key.Value)]
        );
}
