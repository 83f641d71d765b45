using System.Collections.Concurrent;
using System.Xml.Linq;
using Warrantor.Inputs;

namespace Warrantor.Files.Scenarios;

/// <summary>
/// A key's description, taken from its XML documentation so that help, schemas and forms never drift from the API.
/// </summary>
internal static class KeyDocs
{
    private static readonly ConcurrentDictionary<System.Reflection.Assembly, Dictionary<string, string>> Summaries =
        new();

    public static string Of(InputKey key)
    {
        var owner = key.Property.DeclaringType!;
        var summary = Summaries
            .GetOrAdd(owner.Assembly, Load)
            .GetValueOrDefault($"P:{owner.FullName}.{key.Property.Name}", "");

        // The API takes only the number, so its documentation cannot offer this form.
        return key.IsMoneyRate ? $"{summary} A rate may instead name its period: 5%/year." : summary;
    }

    private static Dictionary<string, string> Load(System.Reflection.Assembly assembly)
    {
        var path = Path.ChangeExtension(assembly.Location, ".xml");
        return !File.Exists(path)
            ? []
            : XDocument
                .Load(path)
                .Descendants("summary")
                .ToDictionary(
                    summary => summary.Parent!.Attribute("name")!.Value,
                    summary =>
                        string.Join(' ', summary.Value.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries))
                );
    }
}
