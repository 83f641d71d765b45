namespace Warrantor.Files.Sources.Sheets;

/// <summary>A cell and its column, from 0.</summary>
internal readonly record struct PlacedCell(int Column, SheetCell Cell);

/// <summary>Cells merged into one. Rows count from 1 and columns from 0, and both ends are included.</summary>
internal readonly record struct MergedRange(long FirstRow, long LastRow, int FirstColumn, int LastColumn)
{
    public bool IsOneColumn => FirstColumn == LastColumn;
}

/// <summary>The cells of a row that are not blank. A reader fills the same one again for each row.</summary>
internal sealed class SheetRow
{
    /// <summary>From 1.</summary>
    public long Number { get; set; }

    public bool IsHidden { get; set; }

    public List<PlacedCell> Cells { get; } = [];

    public void Begin(long number, bool isHidden)
    {
        Number = number;
        IsHidden = isHidden;
        Cells.Clear();
    }

    public void Add(int column, SheetCell cell)
    {
        if (!cell.IsBlank)
        {
            Cells.Add(new PlacedCell(column, cell));
        }

        if (Cells.Count > Limits.Columns.Most + 1)
        {
            throw new InvalidDataException("A row gives some column twice.");
        }
    }
}
