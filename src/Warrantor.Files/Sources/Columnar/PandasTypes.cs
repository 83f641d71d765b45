using System.Text.Json;

namespace Warrantor.Files.Sources.Columnar;

/// <summary>What pandas notes of each column. Only this tells its durations and periods from plain numbers.</summary>
internal static class PandasTypes
{
    /// <summary>A type such as timedelta64[ns] for each column's name; none if pandas did not write the file.</summary>
    public static Dictionary<string, string> Of(IReadOnlyDictionary<string, string> metadata)
    {
        Dictionary<string, string> types = [];
        if (!metadata.TryGetValue("pandas", out var json))
        {
            return types;
        }

        using var notes = JsonDocument.Parse(json);
        foreach (var column in notes.RootElement.GetProperty("columns").EnumerateArray())
        {
            var name = column.TryGetProperty("field_name", out var field) ? field : column.GetProperty("name");
            types[name.ToString()] = column.GetProperty("numpy_type").ToString();
        }

        return types;
    }
}
