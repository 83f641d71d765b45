namespace Warrantor.Files;

/// <summary>Writes options into messages so that they work when pasted into a shell.</summary>
internal static class Advice
{
    /// <summary>The option with its value, whole, and in quotes unless it needs none.</summary>
    public static string Option(string name, string value) => $"{name} {Quoted(value)}";

    public static string Column(string role, string header) => Option("--column", $"{role}={header}");

    private static string Quoted(string value)
    {
        if (value.Length > 0 && value.All(letter => char.IsAsciiLetterOrDigit(letter) || "=,._-+".Contains(letter)))
        {
            return value;
        }

        // Names are matched whatever their white space, so a line break may become a space.
        var line = string.Concat(value.Select(letter => char.IsControl(letter) ? ' ' : letter));
        if (!line.Contains('\''))
        {
            return $"'{line}'";
        }

        return line.AsSpan().ContainsAny("\"$`\\!") ? $"'{line.Replace("'", "'\\''")}'" : $"\"{line}\"";
    }
}
