namespace Warrantor.Files.Sources;

/// <summary>One way to see a file as rows of cells: a sheet of a workbook, or text split at one delimiter.</summary>
/// <param name="Source">Its name in messages.</param>
/// <param name="Description">A sentence on how it is read.</param>
/// <param name="Open">Starts at the first row. A file has one cursor at a time.</param>
internal sealed record Grid(string Source, string Description, Func<RowCursor> Open)
{
    /// <summary>Null for a sheet.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Null for text.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether it is a sheet that its workbook hides.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Doubts about how the bytes were read, to pass on if this grid is used.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>Moves forward through the rows of a grid, blank ones included, holding one at a time.</summary>
internal abstract class RowCursor
{
    /// <summary>The line on which this row starts, or its row number in a sheet, from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>The number of cells in this row.</summary>
    public int Count { get; protected set; }

    /// <summary>Whether a filter or a person has hidden this row.</summary>
    public bool IsHidden { get; protected set; }

    /// <summary>The cell in a column counted from 0; empty outside the row.</summary>
    public abstract Cell this[int column] { get; }

    public abstract bool Read();

    /// <summary>Whether every cell from this column on is empty.</summary>
    public bool IsBlank(int from = 0)
    {
        while (from < Count && this[from].IsEmpty)
        {
            from++;
        }

        return from >= Count;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];
}
