namespace Warrantor.Files;

/// <summary>Where something was written: a file and its line, counted from 1, or an option with no line.</summary>
internal readonly record struct Place(string Source, long Line = 0)
{
    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}

/// <summary>
/// One thing wrong with the input, and what would be right. The key is a scenario's dotted path, if there is one.
/// </summary>
internal sealed record Diagnostic(Place Place, string Message, string? Key = null)
{
    public override string ToString() => $"{Place}: {Message}";
}

/// <summary>Bad input or usage: the first problems found, and how many there were in all.</summary>
internal sealed class BadInputException : Exception
{
    public const int MostShown = 20;

    public BadInputException(IReadOnlyCollection<Diagnostic> diagnostics, long? total = null)
        : base(string.Join('\n', diagnostics.Take(MostShown)))
    {
        Diagnostics = [.. diagnostics.Take(MostShown)];
        Total = total ?? diagnostics.Count;
    }

    public BadInputException(Place place, string message)
        : this([new Diagnostic(place, message)]) { }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public long Total { get; }

    /// <summary>Lines to show after the problems, which help to mend them.</summary>
    public IReadOnlyList<string> Help { get; init; } = [];
}
