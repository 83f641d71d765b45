namespace Warrantor.Files;

/// <summary>Counts things of one kind, and keeps the first few to name in a sentence.</summary>
internal sealed class Mentions
{
    private const int MostNamed = 5;

    private readonly List<string> named = [];

    public long Count { get; private set; }

    /// <summary>Whether the next will be named. If not, there is no need to describe it.</summary>
    public bool HasRoom => named.Count < MostNamed;

    public static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public void Add(string? description)
    {
        Count++;
        if (HasRoom && description is not null)
        {
            named.Add(description);
        }
    }

    public void AddLine(long line) => Add(HasRoom ? $"line {line}" : null);

    /// <summary>How many there are, as "3 rows".</summary>
    public string Counted(string noun) => Counted(Count, noun);

    public override string ToString() =>
        string.Join(", ", named) + (Count > named.Count ? $" and {Count - named.Count:N0} more" : "");
}
