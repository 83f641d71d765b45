using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>Words that may say what a chart's cells are.</summary>
/// <param name="Text">The words.</param>
/// <param name="Line">Their line, or 0 for the name of a sheet.</param>
internal sealed record Caption(string Text, long Line)
{
    /// <summary>Whether it stands under the chart or names its sheet, and so may be about something else.</summary>
    public bool IsAside { get; init; }

    /// <summary>The titles, the sheet's name, the notes underneath, and the headers of some columns.</summary>
    public static List<Caption> Of(Heading heading, IReadOnlyList<ColumnSample> columns)
    {
        // What stands above a margin is about the margin.
        var width = columns.Max(column => column.Index) + 1;
        var rows = heading.Sample.Rows;
        var titles =
            from row in rows.TakeWhile(row => row.Line < heading.LastLine)
            from cell in row.Cells.Take(width)
            select new Caption(cell, row.Line);

        // A comma in a title, as in "per 1,000", may have split it.
        var splitTitles =
            from row in rows.TakeWhile(row => row.Line < heading.FirstLine && heading.Grid.Delimiter == ',')
            select new Caption(string.Join(',', row.Cells.Take(width)).Trim(','), row.Line);
        var headers = columns.Select(column => new Caption(column.Header, heading.LastLine));
        var notes =
            from row in rows.Where(row => row.Line > heading.LastLine && row.Filled.Count() == 1)
            select new Caption(row.Filled.First(), row.Line) { IsAside = true };
        var sheet = new Caption(heading.Grid.Sheet ?? "", 0) { IsAside = true };
        Caption[] all = [.. titles, .. splitTitles, .. headers, .. notes, sheet];
        return [.. all.Where(caption => caption.Text.Length > 0).Distinct()];
    }

    /// <summary>Its phrases: a corner such as "Year \ Age" has one for each axis.</summary>
    public IEnumerable<Wording> Phrases() => Text.Split('\\', '/', '|', ',').Select(phrase => new Wording(phrase));
}
