namespace Warrantor.Files.Tables;

/// <summary>Counts things of one kind, and keeps the first few to name in a sentence.</summary>
internal sealed class Mentions
{
    private const int MostNamed = 5;

    private readonly List<string> named = [];

    public long Count { get; private set; }

    /// <summary>Whether the next will be named. If not, there is no need to describe it.</summary>
    public bool HasRoom => named.Count < MostNamed;

    public static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public void Add(string? description)
    {
        Count++;
        if (HasRoom && description is not null)
        {
            named.Add(description);
        }
    }

    public void AddLine(long line) => Add(HasRoom ? $"line {line}" : null);

    public string Listed(long total) =>
        string.Join(", ", named) + (total > named.Count ? $" and {total - named.Count} more" : "");

    public override string ToString() => Listed(Count);
}
