namespace Warrantor.Files.Sources.Sheets;

/// <summary>
/// The rows of any kind of sheet. Long stretches of blank rows and columns are closed up, so that a stray cell in the
/// far corner is still read, and costs neither this cursor nor its caller any time.
/// </summary>
internal sealed class SheetCursor(IEnumerable<SheetRow> rows, MergedCells merges, string source, Reading reading)
    : RowCursor
{
    private const int LongestBlankRun = 100;

    // The width of an XLS sheet, so that no column of one is ever moved.
    private const int WidestGap = 256;

    private readonly IEnumerator<SheetRow> upcoming = rows.GetEnumerator();
    private readonly Dictionary<int, int> movedColumns = [];
    private SheetCell[] cells = new SheetCell[WidestGap];
    private SheetRow? waiting;
    private int blanksGiven;
    private int widest;
    private int firstMoved = int.MaxValue;

    public override Cell this[int column] =>
        (uint)column < (uint)Count ? new Cell(cells[column].Text, cells[column].Value) : default;

    public override bool Read()
    {
        Array.Clear(cells, 0, Count);
        Count = 0;
        IsHidden = false;
        try
        {
            return Advance();
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.Report(new Place(source), error);
        }
    }

    private bool Advance()
    {
        waiting ??= NextFilledRow();
        if (waiting is null)
        {
            return false;
        }

        if (waiting.Number > Line + 1 && blanksGiven < LongestBlankRun)
        {
            blanksGiven++;
            Line++;
            return true;
        }

        Show(waiting);
        waiting = null;
        blanksGiven = 0;
        return true;
    }

    private SheetRow? NextFilledRow()
    {
        while (upcoming.MoveNext())
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            var row = upcoming.Current;
            merges.Apply(row);
            if (row.Cells.Count > 0)
            {
                Limits.SheetRows.Check(row.Number, source);
                return row.Number > Line ? row : throw new InvalidDataException("The rows are out of order.");
            }
        }

        return null;
    }

    private void Show(SheetRow row)
    {
        Line = row.Number;
        IsHidden = row.IsHidden;
        foreach (var (column, cell) in row.Cells)
        {
            Limits.Columns.Check(column + 1L, source, Line);
            Limits.CellLength.Check(cell.Text!.Length, source, Line);
            var position = PositionOf(column);
            if (position >= cells.Length)
            {
                Array.Resize(ref cells, 2 * position);
            }

            cells[position] = cell;
            Count = Math.Max(Count, position + 1);
        }
    }

    // A column keeps its position for the whole sheet, and the same one in every cursor.
    private int PositionOf(int column)
    {
        if (firstMoved == int.MaxValue && column > widest + WidestGap)
        {
            firstMoved = Math.Max(widest + 2, WidestGap);
        }

        if (column < firstMoved)
        {
            widest = Math.Max(widest, column);
            return column;
        }

        movedColumns.TryAdd(column, firstMoved + movedColumns.Count);
        return movedColumns[column];
    }
}
