namespace Warrantor.Reports;

/// <summary>What became of some rows, or of the money or units on them. The fates add up to what was read.</summary>
internal sealed record Fates<T>(T Read, T Kept, T Joined, T Reversed, T Filtered, T Late, T SetAside, T Bad);

/// <summary>The account of the rows of sales, of claims, or of a table that has no such kinds.</summary>
/// <param name="Subject">sales, claims or rows.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Measure">money or units, or null if the rows have neither.</param>
/// <param name="Amounts">That money, or those units.</param>
internal sealed record ReconciledRows(string Subject, Fates<long> Rows, string? Measure, Fates<double>? Amounts);

/// <summary>A value, and how many of the sampled rows have it.</summary>
internal sealed record SampleValue(string Value, int Rows);

/// <summary>A column of a file.</summary>
/// <param name="Position">Its place, from 1.</param>
/// <param name="Header">Its header.</param>
/// <param name="Role">The role that it plays, or null.</param>
/// <param name="DistinctValues">How many different values the sampled rows have.</param>
/// <param name="Samples">The commonest of them.</param>
internal sealed record InspectedColumn(
    int Position,
    string Header,
    string? Role,
    int DistinctValues,
    IReadOnlyList<SampleValue> Samples
);

/// <summary>A table of a file, whose header has no line if it has none.</summary>
internal sealed record InspectedTable(
    string Source,
    string ReadAs,
    long? HeaderLine,
    long RowsRead,
    int RowsSampled,
    IReadOnlyList<InspectedColumn> Columns
);

/// <summary>What a study would be given.</summary>
internal sealed record InspectedData
{
    public required string Layout { get; init; }

    public long Units { get; init; }

    public long Claims { get; init; }

    public bool ClaimEndsUnit { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    public DateOnly? AsOf { get; init; }

    public long SkippedRows { get; init; }

    public IReadOnlyList<string> HowRead { get; init; } = [];
}

/// <summary>How some files were read, and what became of every row.</summary>
internal sealed record InspectResult(
    InspectedData Data,
    IReadOnlyList<ReconciledRows> Reconciliations,
    IReadOnlyList<InspectedTable> Tables
) : StudyResult("inspect")
{
    public string Version { get; } = Report.Version;
}
