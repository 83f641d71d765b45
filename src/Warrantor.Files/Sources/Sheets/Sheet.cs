namespace Warrantor.Files.Sources.Sheets;

/// <summary>What the reader of any kind of workbook gives for each sheet.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsHidden">Whether the workbook hides it.</param>
/// <param name="Rows">Its rows in order, read as they are asked for. Blank ones may be left out.</param>
/// <param name="Merges">Its merged ranges, in any order. Asked for once, when the sheet is first opened.</param>
internal sealed record Sheet(
    string Name,
    bool IsHidden,
    Func<IEnumerable<SheetRow>> Rows,
    Func<IEnumerable<MergedRange>> Merges
)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The grids of a file's sheets, each described by a sentence made from its quoted name.</summary>
    public static List<Grid> Grids(
        IReadOnlyList<Sheet> sheets,
        string file,
        Reading reading,
        Func<string, string>? describe = null
    )
    {
        Limits.Tables.Check(sheets.Count, file);
        describe ??= name => $"Sheet {name} of a workbook.";
        return [.. sheets.Select(GridOf)];

        Grid GridOf(Sheet sheet)
        {
            var source = sheets.Count > 1 ? $"{file}[{sheet.Name}]" : file;
            var merges = new Lazy<List<MergedRange>>(() => sheet.SortedMerges(source));
            return new Grid(source, describe(Cell.Quote(sheet.Name)), () => Damage.Guard(source, Open))
            {
                Sheet = sheet.Name,
                IsHidden = sheet.IsHidden,
                Warnings = sheet.Warnings,
            };

            RowCursor Open() => new SheetCursor(sheet.Rows(), new MergedCells(merges.Value), source, reading);
        }
    }

    private List<MergedRange> SortedMerges(string source)
    {
        var ranges = Merges().Take((int)Limits.MergedRanges.Most + 1).ToList();
        Limits.MergedRanges.Check(ranges.Count, source);
        ranges.Sort((one, other) => one.FirstRow.CompareTo(other.FirstRow));
        return ranges;
    }
}
