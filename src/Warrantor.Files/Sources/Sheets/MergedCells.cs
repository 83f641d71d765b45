namespace Warrantor.Files.Sources.Sheets;

/// <summary>
/// Applies merged ranges, sorted by first row, to rows that come in order. A range within one column repeats its value
/// down, as a person reads it. Any other has its value in its first cell only.
/// </summary>
internal sealed class MergedCells(List<MergedRange> ranges)
{
    private readonly List<OpenRange> open = [];
    private int next;

    /// <summary>A row with no cell of its own stays blank, or a record two rows tall would be read twice.</summary>
    public void Apply(SheetRow row)
    {
        if (open.Count == 0 && (next == ranges.Count || ranges[next].FirstRow > row.Number))
        {
            return;
        }

        OpenRangesAt(row);
        row.Cells.RemoveAll(placed => open.Exists(range => range.Covers(row.Number, placed.Column)));
        if (row.Cells.Count == 0)
        {
            return;
        }

        foreach (var (range, value) in open)
        {
            if (range.IsOneColumn && row.Number > range.FirstRow)
            {
                row.Add(range.FirstColumn, value);
            }
        }
    }

    private void OpenRangesAt(SheetRow row)
    {
        open.RemoveAll(range => range.Range.LastRow < row.Number);
        for (; next < ranges.Count && ranges[next].FirstRow <= row.Number; next++)
        {
            // A range whose first cell is blank hides nothing: whatever it covers is all the value that it has.
            var range = ranges[next];
            var first = row.Cells.Find(placed => placed.Column == range.FirstColumn).Cell;
            if (range.FirstRow == row.Number && !first.IsBlank)
            {
                open.Add(new OpenRange(range, first));
            }
        }

        if (open.Count > Limits.Columns.Most)
        {
            throw new InvalidDataException("Merged ranges overlap.");
        }
    }

    private readonly record struct OpenRange(MergedRange Range, SheetCell Value)
    {
        public bool Covers(long row, int column) =>
            column >= Range.FirstColumn
            && column <= Range.LastColumn
            && (row != Range.FirstRow || column != Range.FirstColumn);
    }
}
