namespace Warrantor.Files.Sources;

/// <summary>One table as rows of cells: a text file, a sheet, a table of a web page or a Parquet file.</summary>
/// <param name="Source">Its name in messages.</param>
/// <param name="Description">A sentence on how it is read.</param>
/// <param name="Open">Starts at the first row. Cursors are independent, but those of a file share a thread.</param>
internal sealed record Grid(string Source, string Description, Func<RowCursor> Open)
{
    /// <summary>Null unless it is delimited text.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Its name for --sheet; null in a file that can hold only one table.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether it is a sheet that its workbook hides.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Doubts about how the bytes were read, to pass on if this grid is used.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
