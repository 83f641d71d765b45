namespace Warrantor.Files.Sources;

/// <summary>
/// Moves forward through the rows of a grid, holding one at a time. Blank rows are included, but a sheet gives only
/// the start of a very long run of them.
/// </summary>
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

    /// <summary>Moves to the next row; false after the last.</summary>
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

    public string[] ToArray()
    {
        var texts = new string[Count];
        for (var column = 0; column < texts.Length; column++)
        {
            texts[column] = this[column].ToString();
        }

        return texts;
    }
}
