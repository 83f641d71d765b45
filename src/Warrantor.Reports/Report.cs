namespace Warrantor.Reports;

/// <summary>A result described once, for every output format to render.</summary>
/// <param name="Title">What was studied.</param>
/// <param name="Recommendation">The answer, in a sentence or two.</param>
/// <param name="Sections">Its support, most important first.</param>
/// <param name="Result">The result itself, for its method and warnings.</param>
internal sealed record Report(string Title, string Recommendation, IReadOnlyList<Section> Sections, StudyResult Result)
{
    /// <summary>The few figures that sum it up. The first is the answer that sweeps and sensitivity follow.</summary>
    public IReadOnlyList<Figure> Headlines { get; init; } = [];

    /// <summary>Drawn only for a page, since some take further computing.</summary>
    public Func<IEnumerable<Picture>> Pictures { get; init; } = () => [];

    /// <summary>What produced the result.</summary>
    public IReadOnlyList<ReportInput> Inputs { get; init; } = [];

    /// <summary>What follows the first page of a long report. Sections and pictures name their own.</summary>
    public IReadOnlyList<string> Chapters { get; init; } = [];

    public static string Version => typeof(Report).Assembly.GetName().Version!.ToString(3);
}

/// <summary>A file, an option or a scenario's value.</summary>
/// <param name="Key">Its name for a program.</param>
/// <param name="Label">Its name for a reader.</param>
/// <param name="Value">Its value.</param>
internal sealed record ReportInput(string Key, string Label, Value Value)
{
    public const string BorrowedMark = "example";

    /// <summary>Whether it is still an example's figure, and not the user's own.</summary>
    public bool IsBorrowed { get; init; }
}

internal abstract record Section(string Title)
{
    /// <summary>Null on the first page.</summary>
    public string? Chapter { get; init; }

    /// <summary>Too long for the short answer on a terminal.</summary>
    public bool IsDetail { get; init; }

    /// <summary>Part of the answer, which a page puts before its charts.</summary>
    public bool Leads { get; init; }

    public string? Note { get; init; }
}

internal sealed record Figure(string Label, Value Value, string Unit = "")
{
    public bool IsTotal { get; init; }

    /// <summary>The ends of its interval.</summary>
    public (Value Lower, Value Upper)? Range { get; init; }

    /// <summary>What is shown after the value.</summary>
    public string Suffix =>
        Range is not var (lower, upper) ? UnitOfValue
        : Unit.Length > 0 ? $"{UnitOfValue}, {lower} to {upper}"
        : $"{lower} to {upper}";

    public string Heading => Unit.Length > 0 ? $"{Label} ({Unit})" : Label;

    // "1 day", where other values are in days.
    private string UnitOfValue =>
        Value.Amount == 1 && Enum.GetValues<TimeUnit>().Any(unit => unit.Plural() == Unit) ? Unit[..^1] : Unit;
}

internal sealed record Figures(string Title, IReadOnlyList<Figure> Items) : Section(Title);

internal sealed record Notes(string Title, IReadOnlyList<string> Lines) : Section(Title)
{
    /// <summary>Whether it takes a page's whole width.</summary>
    public bool IsWide { get; init; }

    /// <summary>The rows behind each line, which are listed only for a page or a spreadsheet.</summary>
    public Func<IReadOnlyList<Table>> Behind { get; init; } = () => [];
}
